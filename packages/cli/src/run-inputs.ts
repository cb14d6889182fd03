import type { TemplateRegistry } from "#core";
import { exposedInport, PacketBatches } from "#core/internal";
import { type Graph, type GraphEnd, type PortType, ReflowError } from "#graph";
import { errorAt } from "#graph/internal";
import { splitAssignment } from "./assignment.js";
import { inportType, parseLine, parseValue } from "./input-values.js";
import { checkEncoding, openInput, readLines } from "./lines.js";
import { usageError } from "./program.js";

export interface InputOptions {
  input?: string[];
  lines?: string[];
  encoding?: string;
}

/** The command line's inputs, as pairs of a port and its value or file. */
export interface Inputs {
  readonly values: readonly [string, string][];
  readonly files: readonly [string, string][];
  readonly encoding: ReturnType<typeof checkEncoding> | undefined;
  readonly readsStdin: boolean;
}

function portAndValue(option: string, text: string): [string, string] {
  return splitAssignment(option, text, "port", `${option} PORT=${option === "--lines" ? "FILE" : "VALUE"}`);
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

export function checkInputs(options: InputOptions): Inputs {
  const values = (options.input ?? []).map((text) => portAndValue("--input", text));
  const files = (options.lines ?? []).map((text) => portAndValue("--lines", text));
  const encoding = options.encoding === undefined ? undefined : checkEncoding(options.encoding);
  const stdinReaders = files.filter(([, file]) => file === "-").length;
  if (stdinReaders > 1) throw usageError("standard input is named twice", "only one --lines can read it");
  return { values, files, encoding, readsStdin: stdinReaders > 0 };
}

/** Opens the files, and gives the packets for each inport that is named. */
export async function openInputs(
  graph: Graph,
  { values, files, encoding }: Inputs,
  registry?: TemplateRegistry,
): Promise<Map<GraphEnd, PacketBatches>> {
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
  return new Map(
    [...inputs].map(([end, input]) => [end, packetsFor(input, inportType(graph, end, registry))]),
  );
}
