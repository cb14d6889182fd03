import { readLimited } from "#bundle/internal";
import { Graph } from "#graph";
import { errorAt } from "#graph/internal";

export const MOST_GRAPH_BYTES = 2 ** 28;

export async function readGraphFile(path: string): Promise<Graph> {
  const bytes = await readLimited(path, MOST_GRAPH_BYTES);
  try {
    return Graph.fromJson(bytes);
  } catch (error) {
    throw errorAt(path, error, "GRAPH_INVALID");
  }
}
