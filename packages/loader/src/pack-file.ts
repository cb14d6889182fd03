import { basename, extname, resolve } from "node:path";
import { hostTriple, type Manifest } from "#bundle";
import {
  Bundle,
  checkBinary,
  DEFAULT_ENTRYPOINT,
  identifyBinary,
  MANIFEST_VERSION,
  SparseFile,
  sha256,
  WASM_TRIPLE,
} from "#bundle/internal";
import { ABI_VERSION } from "#core/abi";
import { errorAt } from "#graph/internal";
import type { PackSource } from "./pack.js";
import { localPath, readSource, type SourceBytes } from "./source.js";

/** A bundle, or a raw binary dressed as one. */
export interface PackFile {
  readonly manifest: Manifest;
  /** A raw binary's manifest is made up, and says nothing of its templates. */
  readonly raw: boolean;
  readonly signers: readonly string[];
  /** Where it can be read again. */
  readonly source?: PackSource;
  read(path: string): Buffer;
  /** In a bundle: changes when the file is damaged, and is cheaper than reading it. */
  fingerprint?(path: string): string;
  close?(): void;
}

function rawBinary({ data, place }: SourceBytes, wasm: boolean): PackFile {
  const triple = wasm ? WASM_TRIPLE : hostTriple();
  const { minGlibc } = checkBinary(data, triple);
  const digest = sha256(data);
  const file = basename(place ?? digest.slice(0, 12));
  const target = { file, kind: wasm ? "wasm" : "napi", sha256: digest, size: data.length };
  const manifest: Manifest = {
    manifest_version: MANIFEST_VERSION,
    name: basename(file, extname(file)),
    version: "0.0.0",
    authors: [],
    description: null,
    license: null,
    reflow_pack_abi_version: ABI_VERSION,
    entrypoint: DEFAULT_ENTRYPOINT,
    targets: { [triple]: minGlibc ? { ...target, min_glibc: minGlibc } : target },
    templates: [],
    descriptors: [],
    permissions: { network: [], files: [], env: [] },
  };
  return { manifest, raw: true, signers: [], read: () => data };
}

function withPlace<T>({ place }: SourceBytes, open: () => T): T {
  try {
    return open();
  } catch (error) {
    throw place === undefined ? error : errorAt(place, error, "BUNDLE_CORRUPT");
  }
}

export function openBundle(source: SourceBytes): Bundle {
  return withPlace(source, () => new Bundle(source.data));
}

/** Tells a raw binary from a bundle by its first bytes, not by its name. */
export function openPackFile(source: SourceBytes): PackFile {
  const binary = withPlace(source, () => identifyBinary(source.data));
  if (binary) return withPlace(source, () => rawBinary(source, binary.format === "WASM"));
  return packFileOf(openBundle(source));
}

function packFileOf(bundle: Bundle): PackFile {
  const { manifest, signers } = bundle;
  return {
    manifest,
    raw: false,
    signers,
    read: (path) => bundle.read(path),
    fingerprint: (path) => bundle.fingerprint(path),
  };
}

/** Of a large bundle on disk, this reads only the index, and then each file that is asked for. Close it after. */
export async function readPackFile(source: PackSource): Promise<PackFile> {
  let file: SparseFile | undefined;
  let lasting = source;
  try {
    const path = localPath(source);
    file = path === undefined ? undefined : SparseFile.open(path);
    if (path !== undefined) lasting = resolve(path);
    if (file) return { ...packFileOf(new Bundle(file)), source: lasting, close: () => file?.close() };
  } catch {
    // The whole file shows what is wrong, or that it is a raw binary.
    file?.close();
  }
  return { ...openPackFile(await readSource(source)), source: lasting };
}
