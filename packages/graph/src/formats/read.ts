import { isRecord } from "../json-value.js";
import { isReflow, notAGraph, type OpenedFile, openFile } from "./detect.js";
import { flowcraft } from "./dialects/flowcraft.js";
import { ir } from "./dialects/ir.js";
import { noflo } from "./dialects/noflo.js";
import { zeal } from "./dialects/zeal/zeal.js";
import { readFbp } from "./fbp/read.js";
import {
  checkSource,
  type DataFile,
  type Dialect,
  type GraphSource,
  type InputFormat,
  type ParsedGraph,
  type ParseGraphOptions,
} from "./source.js";
import { readYamlFile } from "./yaml/read.js";

/** The first that matches reads the file. */
const DIALECTS: readonly Dialect[] = [noflo, zeal, ir, flowcraft];

function readData({ syntax, value, locate }: DataFile, format: InputFormat | undefined): GraphSource {
  if (!isRecord(value)) throw notAGraph("a graph must be an object");
  const dialect =
    DIALECTS.find((each) => each.format === format) ??
    (isReflow(value) ? undefined : DIALECTS.find((each) => each.matches(value)));
  if (dialect) {
    const { json, warnings, origin } = dialect.translate(value, locate);
    return { json, format: dialect.format, warnings, locate: (path) => locate(origin(path)) };
  }
  if (!("processes" in value || "connections" in value)) throw notAGraph('it has no "processes" or "nodes"');
  return { json: value, format: syntax, warnings: [], locate };
}

export function readOpened(file: OpenedFile, format: InputFormat | undefined): GraphSource {
  if (!("text" in file)) return readData(file, format);
  return file.syntax === "fbp" ? readFbp(file.text) : readData(readYamlFile(file.text), format);
}

/** Reads any format as far as graph JSON, so that what is wrong with the graph is still there to be reported. */
export function readGraphSource(input: string | Uint8Array, options: ParseGraphOptions = {}): GraphSource {
  return readOpened(openFile(input, options), options.format);
}

/** Reads a graph in any format, from text or from a file's bytes. Its templates need not exist. */
export function parseGraph(input: string | Uint8Array, options: ParseGraphOptions = {}): ParsedGraph {
  return checkSource(readGraphSource(input, options));
}
