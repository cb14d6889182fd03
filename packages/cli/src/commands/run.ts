import { once } from "node:events";
import { constants } from "node:os";
import { readLimited } from "#bundle/internal";
import type { DeadLetter, Message, Network } from "#core";
import { collectValue, driveGraph, exposedInport } from "#core/internal";
import { Graph, type GraphEnd, type PortType } from "#graph";
import { errorAt, quote, stringifyJson } from "#graph/internal";
import { inportType, parseLine, parseValue } from "../input-values.js";
import { checkEncoding, openInput, readLines } from "../lines.js";
import { loadPacks, type PackOptions } from "../load-packs.js";
import { note, usageError } from "../program.js";

interface Options extends PackOptions {
  input?: string[];
  lines?: string[];
  encoding?: string;
}

const MOST_GRAPH_BYTES = 2 ** 28;
const MOST_FAILURES_SHOWN = 20;
const MOST_PREVIEWED = 200;
const OUTPUT_CHUNK = 1 << 16;

async function readGraph(path: string): Promise<Graph> {
  const bytes = await readLimited(path, MOST_GRAPH_BYTES);
  try {
    return Graph.fromJson(bytes);
  } catch (error) {
    throw errorAt(path, error, "GRAPH_INVALID");
  }
}

function splitAssignment(option: string, text: string): [string, string] {
  const at = text.indexOf("=");
  if (at > 0) return [text.slice(0, at), text.slice(at + 1)];
  throw usageError(
    `${option} ${quote(text)} names no port`,
    `write it as ${option} PORT=${option === "--lines" ? "FILE" : "VALUE"}`,
  );
}

type Feed = (network: Network) => Promise<void>;

function linesFeed(end: GraphEnd, type: PortType, name: string, batches: AsyncIterable<string[]>): Feed {
  return async (network) => {
    let number = 0;
    function* packets(lines: readonly string[]): Generator<unknown> {
      for (const line of lines) {
        number++;
        if (type.type === "any" || type.type === "string" || line.trim() !== "") yield parseLine(type, line);
      }
    }
    for await (const lines of batches) {
      await network.feed(end.nodeId, end.portName, packets(lines)).catch((error: { code?: string }) => {
        const aboutTheLine = error.code === "PACKET_TYPE" || error.code === "MESSAGE_INVALID";
        throw aboutTheLine ? errorAt(`${name}:${number}`, error, "PACKET_TYPE") : error;
      });
    }
  };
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

function createFailureReporter(): (letter: DeadLetter) => void {
  let shown = 0;
  return ({ error, inputs }) => {
    if (error.code === "CANCELLED" || error.code === "STALLED" || shown++ >= MOST_FAILURES_SHOWN) return;
    const previews = Object.entries(inputs).map(([port, { data }]) => {
      const text = stringifyJson(data instanceof Uint8Array ? data.subarray(0, MOST_PREVIEWED) : data);
      return ` ${port}=${text.length > MOST_PREVIEWED ? `${text.slice(0, MOST_PREVIEWED)}…` : text}`;
    });
    note(`failed: ${error.summary}${previews.length > 0 ? `\n  input:${previews.join("")}` : ""}`);
  };
}

/** Ctrl-C shuts the network down, so that actors are disposed of. A second one ends the process at once. */
function signalOnInterrupt(): AbortSignal {
  const controller = new AbortController();
  for (const name of ["SIGINT", "SIGTERM"] as const) {
    process.once(name, () => {
      process.exitCode = 128 + constants.signals[name];
      controller.abort();
    });
  }
  return controller.signal;
}

export async function run(path: string, options: Options): Promise<void> {
  const values = (options.input ?? []).map((text) => splitAssignment("--input", text));
  const files = (options.lines ?? []).map((text) => splitAssignment("--lines", text));
  const encoding = options.encoding === undefined ? undefined : checkEncoding(options.encoding);
  const stdinReaders = files.filter(([, file]) => file === "-").length;
  if (stdinReaders > 1) throw usageError("standard input is named twice", "only one --lines can read it");

  const graph = await readGraph(path);
  await loadPacks(options, { graph, path });

  // Each port gets its inputs in order. Different ports are fed at the same time, since a join needs them all.
  const feeds = new Map<GraphEnd, Feed[]>();
  const add = (end: GraphEnd, feed: Feed): void => void feeds.set(end, [...(feeds.get(end) ?? []), feed]);
  for (const [port, text] of values) {
    const end = exposedInport(graph, port);
    add(end, (network) => network.send(end.nodeId, end.portName, parseValue(inportType(graph, end), text)));
  }
  for (const [port, file] of files) {
    const end = exposedInport(graph, port);
    const name = file === "-" ? "standard input" : file;
    add(end, linesFeed(end, inportType(graph, end), name, readLines(await openInput(file), name, encoding)));
  }

  const feedAll = (network: Network): Promise<void>[] =>
    [...feeds.values()].map(async (steps) => {
      for (const step of steps) await step(network);
    });
  try {
    await driveGraph(
      graph,
      { signal: signalOnInterrupt(), onDeadLetter: createFailureReporter() },
      feedAll,
      createPrinter(),
    );
  } finally {
    if (stdinReaders > 0) process.stdin.destroy();
  }
}
