import { isDeepStrictEqual } from "node:util";
import { sha256 } from "#bundle/internal";
import { ReflowError, TemplateRegistry } from "#core";
import { errorAt } from "#graph/internal";
import { listPacks, loadPack, type PackSettings } from "#loader";
import { type Build, openPackFile, packsOf, readSource } from "#loader/internal";
import type { RecordedPack } from "./definition.js";
import type { Store } from "./stores/store.js";

/** Puts the packs of a run in its store, and loads exactly those from there. */
export class RunPacks {
  readonly #store: Store;
  readonly #registry: TemplateRegistry;
  readonly #settings: PackSettings | undefined;
  readonly #read = new WeakMap<Build, { pack: RecordedPack; bytes: Uint8Array }>();
  /** A registry for each set of packs, so that runs of different versions go on side by side. */
  readonly #loaded = new Map<string, Promise<TemplateRegistry>>();

  constructor(store: Store, registry: TemplateRegistry, settings: PackSettings | undefined) {
    this.#store = store;
    this.#registry = registry;
    this.#settings = settings;
  }

  /** Stores the application's packs that have any of these templates. */
  async keep(templates: { has(id: string): boolean }): Promise<RecordedPack[]> {
    const used = [...packsOf(this.#registry).values()].filter(({ pack }) =>
      pack.templates.some((id) => templates.has(id)),
    );
    const packs: RecordedPack[] = [];
    for (const { build } of used) {
      const { pack, bytes } = this.#read.get(build) ?? (await readAgain(build));
      this.#read.set(build, { pack, bytes });
      await this.#store.keepPack(pack.sha256, bytes);
      packs.push(pack);
    }
    return packs;
  }

  load(packs: readonly RecordedPack[]): Promise<TemplateRegistry> {
    const key = packs.map(({ sha256 }) => sha256).join();
    const loading = this.#loaded.get(key) ?? this.#loadAll(packs);
    this.#loaded.set(key, loading);
    loading.catch(() => this.#loaded.delete(key));
    return loading;
  }

  async close(): Promise<void> {
    for (const loaded of await Promise.allSettled(this.#loaded.values()))
      if (loaded.status === "fulfilled") await unloadAll(loaded.value);
  }

  async #loadAll(packs: readonly RecordedPack[]): Promise<TemplateRegistry> {
    const registry = new TemplateRegistry();
    for (const { name, version, sha256: digest } of packs) {
      try {
        const bytes = await this.#store.readPack(digest);
        if (!bytes || sha256(bytes) !== digest) {
          throw new ReflowError(
            "DIGEST_MISMATCH",
            `the store ${bytes ? "has a damaged copy of it" : "does not have it"}`,
            {
              hint: `the run needs the bundle with sha256 ${digest}`,
            },
          );
        }
        const own = packsOf(this.#registry).get(name)?.build.settings;
        await loadPack(bytes, { ...(this.#settings ?? own), registry });
      } catch (error) {
        await unloadAll(registry);
        throw errorAt(`pack ${name} ${version}`, error, "BUNDLE_CORRUPT");
      }
    }
    return registry;
  }
}

async function unloadAll(registry: TemplateRegistry): Promise<void> {
  await Promise.allSettled(listPacks(registry).map((pack) => pack.unload()));
}

/** The loader keeps only the binary that it runs, and a worker may need another triple's. */
async function readAgain({
  source = "",
  manifest,
  label,
}: Build): Promise<{ pack: RecordedPack; bytes: Uint8Array }> {
  const read = await readSource(source);
  if (!isDeepStrictEqual(openPackFile(read).manifest, manifest)) {
    throw new ReflowError("PACK_CONFLICT", `the file of ${label} has changed since it was loaded`, {
      hint: "upgrade the pack, or load it again",
    });
  }
  return {
    pack: { name: manifest.name, version: manifest.version, sha256: sha256(read.data) },
    bytes: read.data,
  };
}
