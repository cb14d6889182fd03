import { isAbsolute, posix, resolve } from "node:path";
import { readLimited } from "#bundle/internal";
import { decodeText, isRecord, type JsonPath, MAX_SUBGRAPH_DEPTH } from "#graph/internal";

// A script's `file` is relative to the graph file that names it, so it must move when that becomes part of another.

const SCRIPTS = new Set<unknown>(["tpl_javascript_script", "tpl_python_script"]);
const MOST_SCRIPT_BYTES = 2 ** 24;

type Json = Record<string, unknown>;
type Lookup = (component: string) => unknown;

export interface ScriptConfig {
  readonly component: string;
  /** The very object in the JSON: a script node's config, or what a subgraph's node says of one. */
  readonly config: Json;
  readonly path: JsonPath;
}

const fieldsOf = (value: unknown): Json => (isRecord(value) ? value : {});
const own = (record: Json, key: string): unknown => (Object.hasOwn(record, key) ? record[key] : undefined);

function inside({ properties }: Json, outer: Lookup): Lookup {
  return (component) => own(fieldsOf(fieldsOf(properties).subgraphs), component) ?? outer(component);
}

function* scriptsOfNode(
  component: unknown,
  config: unknown,
  path: JsonPath,
  lookup: Lookup,
  depth: number,
): Generator<ScriptConfig> {
  if (typeof component !== "string" || !isRecord(config) || depth > MAX_SUBGRAPH_DEPTH) return;
  const graph = lookup(component);
  if (!isRecord(graph)) {
    if (SCRIPTS.has(component)) yield { component, config, path };
    return;
  }
  for (const [id, inner] of Object.entries(config)) {
    const node = fieldsOf(own(fieldsOf(graph.processes), id));
    yield* scriptsOfNode(node.component, inner, [...path, id], inside(graph, lookup), depth + 1);
  }
}

/** The configs of scripts in this unchecked JSON, and in the graphs that it carries. `outer` gives other graphs. */
export function* scriptsIn(
  json: Json,
  outer: Lookup = () => undefined,
  at: JsonPath = [],
): Generator<ScriptConfig> {
  const lookup = inside(json, outer);
  for (const [id, node] of Object.entries(fieldsOf(json.processes))) {
    const { component, metadata } = fieldsOf(node);
    const { config } = fieldsOf(metadata);
    const path = [...at, "processes", id, "metadata", ...(isRecord(config) ? ["config"] : [])];
    yield* scriptsOfNode(component, isRecord(config) ? config : metadata, path, lookup, 0);
  }
  for (const [id, inner] of Object.entries(fieldsOf(fieldsOf(json.properties).subgraphs))) {
    if (isRecord(inner) && at.length < 3 * MAX_SUBGRAPH_DEPTH)
      yield* scriptsIn(inner, lookup, [...at, "properties", "subgraphs", id]);
  }
}

export function moveScriptFiles(json: Json, folder: string, lookup: Lookup): void {
  // In YAML, several nodes can share one config.
  for (const config of new Set([...scriptsIn(json, lookup)].map((script) => script.config))) {
    if (typeof config.file === "string" && !isAbsolute(config.file))
      config.file = posix.join(folder, config.file.replaceAll("\\", "/"));
  }
}

/** For a pack, which has no folder. It changes `json`. */
export async function withScriptsInlined(json: Json, folder: string): Promise<Json> {
  for (const { config } of scriptsIn(json)) {
    if (typeof config.file !== "string") continue;
    config.code = decodeText(await readLimited(resolve(folder, config.file), MOST_SCRIPT_BYTES));
    delete config.file;
  }
  return json;
}
