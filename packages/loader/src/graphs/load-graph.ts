import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { isFolder } from "#bundle/internal";
import { Graph } from "#graph";
import { checkSource, errorAt, strayFields } from "#graph/internal";
import { type GraphFile, GraphFiles } from "./graph-files.js";
import { composeWorkspace, readWorkspace } from "./workspace.js";

const MOST_STRAYS = 20;

/** Each file is checked by itself, so that an error names its file and line. */
function checked(file: GraphFile, json = file.json): Graph {
  try {
    return checkSource({ ...file, json }).graph;
  } catch (error) {
    throw errorAt(file.path, error, "GRAPH_INVALID");
  }
}

async function loadFile(files: GraphFiles, path: string): Promise<Graph> {
  const root = await files.add(path);
  files.throwFirstProblem();
  for (const file of files.byId.values()) if (file !== root) checked(file);
  return checked(root, files.whole(root));
}

async function loadWorkspace(files: GraphFiles): Promise<Graph> {
  const members = await readWorkspace(files, (_path, error) => {
    throw error;
  });
  files.throwFirstProblem();
  for (const file of files.byId.values()) checked(file);
  return Graph.fromJson(composeWorkspace(files, members));
}

/**
 * Reads a graph file in any format, or composes the `*.graph.json` files below a folder.
 * The files that its nodes name as components are carried in the result, which so stands by itself.
 */
export async function loadGraph(source: string | URL): Promise<LoadedGraph> {
  const path = typeof source === "string" ? source : fileURLToPath(source);
  const isWorkspace = isFolder(path);
  const files = new GraphFiles(isWorkspace ? path : dirname(path));
  const graph = await (isWorkspace ? loadWorkspace(files) : loadFile(files, path));
  const strays = [...files.byId.values()].flatMap(({ path: file, json }) =>
    strayFields(json).map(({ error }) => `${file}: ${error.summary}; ${error.hints.join()}`),
  );
  return { graph, folder: files.folder, warnings: [...files.warnings, ...strays.slice(0, MOST_STRAYS)] };
}

export interface LoadedGraph {
  readonly graph: Graph;
  /** For the network's option of that name: where the graph's scripts are. */
  readonly folder: string;
  /** What a file has that the graph lacks, or that will have no effect. */
  readonly warnings: readonly string[];
}
