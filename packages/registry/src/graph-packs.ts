import { resolve } from "node:path";
import satisfies from "semver/functions/satisfies.js";
import validRange from "semver/ranges/valid.js";
import { isPackName } from "#bundle/internal";
import { type Graph, ReflowError } from "#graph";
import { isRecord, MAX_SUBGRAPH_DEPTH, quote } from "#graph/internal";
import { inspectPack, type LoadedPack, type LoadOptions, listPacks, loadPack } from "#loader";
import { installedPackFile } from "#loader/internal";
import { cachedBundle, notInstalled } from "./bundle-cache.js";
import { findLockFile, type LockedPack, readLock } from "./lock-file.js";

export interface GraphPackOptions extends LoadOptions {
  /** Where to look for `reflow.lock` and `node_modules`, here and above. By default, the current folder. */
  folder?: string | undefined;
}

/** A pre-release that was added on purpose is fit for a graph whose range it lies in. */
const ANY_RELEASE = { includePrerelease: true };

/** The graph's own, and those of the graphs that it carries. */
function wantedPacks(properties: unknown, depth = 0): [string, string][] {
  if (!isRecord(properties) || depth > MAX_SUBGRAPH_DEPTH) return [];
  const carried = Object.values(isRecord(properties.subgraphs) ? properties.subgraphs : {});
  return [
    ...ownPacks(properties),
    ...carried.flatMap((inner) => (isRecord(inner) ? wantedPacks(inner.properties, depth + 1) : [])),
  ];
}

function ownPacks({ packs = {} }: Record<string, unknown>): [string, string][] {
  const entries = isRecord(packs) ? Object.entries(packs) : undefined;
  const isWanted = ([name, range]: [string, unknown]): boolean =>
    isPackName(name) && typeof range === "string" && validRange(range) !== null;
  if (entries?.every(isWanted)) return entries as [string, string][];
  const [wrong] = entries?.find((entry) => !isWanted(entry)) ?? [];
  throw new ReflowError(
    "GRAPH_INVALID",
    `properties.packs${wrong === undefined ? "" : `[${quote(wrong)}]`} is not valid`,
    {
      hint: 'it gives a version range for each pack, as in { "acme.ocr": "^1.4.0" }',
    },
  );
}

function missing(name: string, range: string, problem: string): ReflowError {
  // A valid range has no quote, dollar or backtick, so double quotes hold it in any shell.
  const spec = /^[\w.-]+$/.test(range) ? `${name}@${range}` : `"${name}@${range}"`;
  return new ReflowError("PACK_NOT_FOUND", `the graph needs pack ${name} ${range}, ${problem}`, {
    hint: `run: reflow-pack add ${spec}`,
  });
}

async function findBundle(
  name: string,
  range: string,
  locked: LockedPack | undefined,
  folder: string,
): Promise<Uint8Array | string> {
  if (locked) {
    if (!satisfies(locked.version, range, ANY_RELEASE))
      throw missing(name, range, `but the lock file has ${locked.version}`);
    const bytes = await cachedBundle(locked.sha256);
    if (!bytes) throw notInstalled(name, locked.version);
    return bytes;
  }
  const file = installedPackFile(name, [folder]);
  if (file === undefined) throw missing(name, range, "which has not been added");
  const { version } = await inspectPack(file);
  if (!satisfies(version, range, ANY_RELEASE)) throw missing(name, range, `but npm has installed ${version}`);
  return file;
}

/** Each pack that these properties of a graph name: one of `present`, or else where its bundle is. */
export async function findGraphPacks<Pack extends { readonly name: string; readonly version: string }>(
  properties: unknown,
  folder: string,
  present: readonly Pack[],
): Promise<(Pack | Uint8Array | string)[]> {
  const wanted = wantedPacks(properties);
  const lock = await readLock(findLockFile(folder));
  const loaded = new Map(present.map((pack) => [pack.name, pack]));
  const sources = new Map<string, Pack | Uint8Array | string>();
  for (const [name, range] of wanted) {
    const pack = loaded.get(name);
    if (pack && !satisfies(pack.version, range, ANY_RELEASE)) {
      throw new ReflowError(
        "PACK_CONFLICT",
        `the graph needs pack ${name} ${range}, but ${pack.version} is loaded`,
        {
          hint: "load a version in that range, or change the range",
        },
      );
    }
    sources.set(name, pack ?? (await findBundle(name, range, lock.get(name), resolve(folder))));
  }
  return [...sources.values()];
}

/**
 * Loads the packs that a graph names in `properties.packs`, and downloads nothing.
 * Each is the one that is loaded already, or else the lock file's, or else the one that npm installed.
 */
export async function loadGraphPacks(
  graph: Graph,
  { folder = ".", ...options }: GraphPackOptions = {},
): Promise<LoadedPack[]> {
  // Everything is found before anything is loaded, so a missing pack is reported before any code has run.
  const sources = await findGraphPacks(graph.properties(), folder, listPacks(options.registry));
  const packs: LoadedPack[] = [];
  for (const source of sources)
    packs.push(
      typeof source === "string" || source instanceof Uint8Array ? await loadPack(source, options) : source,
    );
  return packs;
}
