import { stat } from "node:fs/promises";
import { isFolder, readLimited, saveOver } from "#bundle/internal";
import { ReflowError } from "#graph";
import { formatGraph } from "#graph/formats";
import { decodeText, detectEncoding, errorAt, isRecord } from "#graph/internal";
import {
  applyLayout,
  applyLayoutToText,
  getPositions,
  type Layout,
  type LayoutOptions,
  layoutGraph,
  measureLayout,
} from "#layout";
import { MOST_GRAPH_BYTES } from "#loader/internal";
import { type GraphInput, readGraphInput } from "../graph-input.js";
import { note, printJson, showWarnings, usageError } from "../program.js";

type Flag =
  "algorithm" | "direction" | "nodeSpacing" | "layerSpacing" | "columns" | "incremental" | "compact";

export interface LayoutCommandOptions extends Pick<LayoutOptions, Flag> {
  pin?: string[];
  out?: string;
  json?: boolean;
}

/** The file with the positions in it, in the encoding that it had and with its byte-order mark. */
function withPositions(bytes: Uint8Array, layout: Layout): Buffer {
  const encoding = detectEncoding(bytes);
  const hasMark = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes.subarray(0, 4))[0] === "\uFEFF";
  const text = (hasMark ? "\uFEFF" : "") + applyLayoutToText(decodeText(bytes), layout);
  if (encoding === "utf-8") return Buffer.from(text);
  const littleEndian = Buffer.from(text, "utf16le");
  return encoding === "utf-16le" ? littleEndian : littleEndian.swap16();
}

/** The library names its options in camel case, and a user gave them as flags. */
function asUsageError(error: unknown): never {
  if (!(error instanceof ReflowError) || error.code !== "OPTION_INVALID") throw error;
  const summary = error.summary
    .replace(/^(node|layer)Spacing/, "--$1-spacing")
    .replace(/^columns/, "--columns");
  throw usageError(summary, error.hints.join("\n"));
}

/** A node of a user's IR type has no room for a position. */
function keepsFormat({ graph, format }: GraphInput): boolean {
  return format === "yaml" || (format === "ir" && graph.nodes().every((node) => node.irType === undefined));
}

function checkRewritable(path: string, input: GraphInput, isFile: boolean): void {
  const hint = "give --out a file, or - for standard output";
  if (!isFile) throw usageError(`${path} is not a file that can be rewritten`, hint);
  if (!keepsFormat(input)) throw usageError(`${path} would be replaced by graph JSON`, hint);
  if (input.losses.length > 0) throw usageError(`${path} would be written afresh: ${input.losses[0]}`, hint);
}

function writtenAfresh(input: GraphInput): Buffer {
  showWarnings([...input.warnings, ...input.losses]);
  return Buffer.from(
    formatGraph(input.graph, keepsFormat(input) ? (input.format as "yaml" | "ir") : "json").text,
  );
}

export async function layout(path: string, options: LayoutCommandOptions): Promise<void> {
  const { out, json, pin, ...flags } = options;
  if (json && out === "-") {
    throw usageError("--json and --out - both need standard output", "give --out a file");
  }
  if (isFolder(path)) {
    throw usageError(
      `${path} is a folder`,
      "lay out each of its files, or draw the whole with: reflow convert FOLDER --to svg",
    );
  }
  const input = await readGraphInput(path);
  const { graph, format } = input;
  const isFile = path !== "-" && (await stat(path)).isFile();
  const keepsText = isFile && input.isJsonText && (format === "json" || format === "noflo");
  if (out === undefined && !keepsText) checkRewritable(path, input, isFile);
  const result = await layoutGraph(graph, { ...flags, pinned: pin }).catch(asUsageError);
  applyLayout(graph, result);

  // The file is read again, so that an edit made during a long layout is kept.
  const before = keepsText ? await readLimited(path, MOST_GRAPH_BYTES) : undefined;
  let after: Buffer;
  try {
    after = before ? withPositions(before, result) : writtenAfresh(input);
  } catch (error) {
    throw errorAt(path, error, "GRAPH_INVALID");
  }
  if (out === "-") process.stdout.write(decodeText(after));
  else if (out !== undefined || !before?.equals(after)) await saveOver(out ?? path, after);

  if (json) {
    const { direction, bounds } = result;
    const positions = Object.fromEntries(getPositions(graph));
    printJson({ direction, bounds, positions, metrics: measureLayout(result) });
  } else if (out !== "-") {
    note(`laid out ${result.nodes.size} ${result.nodes.size === 1 ? "node" : "nodes"} in ${out ?? path}`);
  }
  const apart = graph.nodes().filter(({ metadata }) => metadata?.$position && !isRecord(metadata.config));
  if (apart.length > 0) {
    note(
      `note: ${apart.length} of the positions went to metadata.$position, since x and y would be config there\n` +
        "  to get x and y, put those nodes' config under metadata.config",
    );
  }
}
