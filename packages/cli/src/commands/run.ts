import { once } from "node:events";
import type { Message, Network } from "#core";
import { collectValue, driveGraph, exposedInport, PacketBatches } from "#core/internal";
import { type GraphEnd, type PortType, ReflowError } from "#graph";
import { errorAt, quote, stringifyJson } from "#graph/internal";
import { loadGraph } from "#loader";
import { inportType, parseLine, parseValue } from "../input-values.js";
import { checkEncoding, openInput, readLines } from "../lines.js";
import { loadPacks, type PackOptions } from "../load-packs.js";
import { showWarnings, usageError } from "../program.js";
import { type ConfigOptions, configFor, type HostOptions, hostSettings } from "../run-config.js";
import { RunWatch } from "../run-watch.js";

export interface RunOptions extends PackOptions, ConfigOptions, HostOptions {
  input?: string[];
  lines?: string[];
  encoding?: string;
}

/** The command line's inputs, as pairs of a port and its value or file. */
interface Inputs {
  readonly values: readonly [string, string][];
  readonly files: readonly [string, string][];
  readonly encoding: ReturnType<typeof checkEncoding> | undefined;
  readonly readsStdin: boolean;
}

const OUTPUT_CHUNK = 1 << 16;

function splitAssignment(option: string, text: string): [string, string] {
  const at = text.indexOf("=");
  if (at > 0) return [text.slice(0, at), text.slice(at + 1)];
  throw usageError(
    `${option} ${quote(text)} names no port`,
    `write it as ${option} PORT=${option === "--lines" ? "FILE" : "VALUE"}`,
  );
}

/** What one inport is sent: its `--input` values, then the lines of its files. */
interface PortInput {
  readonly values: string[];
  readonly files: { name: string; lines: AsyncIterable<string[]> }[];
}

function packetsFor({ values, files }: PortInput, type: PortType): PacketBatches {
  let file: string | undefined;
  let number = 0;
  function* packets(lines: readonly string[]): Generator<unknown> {
    for (const line of lines) {
      number++;
      if (type.type === "any" || type.type === "string" || line.trim() !== "") yield parseLine(type, line);
    }
  }
  async function* batches(): AsyncGenerator<Iterable<unknown>> {
    yield values.map((text) => parseValue(type, text));
    for (const { name, lines } of files) {
      [file, number] = [name, 0];
      for await (const batch of lines) yield packets(batch);
    }
  }
  return new PacketBatches(batches(), (error) => {
    const aboutTheLine =
      error instanceof ReflowError && ["PACKET_TYPE", "MESSAGE_INVALID"].includes(error.code);
    throw aboutTheLine && file !== undefined ? errorAt(`${file}:${number}`, error, error.code) : error;
  });
}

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
  const values = (options.input ?? []).map((text) => splitAssignment("--input", text));
  const files = (options.lines ?? []).map((text) => splitAssignment("--lines", text));
  const encoding = options.encoding === undefined ? undefined : checkEncoding(options.encoding);
  const stdinReaders = files.filter(([, file]) => file === "-").length;
  if (stdinReaders > 1) throw usageError("standard input is named twice", "only one --lines can read it");
  const readsStdin = stdinReaders > 0;
  return { readsStdin, runOnce: () => runFile(path, options, { values, files, encoding, readsStdin }) };
}

export async function run(path: string, options: RunOptions): Promise<void> {
  await prepareRun(path, options).runOnce();
}

async function runFile(
  path: string,
  options: RunOptions,
  { values, files, encoding, readsStdin }: Inputs,
): Promise<void> {
  const { graph, folder, warnings } = await loadGraph(path);
  showWarnings(warnings);
  const host = await hostSettings(options);
  await loadPacks({ ...options, poolSize: host.poolSize }, { graph, folder });
  const config = await configFor(graph, options);

  const inputs = new Map<GraphEnd, PortInput>();
  const inputOf = (port: string): PortInput => {
    const end = exposedInport(graph, port);
    return inputs.get(end) ?? (inputs.set(end, { values: [], files: [] }).get(end) as PortInput);
  };
  for (const [port, text] of values) inputOf(port).values.push(text);
  for (const [port, file] of files) {
    const name = file === "-" ? "standard input" : file;
    inputOf(port).files.push({ name, lines: readLines(await openInput(file), name, encoding) });
  }

  // The ports are fed at the same time, since a join needs them all.
  const feedAll = (network: Network): Promise<void>[] => {
    // Standard input would keep the run going without its sources.
    if (!readsStdin) watch.network = network;
    return [...inputs].map(([end, input]) =>
      network.feed(end.nodeId, end.portName, packetsFor(input, inportType(graph, end))),
    );
  };
  const watch = new RunWatch();
  try {
    await driveGraph(
      graph,
      {
        ...host.network,
        config,
        folder,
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
