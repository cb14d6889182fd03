import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { fileError } from "#bundle/internal";
import { composeGraphs, type GraphJson, ReflowError } from "#graph";
import { isRecord, quote } from "#graph/internal";
import type { GraphFile, GraphFiles } from "./graph-files.js";

const GRAPH_FILE = /\.graph\.(json|ya?ml)$/i;
const NOT_SOURCES = /^(\.|node_modules$|target$)/;

/** Links to folders are not followed, so the search always ends. */
async function findGraphFiles(top: string): Promise<string[]> {
  const [folders, found] = [[top], [] as string[]];
  for (const folder of folders) {
    const entries = await readdir(folder, { withFileTypes: true }).catch((cause: unknown) => {
      throw fileError("read", folder, cause);
    });
    for (const entry of entries.filter(({ name }) => !NOT_SOURCES.test(name))) {
      if (entry.isDirectory()) folders.push(join(folder, entry.name));
      else if (GRAPH_FILE.test(entry.name)) found.push(join(folder, entry.name));
    }
  }
  if (found.length > 0) return found.sort();
  throw new ReflowError("FILE_UNREADABLE", `the folder ${top} has no *.graph.json or *.graph.yaml file`, {
    hint: "name a graph file, or the folder of a workspace",
  });
}

/**
 * Reads a workspace, and returns its members: the graphs that are not a component of another.
 * A file that cannot be read goes to `onError`.
 */
export async function readWorkspace(
  files: GraphFiles,
  onError: (path: string, error: ReflowError) => void,
): Promise<GraphFile[]> {
  const found: GraphFile[] = [];
  for (const path of await findGraphFiles(files.folder)) {
    await files.add(path).then(
      (file) => found.push(file),
      (error: ReflowError) => onError(path, error),
    );
  }
  const components = new Set([...files.byId.values()].flatMap(({ uses }) => [...uses]));
  const members = found.filter((file) => !components.has(file));
  // Files that only use each other are nobody's component. As members, they get their error.
  const used = new Set(members);
  for (const file of used) for (const inner of file.uses) used.add(inner);
  return [...members, ...found.filter((file) => !used.has(file))];
}

/** A graph without a name is named after its file. */
export function memberJson(files: GraphFiles, member: GraphFile): Record<string, unknown> {
  const json = files.whole(member);
  const properties = isRecord(json.properties) ? json.properties : {};
  return {
    ...json,
    properties: { ...properties, name: properties.name || member.id.slice(2).replace(GRAPH_FILE, "") },
  };
}

export function composeWorkspace(files: GraphFiles, members: readonly GraphFile[]): GraphJson {
  const graphs = members.map((member) => memberJson(files, member));
  const firstWith = new Map<string, GraphFile>();
  for (const [index, { properties }] of graphs.entries()) {
    const { name, namespace = name } = properties as Record<string, unknown>;
    const [key, file] = [JSON.stringify([name, namespace]), members[index] as GraphFile];
    const twin = firstWith.get(key);
    firstWith.set(key, file);
    if (!twin) continue;
    throw new ReflowError(
      "COMPOSITION_INVALID",
      `${twin.path} and ${file.path} are both graph ${quote(name)}`,
      {
        hint: "give one another name or namespace",
      },
    );
  }
  return composeGraphs({
    graphs,
    case_sensitive: graphs.every(({ caseSensitive }) => caseSensitive === true),
  });
}
