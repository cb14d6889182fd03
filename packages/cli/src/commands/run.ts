import { once } from "node:events";
import { basename } from "node:path";
import type { Message, Network } from "#core";
import { collectValue, driveGraph } from "#core/internal";
import { stringifyJson } from "#graph/internal";
import { loadGraph } from "#loader";
import type { Tracer } from "#trace";
import { isModule } from "../durable/is-module.js";
import { loadPacks, type PackOptions } from "../load-packs.js";
import { note, showWarnings, usageError } from "../program.js";
import { type PeerOptions, usesPeers } from "../remote/options.js";
import type { RunPeers } from "../remote/peers.js";
import { type ConfigOptions, configFor, type HostOptions, hostSettings } from "../run-config.js";
import { checkInputs, type InputOptions, type Inputs, openInputs } from "../run-inputs.js";
import { RunWatch } from "../run-watch.js";
import { checkTracedNodes, type TraceOptions, withTracer } from "../trace/tracing.js";

export interface RunOptions
  extends PackOptions,
    ConfigOptions,
    HostOptions,
    InputOptions,
    TraceOptions,
    PeerOptions {}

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
    async runOnce() {
      const peers = usesPeers(options)
        ? new (await import("../remote/peers.js")).RunPeers(options)
        : undefined;
      try {
        await withTracer(options, (tracer) => runFile(path, options, inputs, tracer, peers));
      } finally {
        await peers?.close();
      }
    },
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
  peers: RunPeers | undefined,
): Promise<void> {
  const { readsStdin } = given;
  const { graph: whole, folder, warnings } = await loadGraph(path);
  showWarnings(warnings);
  const host = await hostSettings(options);
  await loadPacks({ ...options, poolSize: host.poolSize }, { graph: whole, folder });
  await peers?.link(whole);
  const config = await configFor(whole, options, peers?.registry);
  const deployment = await peers?.deploy(whole, config, folder);
  const graph = deployment?.graph ?? whole;
  if (
    !peers &&
    [...whole.nodes(), ...whole.groups()].some(({ metadata }) => metadata?.placement !== undefined)
  )
    note("note: the graph places nodes on other networks, but there is no --peer, so they all run here");
  const inputs = await openInputs(graph, given, peers?.registry);

  // The ports are fed at the same time, since a join needs them all.
  const feedAll = (network: Network): Promise<void>[] => {
    // Standard input would keep the run going without its sources.
    if (!readsStdin)
      watch.sources = { stopSources: () => network.stopSources() + (deployment?.stopSources() ?? 0) };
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
        ...deployment?.options,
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
