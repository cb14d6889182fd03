import { SqliteFile, type SqliteFormat } from "#components/internal";
import { ReflowError } from "#graph";
import { parseJson, stringifyJson } from "#graph/internal";
import { type BatchData, EventBatch } from "../batch.js";
import type { TraceRun } from "../model.js";

const VERSION = 1;

const SCHEMA = `
CREATE TABLE runs (
  number INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, name TEXT NOT NULL, status TEXT NOT NULL,
  started_at REAL NOT NULL, seen_at REAL NOT NULL, json TEXT NOT NULL
);
CREATE INDEX runs_by_time ON runs (seen_at);
CREATE TABLE batches (
  number INTEGER PRIMARY KEY AUTOINCREMENT, run TEXT NOT NULL, count INTEGER NOT NULL, base INTEGER NOT NULL,
  first_id INTEGER NOT NULL, last_id INTEGER NOT NULL, first_time REAL NOT NULL, last_time REAL NOT NULL,
  sites TEXT NOT NULL, extras TEXT NOT NULL, rows BLOB NOT NULL
);
CREATE INDEX batches_by_run ON batches (run, number, first_id, last_id);`;

const TRACES: SqliteFormat = {
  holds: "traces",
  /** "rflt" */
  applicationId: 0x72666c74,
  version: VERSION,
  schema: SCHEMA,
  // A batch is one large value, and each page of it costs several system calls.
  pageBytes: 65_536,
  synchronous: "NORMAL",
  checkVersion(label, version) {
    if (version === VERSION) return;
    throw new ReflowError(
      "STORE_VERSION",
      `trace ${label} has format ${version}, and this release reads ${VERSION}`,
      {
        hint: "upgrade reflow-ts",
      },
    );
  },
  full: (label, cause) =>
    new ReflowError("STORE_FULL", `trace ${label} is full, or cannot write to its disk`, {
      hint: "make room, keep less of it, or sample fewer packets",
      cause,
    }),
};

interface BatchRow {
  number: number;
  run: string;
  base: number;
  sites: string;
  extras: string;
  rows: ArrayBuffer;
}

/** The rows of a trace file. */
export class TraceFile extends SqliteFile {
  constructor(path: string, mustExist: boolean) {
    super(path, mustExist, TRACES);
  }

  putRun(run: TraceRun): void {
    this.run(
      `INSERT INTO runs (id, name, status, started_at, seen_at, json) VALUES (?, ?, ?, ?, ?, ?)
       ON CONFLICT (id) DO UPDATE SET status = excluded.status, seen_at = excluded.seen_at, json = excluded.json`,
      ...[run.id, run.name, run.status, run.startedAt, run.endedAt ?? Date.now(), stringifyJson(run)],
    );
  }

  addBatch(batch: EventBatch): void {
    const { run, base, sites, extras, rows } = batch.data;
    const { firstId, lastId, firstTime, lastTime } = batch.bounds();
    this.run(
      "INSERT INTO batches VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
      ...[run, batch.count, base, firstId, lastId, firstTime, lastTime],
      ...[JSON.stringify(sites), stringifyJson(extras), rows],
    );
  }

  /** `rest` follows the word WHERE. */
  runsWhere(rest: string, ...values: (string | number)[]): TraceRun[] {
    const rows = this.rows<{ json: string }>(`SELECT json FROM runs WHERE ${rest}`, ...values);
    return rows.map(({ json }) => this.#parse(json));
  }

  batchesWhere(rest: string, ...values: (string | number)[]): { number: number; batch: EventBatch }[] {
    const sql = `SELECT number, run, base, sites, extras, rows FROM batches WHERE ${rest}`;
    return this.rows<BatchRow>(sql, ...values).map(({ number, run, base, sites, extras, rows }) => {
      const data: BatchData = {
        run,
        base,
        sites: this.#parse(sites),
        extras: this.#parse(extras),
        rows: new Uint8Array(rows),
      };
      return { number, batch: new EventBatch(data) };
    });
  }

  number(sql: string, ...values: (string | number)[]): number | undefined {
    return (Object.values(this.rows<object>(sql, ...values)[0] ?? {})[0] as number | null) ?? undefined;
  }

  #parse<Value>(json: string): Value {
    try {
      return parseJson(json) as Value;
    } catch (cause) {
      throw new ReflowError("STORE_CORRUPT", `a record in trace ${this.label} is damaged`, { cause });
    }
  }
}
