import { dirname, resolve } from "node:path";
import type { PacketBatches } from "#core/internal";
import { loadFlowModules } from "#durable/internal";
import { Graph } from "#graph";
import { type LoadedGraph, loadGraph } from "#loader";
import { withScriptsInlined } from "#loader/internal";
import { splitAssignment } from "../assignment.js";
import { exitSoon, finishRun } from "../durable/finish.js";
import { isModule } from "../durable/is-module.js";
import { type CodeOptions, isShared, storeOf, withCode } from "../durable/open.js";
import { jsonOrText } from "../input-values.js";
import { loadPacks } from "../load-packs.js";
import { holdNotes, showWarnings, usageError } from "../program.js";
import { usesPeers } from "../remote/options.js";
import { configFor } from "../run-config.js";
import { checkInputs, openInputs } from "../run-inputs.js";
import type { RunOptions } from "./run.js";

interface DurableOptions extends RunOptions, CodeOptions {
  key?: string;
  context?: string[];
  detach?: boolean;
}

function contextEntry(text: string): [string, unknown] {
  const [key, value] = splitAssignment("--context", text, "key", "--context KEY=VALUE");
  return [key, jsonOrText(value)];
}

async function* oneByOne(batches: PacketBatches): AsyncGenerator<unknown> {
  for await (const batch of batches) yield* batch;
}

/** Workers on other machines do not have the scripts' files. */
async function withScripts({ graph, folder }: LoadedGraph): Promise<Graph> {
  return Graph.fromJson(await withScriptsInlined(structuredClone(graph.toJson()) as never, folder));
}

export async function runDurable(path: string, options: DurableOptions): Promise<void> {
  const given = checkInputs(options);
  if (usesPeers(options))
    throw usageError("a durable run has no peers", "to spread one over machines, start workers on Redis");
  if (options.detach && storeOf(options) === ":memory:")
    throw usageError(
      "no worker could reach a run that is only in memory",
      "name a file or a Redis URL as the store",
    );
  const context = Object.fromEntries((options.context ?? []).map(contextEntry));
  const modules = [...(isModule(path) ? [path] : []), ...(options.flows ?? [])].map((each) => resolve(each));
  const releaseNotes = holdNotes();
  try {
    const exported = await loadFlowModules(modules);
    const flow = isModule(path) ? exported.main : undefined;
    if (isModule(path) && !flow)
      throw usageError(`${path} does not say which flow to run`, "make that its default export");
    const loaded = flow
      ? { graph: flow.toGraph(), folder: dirname(path), warnings: [] }
      : await loadGraph(path);
    const { graph, folder } = loaded;
    showWarnings(loaded.warnings.filter((warning) => !warning.includes("only a durable run")));
    await loadPacks(options, loaded);
    const config = await configFor(graph, options);
    // Unless the graph has an inport of that name, `input` is that of the steps that begin a workflow.
    const own = Object.hasOwn(graph.inports(), "input")
      ? []
      : given.values.filter(([port]) => port === "input");
    if (own.length > 1) throw usageError("a workflow takes one input", "give it an array, and split that");
    const opened = await openInputs(graph, {
      ...given,
      values: given.values.filter((each) => !own.includes(each)),
    });
    const inputs = Object.entries(graph.inports()).flatMap(([name, end]) => {
      const batches = opened.get(end);
      return batches ? [[name, oneByOne(batches)] as const] : [];
    });
    const source = flow ?? (isShared(options) ? await withScripts(loaded) : graph);
    await withCode(options, exported, async (runs) => {
      const id = await runs.start(source, {
        key: options.key,
        input: own[0] && jsonOrText(own[0][1]),
        inputs: Object.fromEntries(inputs),
        context,
        config,
        folder,
        modules,
      });
      releaseNotes(id);
      if (!options.detach) await finishRun(runs, id, options);
    });
  } finally {
    releaseNotes();
    if (given.readsStdin) process.stdin.destroy();
    exitSoon();
  }
}
