import { type ActorTemplate, defineActor, type Host } from "#core";
import { type ActorInstance, type Batch, plainValue } from "#core/internal";
import { errorAt } from "#graph/internal";
import { type Checked, configSchema } from "../../config-schema.js";
import { sendRows } from "../sending.js";
import { wrongConfig, wrongPacket } from "../values.js";
import { writeTogether } from "./batches.js";
import type { Database, DatabaseSettings, Written } from "./database.js";
import { bind, readStatement } from "./statement.js";

const KEYS = {
  database: {
    type: "string",
    minLength: 1,
    description: "The SQLite file, which is made if it is missing, or `:memory:` for one of the node's own.",
  },
  sql: { type: "string", description: "One statement, with `:name` or `?` for its parameters." },
  setup: {
    anyOf: [{ type: "string" }, { type: "array", items: { type: "string" } }],
    description:
      "Statements that run once at the start, such as `CREATE TABLE IF NOT EXISTS`. An update runs only those that are new.",
  },
  bulk: {
    type: "boolean",
    default: false,
    description: "Each packet is a list of rows, which are written all or not at all.",
  },
  missingAsNull: {
    type: "boolean",
    default: false,
    description: "Binds NULL for a field that the packet lacks.",
  },
  readOnly: {
    type: "boolean",
    default: false,
    description: "Opens the file for reading only. It must exist.",
  },
  busyTimeoutMs: {
    type: "integer",
    minimum: 0,
    maximum: 600_000,
    default: 5000,
    description: "How long to wait for another program's lock.",
  },
} as const;

type Given = Checked<typeof KEYS, ["database", "sql"]>;
type Settings = DatabaseSettings & Pick<Given, "bulk" | "missingAsNull">;

/** The connection, with the settings that it was opened by. */
interface State {
  open?: { readonly database: Database; readonly settings: Settings };
}

type Open = NonNullable<State["open"]>;

function prepare(config: Given): Settings {
  const statement = readStatement(config.sql);
  if (config.bulk && !statement.writes)
    throw wrongConfig("bulk is for statements that write rows", "leave it out");
  return { ...config, statement, setup: [config.setup ?? []].flat() };
}

async function connect({
  config,
  host,
  state,
}: {
  config: Settings;
  host: Host;
  state: State;
}): Promise<void> {
  const { Database } = await import("./database.js");
  const previous = state.open;
  if (previous?.settings.database === config.database && previous.settings.readOnly === config.readOnly) {
    previous.database.change(config, host.permissions);
    state.open = { database: previous.database, settings: config };
    return;
  }
  state.open = { database: await Database.open(config, host), settings: config };
  previous?.database.close();
}

function writePacket({ database, settings }: Open, packet: unknown): Written {
  const write = (row: unknown): Written =>
    database.write(bind(settings.statement, row, settings.missingAsNull));
  if (!settings.bulk) return write(packet);
  if (!Array.isArray(packet)) throw wrongPacket("a list of rows", packet, "send a list, or turn bulk off");
  const all = packet.map((row, index) => {
    try {
      return write(row);
    } catch (error) {
      throw errorAt(`row ${index + 1}`, error, "SQL_FAILED");
    }
  });
  return {
    changes: all.reduce((sum, { changes }) => sum + changes, 0),
    rows: all.flatMap(({ rows }) => rows),
  };
}

const tickByTick = defineActor({
  id: "tpl_sql",
  description:
    "Runs a statement on a SQLite database for each packet, with the packet as its bound parameters.",
  inports: {
    in: {
      type: "any",
      required: true,
      description: "An object for `:name`, or a list or one value for `?`.",
    },
  },
  outports: {
    out: { type: "object", description: "Each row of the result, by column name." },
    done: {
      type: "object",
      description: "`{ rows, changes }` for each packet, once its changes are committed.",
    },
  },
  config: configSchema(KEYS, { required: ["database", "sql"], prepare }),
  state: (): State => ({}),
  // `init` opens the connection again.
  snapshot: () => undefined,
  init: connect,
  reconfigure: connect,
  async run({ in: packet }, ctx) {
    const open = ctx.state.open as Open;
    const { database, settings } = open;
    if (settings.statement.writes) {
      const { rows, changes } = database.transaction(() => writePacket(open, packet));
      await sendRows(ctx, "out", rows);
      return { done: { rows: rows.length, changes } };
    }
    let count = 0;
    for (const rows of database.query(bind(settings.statement, packet, settings.missingAsNull))) {
      count += rows.length;
      await sendRows(ctx, "out", rows);
      ctx.signal.throwIfAborted();
    }
    return { done: { rows: count, changes: 0 } };
  },
  dispose: ({ state }) => state.open?.database.close(),
});

const [OUT, DONE] = [0, 1];

/** The packets that are waiting share a commit, and none of their ticks ends before it. */
async function writeBatch(state: State, batch: Batch): Promise<void> {
  // Outside the node's turn, or the scheduler would answer the time of a commit with batches of one.
  await undefined;
  if (batch.signal.aborted) return;
  const open = state.open as Open;
  const { start, end } = batch.run;
  const writes = Array.from(
    { length: end - start },
    (_, at) => () => writePacket(open, plainValue(batch.inputs(start + at).packet)),
  );
  for (const outcome of writeTogether(open.database, writes)) {
    if ("error" in outcome) {
      batch.fail(outcome.error);
      continue;
    }
    for (const row of outcome.rows) batch.emit(OUT, row);
    batch.emit(DONE, { rows: outcome.rows.length, changes: outcome.changes });
    batch.complete();
  }
  await batch.release();
}

export const sql: ActorTemplate = {
  ...tickByTick,
  async create(setup) {
    const actor = (await tickByTick.create(setup)) as ActorInstance & { readonly state: State };
    return Object.defineProperties(actor, {
      runBatch: { value: (batch: Batch) => writeBatch(actor.state, batch) },
      oneByOne: { get: () => !actor.state.open?.settings.statement.writes },
    });
  },
};
