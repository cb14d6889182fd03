import "#components";
import type { Isolation } from "#core";
import type { Graph } from "#graph";
import type { LoadedPack, PackSettings } from "#loader";
import { note } from "./program.js";

/** The options of every command that loads packs. */
export interface PackOptions {
  pack?: string[];
  target?: string;
  trust?: string[];
  native: boolean;
  js: boolean;
  isolation?: Isolation;
  timeoutMs?: number;
  memoryLimit?: number;
  allowNetwork?: string[];
  allowFiles?: string[];
  allowEnv?: string[];
  /** From the runtime file. */
  poolSize?: number | undefined;
}

function grantedFolder(text: string): [string, string] {
  const at = text.indexOf("=");
  return at < 0 ? [text, text] : [text.slice(0, at), text.slice(at + 1)];
}

export async function packSettings(options: PackOptions): Promise<PackSettings> {
  const {
    target,
    trust,
    native,
    js,
    isolation,
    timeoutMs,
    memoryLimit,
    allowNetwork,
    allowFiles = [],
    allowEnv,
    poolSize,
  } = options;
  const keys = trust && (await (await import("./keys.js")).trustedKeys(trust));
  const grant = {
    network: allowNetwork,
    files: Object.fromEntries(allowFiles.map(grantedFolder)),
    env: allowEnv,
  };
  return { target, trust: { keys, native, js }, isolation, timeoutMs, memoryLimit, grant, poolSize };
}

export function noteFallbacks({ name, target, skipped }: LoadedPack): void {
  for (const other of skipped)
    note(`note: pack ${name} runs as ${target}, not ${other.target}: ${other.reason}`);
}

/** Loads `--pack`s, then the packs that a graph names, and says so whenever one falls back to another build. */
export async function loadPacks(
  options: PackOptions,
  graphFile?: { graph: Graph; folder: string },
): Promise<void> {
  const { pack = [] } = options;
  const { packs: named, subgraphs } = graphFile?.graph.properties() ?? {};
  const graphNamesPacks = graphFile !== undefined && (named ?? subgraphs) !== undefined;
  if (pack.length === 0 && !graphNamesPacks) return;
  const [{ loadPack }, settings] = await Promise.all([import("#loader"), packSettings(options)]);
  const packs: LoadedPack[] = [];
  for (const source of pack) packs.push(await loadPack(source, settings));
  if (graphNamesPacks) {
    const { loadGraphPacks } = await import("#registry");
    packs.push(...(await loadGraphPacks(graphFile.graph, { ...settings, folder: graphFile.folder })));
  }
  for (const loaded of new Set(packs)) noteFallbacks(loaded);
}
