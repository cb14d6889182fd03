import { once } from "node:events";
import { basename } from "node:path";
import type { Message, Network } from "#core";
import { collectValue, driveGraph } from "#core/internal";
import { stringifyJson } from "#graph/internal";
import { loadGraph } from "#loader";
import type { Tracer } from "#trace";
import { isModule } from "../durable/is-module.js";
import { loadPacks, type PackOptions } from "../load-packs.js";
import { showWarnings, usageError } from "../program.js";
import { type ConfigOptions, configFor, type HostOptions, hostSettings } from "../run-config.js";
import { checkInputs, type InputOptions, type Inputs, openInputs } from "../run-inputs.js";
import { RunWatch } from "../run-watch.js";
import { checkTracedNodes, type TraceOptions, withTracer } from "../trace/tracing.js";

export interface RunOptions extends PackOptions, ConfigOptions, HostOptions, InputOptions, TraceOptions {}

const OUTPUT_CHUNK = 1 << 16;

/** Prints an outport's packets. Lines are gathered while they come quickly, since each write is a system call. */
function createPrinter(): (port: string, messages: AsyncIterable<Message>) => Promise<void> {
  let pending = "";
  const flush = (): void => {
    if (pending !== "") process.stdout.write(pending);
    pending = "";
  };
  return async (port, messages) => {
    for await (const message of messages) {
      const data = message.type === "StreamHandle" ? await collectValue(message) : collectValue(message);
      if (pending === "") setImmediate(flush);
      pending += `${stringifyJson({ port, data })}\n`;
      if (pending.length > OUTPUT_CHUNK) flush();
      if (process.stdout.writableNeedDrain) await once(process.stdout, "drain");
    }
    flush();
  };
}

/** Checks the options, and returns a function that runs the graph file as it then is. */
export function prepareRun(
  path: string,
  options: RunOptions,
): { readsStdin: boolean; runOnce(): Promise<void> } {
  const inputs = checkInputs(options);
  return {
    readsStdin: inputs.readsStdin,
    runOnce: () => withTracer(options, (tracer) => runFile(path, options, inputs, tracer)),
  };
}

export async function run(path: string, options: RunOptions): Promise<void> {
  if (isModule(path))
    throw usageError(`${path} is a module, not a graph file`, "to run a flow, add --durable");
  await prepareRun(path, options).runOnce();
}

async function runFile(
  path: string,
  options: RunOptions,
  given: Inputs,
  tracer: Tracer | undefined,
): Promise<void> {
  const { readsStdin } = given;
  const { graph, folder, warnings } = await loadGraph(path);
  showWarnings(warnings);
  const host = await hostSettings(options);
  await loadPacks({ ...options, poolSize: host.poolSize }, { graph, folder });
  const config = await configFor(graph, options);
  const inputs = await openInputs(graph, given);

  // The ports are fed at the same time, since a join needs them all.
  const feedAll = (network: Network): Promise<void>[] => {
    // Standard input would keep the run going without its sources.
    if (!readsStdin) watch.network = network;
    checkTracedNodes(options, network);
    return [...inputs].map(([end, packets]) => network.feed(end.nodeId, end.portName, packets));
  };
  const watch = new RunWatch();
  try {
    await driveGraph(
      graph,
      {
        ...host.network,
        config,
        folder,
        tracer: graph.name ? tracer : tracer?.labelled({ name: basename(path) }),
        signal: watch.signal,
        onDeadLetter: (letter) => watch.report(letter),
      },
      feedAll,
      createPrinter(),
    );
  } catch (error) {
    throw watch.explain(error);
  } finally {
    watch.close();
    if (readsStdin) process.stdin.destroy();
  }
}
