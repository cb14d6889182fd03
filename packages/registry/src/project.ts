import { existsSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { isPackName } from "#bundle/internal";
import { ReflowError } from "#graph";
import { quote, suggestName } from "#graph/internal";
import type { DownloadWatcher } from "#loader/internal";
import { cachedBundle, notInstalled } from "./bundle-cache.js";
import { exclusively } from "./exclusive.js";
import { type FetchContext, type Fetched, fetchLocked, fetchPack, type Request } from "./fetch-pack.js";
import { findLockFile, LOCK_FILE, type LockedPack, readLock, type Source, writeLock } from "./lock-file.js";
import { isWebAddress, toLockedLocation } from "./sources/locations.js";

export interface Change extends Fetched {
  /** The version that was locked before. */
  readonly previous: string | null;
}

export interface ListedPack extends LockedPack {
  readonly name: string;
  readonly cached: boolean;
}

/** Names have dots too, so only an address, a path or a bundle's ending marks a location. */
function isLocation(spec: string): boolean {
  const isFile = existsSync(spec) && statSync(spec).isFile();
  return isFile || /^(https?:|file:|[./\\]|\w:[/\\])|\.rflpack$/i.test(spec);
}

/** The packs of the project around a folder: its lock file, and their bundles in the cache. */
export class Project {
  readonly lockFile: string;
  readonly #context: FetchContext;

  constructor(folder: string, registry: string | undefined, watcher: DownloadWatcher) {
    this.lockFile = findLockFile(folder);
    this.#context = { folder: dirname(this.lockFile), registry, watcher };
  }

  /** A spec is `NAME`, `NAME@RANGE`, an address or a path. If one fails, the lock file does not change. */
  async add(
    specs: readonly string[],
    from: string | undefined,
    keys: readonly string[] | undefined,
  ): Promise<Change[]> {
    await readLock(this.lockFile);
    return this.#fetchAndLock(specs.map((spec) => ({ ...this.#parseSpec(spec, from), keys })));
  }

  /** Moves packs, or all of them, to the newest in their range. A signed pack must keep a signer, or have one of `keys`. */
  async update(names: readonly string[], keys: readonly string[] | undefined): Promise<Change[]> {
    const packs = await this.#requireLock();
    const requests = (names.length > 0 ? names : [...packs.keys()]).map((name) => {
      const { range, source, signers } = entryOf(packs, name);
      return { name, range, source, keys: keys ?? (signers.length > 0 ? signers : undefined) };
    });
    return this.#fetchAndLock(requests);
  }

  async remove(names: readonly string[]): Promise<void> {
    await this.#requireLock();
    await this.#changeLock((packs) => {
      for (const name of names) entryOf(packs, name);
      for (const name of names) packs.delete(name);
    });
  }

  async list(): Promise<ListedPack[]> {
    const listed: ListedPack[] = [];
    for (const [name, entry] of await readLock(this.lockFile))
      listed.push({ name, ...entry, cached: !!(await cachedBundle(entry.sha256)) });
    return listed;
  }

  /** Fills the cache with exactly what is locked, and returns each pack as it found it. It never changes the lock file. */
  async install(offline: boolean): Promise<ListedPack[]> {
    await this.#requireLock();
    const packs = await this.list();
    for (const pack of packs.filter(({ cached }) => !cached)) {
      const needsNetwork = pack.source.type === "npm" || isWebAddress(pack.source.location);
      if (offline && needsNetwork) throw notInstalled(pack.name, pack.version);
      await fetchLocked(pack.name, pack, this.#context);
    }
    return packs;
  }

  #parseSpec(spec: string, from: string | undefined): Omit<Request, "keys"> {
    const at = (type: "index" | "bundle", location: string): Source => ({
      type,
      location: toLockedLocation(location, this.#context.folder),
    });
    if (isLocation(spec)) return { name: undefined, range: undefined, source: at("bundle", spec) };
    const [, name, range] = /^(.[^@]*)(?:@(.*))?$/s.exec(spec) ?? [];
    if (isPackName(name))
      return {
        name,
        range: range || undefined,
        source: from === undefined ? { type: "npm" } : at("index", from),
      };
    throw new ReflowError("USAGE", `${quote(spec)} is not a pack's name, address or path`, {
      hint: "write NAME, NAME@RANGE, a URL, or a .rflpack file",
    });
  }

  async #fetchAndLock(requests: readonly Request[]): Promise<Change[]> {
    const fetched: Fetched[] = [];
    for (const request of requests) fetched.push(await fetchPack(request, this.#context));
    return this.#changeLock((packs) =>
      fetched.map((pack) => {
        const previous = packs.get(pack.name)?.version ?? null;
        packs.set(pack.name, pack.entry);
        return { ...pack, previous };
      }),
    );
  }

  #changeLock<Result>(change: (packs: Map<string, LockedPack>) => Result): Promise<Result> {
    return exclusively(this.lockFile, async () => {
      const packs = await readLock(this.lockFile);
      const result = change(packs);
      await writeLock(this.lockFile, packs);
      return result;
    });
  }

  #requireLock(): Promise<Map<string, LockedPack>> {
    if (existsSync(this.lockFile)) return readLock(this.lockFile);
    throw new ReflowError("FILE_UNREADABLE", `there is no ${LOCK_FILE} in this folder or above it`, {
      hint: "`reflow-pack add` makes one",
    });
  }
}

function entryOf(packs: ReadonlyMap<string, LockedPack>, name: string): LockedPack {
  const entry = packs.get(name);
  if (entry) return entry;
  throw new ReflowError("PACK_NOT_FOUND", `the lock file has no pack ${quote(name)}`, {
    hint: suggestName(name, packs.keys(), "packs"),
  });
}
