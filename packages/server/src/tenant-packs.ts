import { randomUUID } from "node:crypto";
import { mkdir, readdir, rename, rm, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { fileError } from "#bundle/internal";
import { ReflowError } from "#graph";
import { quote, suggestName } from "#graph/internal";
import type { PackSource } from "#loader";
import { readSource } from "#loader/internal";
import type { Catalog, PackFile, PackSummary, Task } from "./protocol.js";

const ENDING = ".rflpack";

/** Runners start at any time, and all must get the same bytes, so the operator's packs are read once. */
export async function copyPacks(sources: readonly PackSource[], folder: string): Promise<PackFile[]> {
  const files: PackFile[] = [];
  for (const source of sources) {
    const { data, place = "pack" } = await readSource(source);
    const path = join(
      folder,
      randomUUID(),
      basename(place)
        .replace(/[^\w.@+-]/g, "_")
        .slice(-200),
    );
    await mkdir(join(path, ".."), { recursive: true });
    await writeFile(path, data);
    files.push({ path, source: place });
  }
  return files;
}

export interface PackOwner {
  ask<Value>(task: Task): Promise<Value>;
  /** `upgraded` is for the runs under way. */
  onPacks(files: readonly PackFile[], upgraded?: { pack: string; path: string }): void;
}

/** A tenant's packs. The server only keeps their files: all that reads or runs one happens in a runner. */
export class TenantPacks {
  onChange: () => void = () => {};
  readonly #owner: PackOwner;
  readonly #given: readonly PackFile[];
  readonly #folder: string;
  #catalog: Promise<Catalog> | undefined;
  #lastChange: Promise<unknown> = Promise.resolve();

  constructor(owner: PackOwner, given: readonly PackFile[], folder: string) {
    this.#owner = owner;
    this.#given = given;
    this.#folder = folder;
  }

  async files(): Promise<PackFile[]> {
    const names = await readdir(this.#folder).catch((error: NodeJS.ErrnoException) => {
      if (error.code === "ENOENT") return [];
      throw fileError("read", this.#folder, error);
    });
    const uploads = names.filter((name) => name.endsWith(ENDING)).sort();
    return [...this.#given, ...uploads.map((name) => ({ path: join(this.#folder, name) }))];
  }

  catalog(): Promise<Catalog> {
    const asking = this.#catalog ?? this.#owner.ask<Catalog>({ name: "catalog" });
    this.#catalog = asking;
    asking.catch(() => {
      if (this.#catalog === asking) this.#catalog = undefined;
    });
    return asking;
  }

  async find(name: string): Promise<PackSummary> {
    const { packs } = await this.catalog();
    const pack = packs.find((each) => each.name === name);
    if (pack) return pack;
    const hint = suggestName(
      name,
      packs.map((each) => each.name),
      "packs",
    );
    throw new ReflowError("PACK_UNKNOWN", `there is no pack ${quote(name)}`, { hint });
  }

  /** Adds a pack, or upgrades the one that it `replaces`. If it rejects, nothing has changed. */
  upload(bytes: Uint8Array, replaces?: string): Promise<PackSummary> {
    return this.#inTurn(async () => {
      if (replaces !== undefined) await this.find(replaces);
      const trial = join(this.#folder, `${randomUUID()}.tmp`);
      try {
        await mkdir(this.#folder, { recursive: true });
        await writeFile(trial, bytes, { flush: true });
        const pack = await this.#owner.ask<PackSummary>({ name: "admit", path: trial, replaces });
        await rename(trial, this.#pathOf(pack.name));
        await this.#changed(
          replaces === undefined ? undefined : { pack: pack.name, path: this.#pathOf(pack.name) },
        );
        return pack;
      } finally {
        await rm(trial, { force: true });
      }
    });
  }

  /** Runs under way keep it. If it had replaced one of the operator's, that one is back. */
  remove(name: string): Promise<void> {
    return this.#inTurn(async () => {
      if (!(await this.find(name)).uploaded)
        throw new ReflowError("PERMISSION_DENIED", `pack ${name} is the operator's, and not an upload`);
      await rm(this.#pathOf(name), { force: true });
      await this.#changed();
    });
  }

  #pathOf(name: string): string {
    return join(this.#folder, encodeURIComponent(name) + ENDING);
  }

  async #changed(upgraded?: { pack: string; path: string }): Promise<void> {
    this.#owner.onPacks(await this.files(), upgraded);
    this.#catalog = undefined;
    this.onChange();
  }

  #inTurn<Result>(change: () => Promise<Result>): Promise<Result> {
    const result = this.#lastChange.then(change);
    this.#lastChange = result.catch(() => {});
    return result;
  }
}
