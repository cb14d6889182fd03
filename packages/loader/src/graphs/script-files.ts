import { isAbsolute, posix, resolve } from "node:path";
import { readLimited } from "#bundle/internal";
import type { Metadata } from "#graph";
import { decodeText, isRecord, MAX_SUBGRAPH_DEPTH, settingsOf, withConfig } from "#graph/internal";

// A script node's `file` is relative to its graph's file, so it must move when that graph becomes part of another.

const SCRIPTS = new Set<unknown>(["tpl_javascript_script", "tpl_python_script"]);
const MOST_SCRIPT_BYTES = 2 ** 24;

type Json = Record<string, unknown>;

/** Each script node that has a file, in this graph and those that it carries, with a way to change its config. */
function* scriptFiles(
  { processes, properties }: Json,
  depth = 0,
): Generator<{ file: string; change(changes: Metadata): void }> {
  for (const node of Object.values(isRecord(processes) ? processes : {})) {
    if (!isRecord(node) || !SCRIPTS.has(node.component) || !isRecord(node.metadata)) continue;
    const script = { metadata: node.metadata };
    const { config } = settingsOf(script);
    if (typeof config.file !== "string") continue;
    yield {
      file: config.file,
      change(changes) {
        node.metadata = withConfig(script, { ...config, ...changes });
      },
    };
  }
  const subgraphs = isRecord(properties) && isRecord(properties.subgraphs) ? properties.subgraphs : {};
  for (const inner of Object.values(subgraphs))
    if (isRecord(inner) && depth < MAX_SUBGRAPH_DEPTH) yield* scriptFiles(inner, depth + 1);
}

export function moveScriptFiles(json: Json, folder: string): void {
  for (const { file, change } of scriptFiles(json))
    if (!isAbsolute(file)) change({ file: posix.join(folder, file.replaceAll("\\", "/")) });
}

/** For a pack, which has no folder. It changes `json`. */
export async function withScriptsInlined(json: Json, folder: string): Promise<Json> {
  for (const { file, change } of scriptFiles(json))
    change({
      file: undefined,
      code: decodeText(await readLimited(resolve(folder, file), MOST_SCRIPT_BYTES)),
    });
  return json;
}
