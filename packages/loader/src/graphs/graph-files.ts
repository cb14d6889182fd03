import { dirname, join, posix, relative, resolve } from "node:path";
import { readLimited } from "#bundle/internal";
import { ReflowError } from "#graph";
import { errorAt, type GraphSource, isRecord, type JsonPath, readGraphSourceLazily } from "#graph/internal";
import { moveScriptFiles } from "./script-files.js";

export const MOST_GRAPH_BYTES = 2 ** 28;
const MOST_FILES = 10_000;
const FILE_COMPONENT = /^\.\.?[/\\]|\.graph\.(json|ya?ml)$/;

/** One graph file. Its JSON names other files by their `id`s, and its scripts from the same folder as those. */
export interface GraphFile extends GraphSource {
  readonly path: string;
  readonly bytes: Uint8Array;
  /** Its path from the folder of the whole, such as `./lib/clean.graph.json`. */
  readonly id: string;
  /** The files that its nodes name. */
  readonly uses: Set<GraphFile>;
}

export interface FileProblem {
  readonly file: GraphFile;
  readonly path: JsonPath;
  /** The file that could not be read. */
  readonly id: string;
  readonly error: ReflowError;
}

/** Graph files, and the files that their nodes name as components. Each is read once. */
export class GraphFiles {
  readonly folder: string;
  readonly byId = new Map<string, GraphFile>();
  readonly problems: FileProblem[] = [];

  constructor(folder: string) {
    this.folder = folder;
  }

  /** Throws if this file cannot be read. For one that it names, it adds to `problems`. */
  async add(path: string): Promise<GraphFile> {
    const known = this.byId.get(this.#idOf(path));
    if (known) return known;
    const first = await this.#read(path);
    const waiting = [first];
    for (const file of waiting) {
      // In YAML, several nodes can be one object, so all are read before any is changed.
      const naming = nodesNamingFiles(file.json).map(
        ([name, node]) => [name, node, String(node.component)] as const,
      );
      for (const [name, node, component] of naming) {
        const id = this.#idOf(resolve(dirname(file.path), component.replaceAll("\\", "/")));
        node.component = id;
        try {
          if (!this.byId.has(id)) waiting.push(await this.#read(join(this.folder, id)));
          file.uses.add(this.byId.get(id) as GraphFile);
        } catch (error) {
          if (!(error instanceof ReflowError)) throw error;
          this.problems.push({ file, path: ["processes", name, "component"], id, error });
        }
      }
    }
    for (const { id, json } of waiting.filter((file) => posix.dirname(file.id) !== "."))
      moveScriptFiles(json, posix.dirname(id), (component) => this.byId.get(component)?.json);
    return first;
  }

  /** The file's JSON, carrying all the files that it uses, directly or not. */
  whole(file: GraphFile): Record<string, unknown> {
    const used = new Set(file.uses);
    for (const each of used) for (const inner of each.uses) used.add(inner);
    const { properties = {} } = file.json;
    if (used.size === 0 || !isRecord(properties ?? {})) return file.json;
    const own = isRecord(properties) && isRecord(properties.subgraphs) ? properties.subgraphs : {};
    const subgraphs = { ...Object.fromEntries([...used].map(({ id, json }) => [id, json])), ...own };
    return { ...file.json, properties: { ...(properties as object), subgraphs } };
  }

  get warnings(): string[] {
    return [...this.byId.values()].flatMap(({ path, warnings }) =>
      warnings.map((text) => `${path}: ${text}`),
    );
  }

  throwFirstProblem(): void {
    const [first] = this.problems;
    if (!first) return;
    const { line, column } = first.file.locate(first.path);
    throw errorAt(`${first.file.path}:${line}:${column}`, first.error, "GRAPH_INVALID");
  }

  #idOf(path: string): string {
    const id = relative(this.folder, path).replaceAll("\\", "/");
    return id.startsWith("../") ? id : `./${id}`;
  }

  async #read(path: string): Promise<GraphFile> {
    if (this.byId.size >= MOST_FILES) {
      throw new ReflowError("GRAPH_TOO_LARGE", `the graph is made of more than ${MOST_FILES} files`, {
        hint: "check for a link that leads back into its own folder",
      });
    }
    const bytes = await readLimited(path, MOST_GRAPH_BYTES);
    try {
      const id = this.#idOf(path);
      const file = {
        ...(await readGraphSourceLazily(bytes, { fileName: path })),
        path,
        bytes,
        id,
        uses: new Set<GraphFile>(),
      };
      this.byId.set(id, file);
      return file;
    } catch (error) {
      throw errorAt(path, error, "GRAPH_INVALID");
    }
  }
}

/** A graph that carries the subgraph already needs no file for it. */
function nodesNamingFiles({
  processes,
  properties,
}: Record<string, unknown>): [string, Record<string, unknown>][] {
  const carried = isRecord(properties) && isRecord(properties.subgraphs) ? properties.subgraphs : {};
  const namesFile = (entry: [string, unknown]): entry is [string, Record<string, unknown>] => {
    const component = isRecord(entry[1]) ? entry[1].component : undefined;
    return (
      typeof component === "string" && FILE_COMPONENT.test(component) && !Object.hasOwn(carried, component)
    );
  };
  return Object.entries(isRecord(processes) ? processes : {}).filter(namesFile);
}
