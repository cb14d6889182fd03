import { readFile, writeFile } from "node:fs/promises";
import { Bundle, GRAPHS_TARGET, packLabel, stripBundle, WASM_TRIPLE } from "#bundle/internal";
import { defaultRegistry, ReflowError } from "#core";
import { type Failure, fromFailure, quote } from "#graph/internal";
import { type LoadedPack, listPacks, loadPack, type PackSettings } from "#loader";
import { type Catalog, type PackFile, type PackSummary, toFailure } from "../protocol.js";

const loaded = (name: string): LoadedPack | undefined => listPacks().find((pack) => pack.name === name);

/** The server's copy of a pack means nothing to whoever reads the error. */
function naming(path: string, source: string, error: unknown): Failure {
  const { code, summary, hints } = toFailure(error);
  return { code, summary: summary.replaceAll(path, source), hints };
}

/** A runner's packs: the operator's, and then the uploads, which outrank them. */
export class Packs {
  readonly #settings: PackSettings;
  /** An upload that no trusted key vouches for must stay in the sandbox, or it could undo every other limit. */
  readonly #uploadSettings: PackSettings;
  readonly #warn: (text: string) => void;
  readonly #uploaded = new Set<string>();

  constructor(settings: PackSettings, trustsUploads: boolean, warn: (text: string) => void) {
    const sandboxed = { ...settings, target: undefined, trust: { native: false, js: false } };
    this.#settings = settings;
    this.#uploadSettings = trustsUploads || settings.trust?.keys ? settings : sandboxed;
    this.#warn = warn;
  }

  async loadAll(files: readonly PackFile[]): Promise<void> {
    for (const { path, source } of files) {
      try {
        if (source === undefined)
          await this.#loadUpload(new Bundle(await readFile(path)).manifest.name, path);
        else await loadPack(path, this.#settings);
      } catch (error) {
        if (source !== undefined) throw fromFailure(naming(path, source, error));
        this.#warn(`the upload ${path} is left out: ${toFailure(error).summary}`);
      }
    }
  }

  /** Checks an upload by loading it, after cutting its file down to what may run. */
  async admit(path: string, replaces: string | undefined): Promise<PackSummary> {
    try {
      const bundle = new Bundle(await readFile(path));
      const { manifest } = bundle;
      if (replaces !== undefined && manifest.name !== replaces)
        throw new ReflowError(
          "UPGRADE_FAILED",
          `the upload is ${packLabel(manifest)}, and not ${quote(replaces)}`,
        );
      if (replaces === undefined && loaded(manifest.name)) {
        throw new ReflowError("PACK_CONFLICT", `there is a pack ${manifest.name} already`, {
          hint: `to upgrade it, use PUT /packs/${encodeURIComponent(manifest.name)}`,
        });
      }
      // A durable run stores its packs, and a worker elsewhere does not know that this one was an upload.
      if (this.#uploadSettings !== this.#settings) await keepOnlyWasm(path, bundle);
      return this.#summary(await this.#loadUpload(manifest.name, path));
    } catch (error) {
      throw fromFailure(naming(path, "the upload", error));
    }
  }

  /** For the run under way. If it fails, that goes on with the version that it has. */
  async upgrade(name: string, path: string): Promise<void> {
    try {
      await loaded(name)?.upgrade(path, this.#uploadSettings);
    } catch (error) {
      this.#warn(`a run keeps its version of pack ${name}: ${toFailure(error).summary}`);
    }
  }

  catalog(): Catalog {
    const packs = listPacks().map((pack) => this.#summary(pack));
    const owners = new Map(packs.flatMap(({ name, templates }) => templates.map((id) => [id, name])));
    const templates = defaultRegistry
      .list()
      .map((id) => ({ ...defaultRegistry.require(id).descriptor, id, pack: owners.get(id) ?? null }));
    return { packs, templates };
  }

  async #loadUpload(name: string, path: string): Promise<LoadedPack> {
    const pack = await (loaded(name)?.upgrade(path, this.#uploadSettings) ??
      loadPack(path, this.#uploadSettings));
    this.#uploaded.add(name);
    return pack;
  }

  #summary({ name, version, target, isolation, templates }: LoadedPack): PackSummary {
    return { name, version, target, isolation, templates, uploaded: this.#uploaded.has(name) };
  }
}

async function keepOnlyWasm(path: string, bundle: Bundle): Promise<void> {
  const triples = Object.keys(bundle.manifest.targets);
  const safe = triples.filter((triple) => triple === WASM_TRIPLE || triple === GRAPHS_TARGET);
  if (safe.length === 0) {
    throw new ReflowError("PACK_UNTRUSTED", `${packLabel(bundle.manifest)} has no WASM build`, {
      hint: "other code is accepted only if it is signed by a key that the server trusts",
    });
  }
  if (safe.length < triples.length) await writeFile(path, stripBundle(bundle, safe));
}
