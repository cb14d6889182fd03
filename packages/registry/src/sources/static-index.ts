import { existsSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { dirname, join } from "node:path";
import { fileError, jsonFile, writeAtomically } from "#bundle/internal";
import { ReflowError } from "#graph";
import { decodeText, errorAt, isRecord, parseJson, quote, suggestName } from "#graph/internal";
import { type DownloadWatcher, readSource } from "#loader/internal";
import { exclusively } from "../exclusive.js";
import { type Listing, type ReleaseInfo, readReleaseInfo } from "../release.js";
import { isWebAddress } from "./locations.js";

const INDEX_FILE = "index.json";
const INDEX_VERSION = 1;

/** Packs by name, then by version. The bundles lie beside the index, so a flat release page can host both. */
type Index = Map<string, Record<string, unknown>>;

/** `name` beside the index at `location`, which is the index's own path or address, or its folder's. */
function beside(location: string, name?: string): string {
  if (!isWebAddress(location)) {
    const index = location.endsWith(".json") ? location : join(location, INDEX_FILE);
    return name === undefined ? index : join(dirname(index), name);
  }
  const url = new URL(location);
  if (!url.pathname.endsWith(".json")) url.pathname = `${url.pathname.replace(/\/$/, "")}/${INDEX_FILE}`;
  if (name !== undefined) url.pathname = url.pathname.replace(/[^/]*$/, encodeURIComponent(name));
  return url.href;
}

async function readIndex(location: string): Promise<Index> {
  const { data, place } = await readSource(beside(location));
  try {
    const json = parseJson(decodeText(data));
    if (
      isRecord(json) &&
      json.version === INDEX_VERSION &&
      isRecord(json.packs) &&
      Object.values(json.packs).every(isRecord)
    ) {
      return new Map(Object.entries(json.packs)) as Index;
    }
    throw new ReflowError("INDEX_INVALID", `it is not a pack index of version ${INDEX_VERSION}`, {
      hint: "`reflow-pack publish --to` writes one; for a later version, upgrade reflow-ts",
    });
  } catch (error) {
    throw errorAt(place ?? location, error, "INDEX_INVALID");
  }
}

export async function listFromIndex(
  name: string,
  location: string,
  watcher: DownloadWatcher,
): Promise<Listing> {
  const index = await readIndex(location);
  const versions = index.get(name);
  if (!versions) {
    throw new ReflowError("PACK_NOT_FOUND", `the index has no pack ${quote(name)}`, {
      hint: suggestName(name, index.keys(), "packs"),
    });
  }
  const releases = Object.entries(versions).map(([version, value]) => {
    const info = readReleaseInfo(value);
    return {
      version,
      info,
      download: async () => (await readSource(beside(location, info?.file), watcher)).data,
    };
  });
  return { releases, tags: {} };
}

export function alreadyPublished(name: string, version: string): ReflowError {
  return new ReflowError(
    "VERSION_EXISTS",
    `${name} ${version} is already published, and a published version never changes`,
    {
      hint: "raise the version in Reflow.pack.toml, and build again",
    },
  );
}

/** Adds a bundle to the index in `folder`. The bundle is written first, so the index never names a missing file. */
export async function addToIndex(
  folder: string,
  name: string,
  version: string,
  info: ReleaseInfo,
  bytes: Uint8Array,
  dryRun: boolean,
): Promise<void> {
  const path = join(folder, INDEX_FILE);
  const add = async (): Promise<void> => {
    const index: Index = existsSync(path) ? await readIndex(folder) : new Map();
    const versions = index.get(name) ?? {};
    const hasItsFile = [...index.values()]
      .flatMap(Object.values)
      .some((other) => readReleaseInfo(other)?.file === info.file);
    if (Object.hasOwn(versions, version) || hasItsFile) throw alreadyPublished(name, version);
    if (dryRun) return;
    await writeAtomically(join(folder, info.file), bytes);
    await writeAtomically(
      path,
      jsonFile({
        version: INDEX_VERSION,
        packs: Object.fromEntries(index.set(name, { ...versions, [version]: info })),
      }),
    );
  };
  if (dryRun) return add();
  await mkdir(folder, { recursive: true }).catch((error: unknown) => {
    throw fileError("write", folder, error);
  });
  await exclusively(path, add);
}
