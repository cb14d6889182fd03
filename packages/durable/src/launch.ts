import { randomUUID } from "node:crypto";
import { sha256 } from "#bundle/internal";
import { ReflowError } from "#core";
import type { TraceSource } from "#core/internal";
import { Graph, type Metadata } from "#graph";
import { checkOptionNames, embeddedGraphs, quote, stringifyJson } from "#graph/internal";
import { firstEntry } from "./first-entry.js";
import { Flow } from "./flows/flow.js";
import { snapshotOf } from "./flows/snapshot.js";
import { encodeEntry, Journal } from "./journal.js";
import type { KnownFlows } from "./known-flows.js";
import { START_OPTIONS, type StartOptions } from "./options.js";
import type { Programs } from "./programs.js";
import type { Store } from "./stores/store.js";

/** A copy, which the caller cannot change. JSON may be in any format that `reflow convert` reads. */
async function graphOf(source: unknown): Promise<Graph> {
  if (source instanceof Flow) return source.toGraph();
  if (source instanceof Graph) return Graph.fromJson(source.toJson());
  const { parseGraph } = await import("#graph/formats");
  return parseGraph(typeof source === "string" ? source : stringifyJson(source)).graph;
}

/** The id follows from the key, so that of two starts at once only one creates the run. */
function idFor(key: unknown): string {
  if (key === undefined) return randomUUID();
  if (typeof key !== "string" || key === "")
    throw new ReflowError("OPTION_INVALID", "a run's key must be some text");
  return sha256(Buffer.from(key)).replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, "$1-$2-$3-$4-$5");
}

/** Checks and stores a new run, and gives its id. */
export async function launch(
  store: Store,
  programs: Programs,
  flows: KnownFlows,
  source: unknown,
  options: StartOptions,
  tracer: TraceSource | undefined,
): Promise<string> {
  checkOptionNames(options, START_OPTIONS, "a run's options");
  const { key, blueprints, config = {}, folder = ".", modules = [] } = options;
  const id = idFor(key);
  const flow = source instanceof Flow ? source : undefined;
  const graph = flow && !blueprints ? snapshotOf(flow).graph : await graphOf(source);
  if (blueprints) {
    const subgraphs = embeddedGraphs(graph.properties());
    for (const [name, inner] of Object.entries(blueprints))
      subgraphs.set(name, (await graphOf(inner)).toJson());
    graph.setProperties({ ...graph.properties(), subgraphs: Object.fromEntries(subgraphs) } as Metadata);
  }
  const cwd = store.embedded ? process.cwd() : undefined;
  const { definition, bytes, plan } = await programs.define({ graph, flow, config, folder, cwd, modules });
  const noteStart = (): string => {
    if (flow && definition.flow) flows.noteStart(id, flow, definition.flow.digest);
    return id;
  };
  const run = {
    id,
    name: graph.name,
    createdAt: Date.now(),
    packs: definition.packs.map((pack) => pack.sha256),
  };
  const isKnown = key !== undefined && (await store.record(id)) !== undefined;
  if (!isKnown) {
    const first = await firstEntry(graph, plan, options);
    const entry = encodeEntry({ ...first, trace: tracer?.contextFor(run), at: run.createdAt });
    if (await store.create(run, { digest: definition.digest, bytes }, entry)) {
      noteStart();
      await store.enqueue([{ run: id, epoch: 0 }]);
      return id;
    }
  }
  if ((await Journal.definitionOf(store, id)).graph === definition.graph)
    return flows.has(id) ? id : noteStart();
  throw new ReflowError(
    "GRAPH_CHANGED",
    `the key ${quote(key)} belongs to run ${id}, which has another graph`,
    {
      hint: "use a new key, or resume that run by its id",
    },
  );
}
