import { dirname } from "node:path";
import type { Graph } from "#graph";
import type { LoadedPack } from "#loader";
import { note } from "./program.js";

/** The options of every command that loads packs. */
export interface PackOptions {
  pack?: string[];
  target?: string;
  trust?: string[];
  native: boolean;
  js: boolean;
}

/** Loads `--pack`s, then the packs that a graph names, and says so whenever one falls back to another build. */
export async function loadPacks(
  { pack = [], target, trust, native, js }: PackOptions,
  graphFile?: { graph: Graph; path: string },
): Promise<void> {
  const graphNamesPacks = graphFile?.graph.properties().packs !== undefined;
  if (pack.length === 0 && !graphNamesPacks) return;
  const [{ loadPack }, { trustedKeys }] = await Promise.all([import("#loader"), import("./keys.js")]);
  const options = { target, trust: { keys: await trustedKeys(trust), native, js } };
  const packs: LoadedPack[] = [];
  for (const source of pack) packs.push(await loadPack(source, options));
  if (graphNamesPacks) {
    const { loadGraphPacks } = await import("#registry");
    packs.push(...(await loadGraphPacks(graphFile.graph, { ...options, folder: dirname(graphFile.path) })));
  }
  for (const { name, target: loaded, skipped } of new Set(packs)) {
    for (const other of skipped)
      note(`note: pack ${name} runs as ${loaded}, not ${other.target}: ${other.reason}`);
  }
}
