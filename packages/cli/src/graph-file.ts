import { fileError, readAtMost, readLimited } from "#bundle/internal";
import type { Graph } from "#graph";
import type { InputFormat, ParsedGraph } from "#graph/formats";
import { errorAt, parseGraphLazily } from "#graph/internal";
import { note } from "./program.js";

export const MOST_GRAPH_BYTES = 2 ** 28;

const STANDARD_INPUT = "standard input";

/** The bytes of a graph file, or of standard input for `-`, and the name to give them in messages. */
export async function readGraphBytes(path: string): Promise<{ bytes: Uint8Array; name: string }> {
  if (path !== "-") return { bytes: await readLimited(path, MOST_GRAPH_BYTES), name: path };
  try {
    return { bytes: await readAtMost(process.stdin, MOST_GRAPH_BYTES, STANDARD_INPUT), name: STANDARD_INPUT };
  } catch (cause) {
    throw fileError("read", STANDARD_INPUT, cause);
  }
}

export async function parseGraphBytes(
  bytes: Uint8Array,
  name: string,
  format?: InputFormat,
): Promise<ParsedGraph> {
  try {
    return await parseGraphLazily(bytes, { fileName: name, format });
  } catch (error) {
    throw errorAt(name, error, "GRAPH_INVALID");
  }
}

export function showWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) note(`warning: ${warning}`);
}

/** Reads a file in any format. Standard input is left for the graph's own input. */
export async function readGraphFile(path: string): Promise<Graph> {
  const { graph, warnings } = await parseGraphBytes(await readLimited(path, MOST_GRAPH_BYTES), path);
  showWarnings(warnings);
  return graph;
}
