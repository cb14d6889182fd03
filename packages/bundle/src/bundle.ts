import { createHash } from "node:crypto";
import { compactDescriptors } from "#core/internal";
import { ReflowError } from "#graph";
import { decodeText, parseJson, quote } from "#graph/internal";
import { Archive, checkEntryPath, tooLarge, writeArchive } from "./archive.js";
import { formatBytes, LIMITS } from "./limits.js";
import {
  invalidManifest,
  MANIFEST_FILE,
  type Manifest,
  type ManifestTarget,
  packLabel,
  parseManifest,
} from "./manifest.js";
import { checkSignature, jsonFile, parseSignatures, SIGNATURES_FILE, type Signature } from "./signatures.js";
import type { SparseFile } from "./sparse-file.js";

export function sha256(data: Uint8Array): string {
  return createHash("sha256").update(data).digest("hex");
}

function readManifest(archive: Archive): Manifest {
  const size = archive.sizeOf(MANIFEST_FILE);
  if (size === undefined) {
    const nested = archive.paths().find((path) => path.endsWith(`/${MANIFEST_FILE}`));
    throw new ReflowError("MANIFEST_MISSING", `the zip has no ${MANIFEST_FILE} at its top level`, {
      hint: nested
        ? `it has ${quote(nested)}; zip the folder's contents, not the folder`
        : "make bundles with `reflow-pack build`",
    });
  }
  if (size > LIMITS.manifestBytes)
    throw tooLarge(`the manifest is over ${formatBytes(LIMITS.manifestBytes)}`);
  const bytes = archive.read(MANIFEST_FILE);
  let json: unknown;
  try {
    json = parseJson(decodeText(bytes));
  } catch (error) {
    throw invalidManifest((error as ReflowError).summary);
  }
  return parseManifest(json);
}

function readSignatures(archive: Archive, { targets }: Manifest): Signature[] {
  const size = archive.sizeOf(SIGNATURES_FILE);
  if (size === undefined) return [];
  // After a strip, each signature holds a copy of the manifest.
  if (size > LIMITS.manifestBytes * 4) throw tooLarge(`${SIGNATURES_FILE} is too large`);
  const signatures = parseSignatures(archive.read(SIGNATURES_FILE));
  const manifest = archive.read(MANIFEST_FILE);
  for (const signature of signatures) checkSignature(signature, manifest, Object.keys(targets));
  return signatures;
}

/** An opened `.rflpack`. Opening checks the zip, the manifest and any signatures; it inflates no binary. */
export class Bundle {
  readonly manifest: Manifest;
  readonly signatures: readonly Signature[];
  readonly #archive: Archive;

  constructor(source: Uint8Array | SparseFile) {
    this.#archive = new Archive(source);
    this.manifest = readManifest(this.#archive);
    this.signatures = readSignatures(this.#archive, this.manifest);
    for (const [triple, { file }] of Object.entries(this.manifest.targets)) {
      checkEntryPath(file);
      if (this.sizeOf(file) === undefined)
        throw invalidManifest(`the file ${quote(file)} of ${triple} is not in the bundle`);
    }
  }

  paths(): string[] {
    return this.#archive.paths();
  }

  sizeOf(path: string): number | undefined {
    return this.#archive.sizeOf(path);
  }

  fingerprint(path: string): string {
    return this.#archive.fingerprint(path);
  }

  /** One of `paths()`. A target's file is checked against its digest. */
  read(path: string): Buffer {
    const data = this.#archive.read(path);
    for (const target of Object.values(this.manifest.targets)) {
      if (target.file === path && target.kind !== undefined) this.#checkDigest(target, data);
    }
    return data;
  }

  /** The public keys that have signed it. */
  get signers(): string[] {
    return this.signatures.map(({ key }) => key);
  }

  checkDigests(): void {
    for (const { file } of Object.values(this.manifest.targets)) this.read(file);
  }

  #checkDigest(target: ManifestTarget, data: Uint8Array): void {
    const digest = sha256(data);
    if (digest === target.sha256 && data.length === target.size) return;
    throw new ReflowError(
      "DIGEST_MISMATCH",
      `wrong digest for ${quote(target.file)} in ${packLabel(this.manifest)}`,
      {
        hint: [
          `the manifest says sha256 ${target.sha256}, ${target.size} bytes`,
          `the file has     sha256 ${digest}, ${data.length} bytes`,
          "the bundle was damaged or changed; get it again from its publisher",
        ],
      },
    );
  }
}

export interface BundleBuild {
  readonly triple: string;
  readonly kind: "napi" | "wasm" | "js" | "graphs";
  readonly fileName: string;
  readonly data: Uint8Array;
  readonly minGlibc?: string | undefined;
}

/** The bytes of a bundle. The same inputs give the same bytes, in whatever order the builds come. */
export function writeBundle(fields: Omit<Manifest, "targets">, builds: readonly BundleBuild[]): Buffer {
  const sorted = builds.toSorted((a, b) => (a.triple < b.triple ? -1 : 1));
  const pathOf = ({ triple, fileName }: BundleBuild): string => `lib/${triple}/${fileName}`;
  const targets = sorted.map((build) => {
    const { triple, kind, data, minGlibc } = build;
    return [
      triple,
      { file: pathOf(build), kind, sha256: sha256(data), size: data.length, min_glibc: minGlibc },
    ];
  });
  const { templates, descriptors, permissions, ...head } = fields;
  const manifest = {
    ...head,
    targets: Object.fromEntries(targets),
    templates,
    descriptors: compactDescriptors(descriptors),
    permissions,
  };
  const bytes = writeArchive([
    [MANIFEST_FILE, jsonFile(manifest)],
    ...sorted.map((build) => [pathOf(build), build.data] as const),
  ]);
  // Nothing is written that a reader would refuse.
  new Bundle(bytes);
  return bytes;
}
