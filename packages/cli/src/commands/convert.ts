import { fileError, isFolder, readAtMost, readLimited } from "#bundle/internal";
import type { Graph } from "#graph";
import { formatGraph, INPUT_FORMATS, type InputFormat, OUTPUT_FORMATS, parseGraph } from "#graph/formats";
import { decodeText, errorAt, quote } from "#graph/internal";
import { flatten } from "#graph/ir";
import { loadGraph } from "#loader";
import { MOST_GRAPH_BYTES } from "#loader/internal";
import { printJson, showWarnings, usageError } from "../program.js";

interface ConvertOptions {
  to: string;
  from?: string;
  flatten?: boolean;
  json?: boolean;
}

interface Input {
  readonly graph: Graph;
  readonly format: InputFormat | null;
  readonly warnings: readonly string[];
}

const STANDARD_INPUT = "standard input";
const MOST_COMMENTS_TRIED = 200;

function chooseFormat<Format extends string>(
  flag: string,
  given: string,
  formats: readonly Format[],
): Format {
  const format = formats.find((each) => each === given.toLowerCase());
  if (!format)
    throw usageError(`${flag} cannot be ${quote(given)}`, `the formats are: ${formats.join(", ")}`);
  return format;
}

async function readBytes(path: string): Promise<Uint8Array> {
  if (path !== "-") return readLimited(path, MOST_GRAPH_BYTES);
  return readAtMost(process.stdin, MOST_GRAPH_BYTES, STANDARD_INPUT).catch((cause: unknown) => {
    throw fileError("read", STANDARD_INPUT, cause);
  });
}

/** What only looks like a comment, as in a script's code, has arrived in the graph. */
function lostComments(bytes: Uint8Array, { graph, format }: Input): string[] {
  const text = decodeText(bytes);
  const first =
    format === "fbp" || !text.trimStart().startsWith("{")
      ? [...text.matchAll(/(?:^|\s)(#(?! ?@)[^"'\\\r\n]*)/g)].slice(0, MOST_COMMENTS_TRIED)
      : [];
  const kept = first.length > 0 ? graph.toText() : "";
  return first.some(([, comment = ""]) => !kept.includes(comment.trim()))
    ? ["the file's comments are left out"]
    : [];
}

async function readInput(path: string, format: InputFormat | undefined, whole: boolean): Promise<Input> {
  if (path !== "-" && (isFolder(path) || (whole && !format)))
    return { ...(await loadGraph(path)), format: null };
  const [bytes, fileName] = [await readBytes(path), path === "-" ? STANDARD_INPUT : path];
  try {
    const input = parseGraph(bytes, { fileName, format });
    return { ...input, warnings: [...input.warnings, ...lostComments(bytes, input)] };
  } catch (error) {
    throw errorAt(fileName, error, "GRAPH_INVALID");
  }
}

export async function convert(path: string, options: ConvertOptions): Promise<void> {
  const to = chooseFormat("--to", options.to, OUTPUT_FORMATS);
  const from = options.from === undefined ? undefined : chooseFormat("--from", options.from, INPUT_FORMATS);
  const input = await readInput(path, from, options.flatten === true);
  const { text, warnings: lost } = formatGraph(options.flatten ? flatten()(input.graph) : input.graph, to);
  const warnings = [...input.warnings, ...lost];
  showWarnings(warnings);
  if (options.json) printJson({ from: input.format, to, text, warnings });
  else process.stdout.write(text);
}
