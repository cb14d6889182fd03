import { once } from "node:events";
import { ReflowError } from "#graph";
import { quote, stringifyJson } from "#graph/internal";
import {
  busiestEdges,
  type EventFilter,
  slowestNodes,
  type TraceEvent,
  type TraceRun,
  TraceStore,
} from "#trace";
import { describeEvent } from "#trace/internal";
import { nextSignal, note, print, printJson } from "../program.js";
import { edgeTable, nodeTable, runTable } from "../trace/tables.js";

interface Choice {
  run?: string;
  all?: boolean;
  json?: boolean;
}

interface ReportOptions extends Choice {
  limit: number;
}

interface EventOptions extends ReportOptions, Pick<EventFilter, "node" | "kind" | "type" | "failed"> {
  slowerThan?: number;
  follow?: boolean;
}

const MOST_RUNS = 100_000;

async function reading(file: string, read: (store: TraceStore) => unknown): Promise<void> {
  const store = new TraceStore(file, { mustExist: true });
  try {
    await read(store);
  } finally {
    store.close();
  }
}

function chosenRuns(store: TraceStore, { run: match, all }: Choice): [TraceRun, ...TraceRun[]] {
  const [first, ...others] = store.runs({ match, limit: all ? MOST_RUNS : 1 });
  if (first) return [first, ...others];
  throw new ReflowError(
    "RUN_UNKNOWN",
    `the trace has no run${match === undefined ? "s" : ` ${quote(match)}`}`,
    {
      hint: "`reflow trace runs FILE` lists them",
    },
  );
}

function show<Value>(value: Value, { json }: Choice, asText: (value: Value) => string): void {
  if (json) printJson(value);
  else print(asText(value));
}

export function summary(file: string, options: ReportOptions): Promise<void> {
  return reading(file, (store) => {
    const chosen = chosenRuns(store, options);
    const runs = chosen
      .slice(0, options.limit)
      .map((run) => ({ ...run, nodes: undefined, edges: undefined }));
    const [nodes, edges] = [
      slowestNodes(chosen).slice(0, options.limit),
      busiestEdges(chosen).slice(0, options.limit),
    ];
    const errors = runs.flatMap(({ error }) => (error === null ? [] : [`error: ${error}`]));
    show({ runs, nodes, edges }, options, () =>
      [
        [runTable(chosen.slice(0, options.limit)), ...errors].join("\n"),
        nodeTable(nodes),
        edgeTable(edges),
      ].join("\n\n"),
    );
  });
}

export function runs(file: string, options: ReportOptions): Promise<void> {
  return reading(file, (store) =>
    show(store.runs({ match: options.run, limit: options.limit }), options, runTable),
  );
}

export function nodes(file: string, options: ReportOptions): Promise<void> {
  return reading(file, (store) =>
    show(slowestNodes(chosenRuns(store, options)).slice(0, options.limit), options, nodeTable),
  );
}

export function edges(file: string, options: ReportOptions): Promise<void> {
  return reading(file, (store) =>
    show(busiestEdges(chosenRuns(store, options)).slice(0, options.limit), options, edgeTable),
  );
}

export function events(file: string, options: EventOptions): Promise<void> {
  const { node, kind, type, failed, slowerThan: slowerThanMs, json, follow, all, limit } = options;
  const filter = { node, kind, type, failed, slowerThanMs };
  const showEvent = (event: TraceEvent): void => {
    if (json) process.stdout.write(`${stringifyJson(event)}\n`);
    else print(`${all || follow ? `${event.run.slice(0, 8)} ` : ""}${describeEvent(event)}`);
  };
  return reading(file, async (store) => {
    if (follow) {
      store.subscribe({ ...filter, run: options.run && chosenRuns(store, options)[0].id }, showEvent);
      await nextSignal();
      return;
    }
    let shown = 0;
    for (const { id } of chosenRuns(store, options).reverse()) {
      for (const event of store.events({ ...filter, run: id })) {
        if (++shown > limit) return note(`note: there are more than ${limit}; --limit shows more`);
        showEvent(event);
        if (process.stdout.writableNeedDrain) await once(process.stdout, "drain");
      }
    }
    if (shown === 0)
      note("note: no event matches; `reflow trace FILE` shows the nodes, and a type is spelt like String");
  });
}

function lastPacket(store: TraceStore, run: string): number | undefined {
  let [last, lastOutput]: (number | undefined)[] = [];
  for (const event of store.events({ run, kind: "flow" })) {
    last = event.id;
    if (event.kind === "flow" && event.to === null) lastOutput = event.id;
  }
  return lastOutput ?? last;
}

export function lineage(file: string, event: number | undefined, options: Choice): Promise<void> {
  return reading(file, (store) => {
    const [{ id: run }] = chosenRuns(store, options);
    const id = event ?? lastPacket(store, run);
    const found = id === undefined ? [] : store.lineage({ run, id });
    if (found.length > 0) return show(found, options, () => found.map(describeEvent).join("\n"));
    throw new ReflowError(
      "EVENT_UNKNOWN",
      `run ${run} has no ${event === undefined ? "traced packet" : `event ${event}`}`,
      {
        hint: "`reflow trace events FILE` lists those that it has",
      },
    );
  });
}

export function svg(file: string, options: Choice): Promise<void> {
  return reading(file, async (store) => {
    const { drawTraffic } = await import("../trace/drawing.js");
    process.stdout.write(await drawTraffic(chosenRuns(store, options)));
  });
}
