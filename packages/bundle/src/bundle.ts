import { createHash } from "node:crypto";
import { ReflowError } from "#graph";
import { decodeText, parseJson, quote, stringifyJson } from "#graph/internal";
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

/** An opened `.rflpack`. Opening checks the zip and the manifest; it inflates no binary. */
export class Bundle {
  readonly manifest: Manifest;
  readonly #archive: Archive;

  constructor(bytes: Uint8Array) {
    this.#archive = new Archive(bytes);
    this.manifest = readManifest(this.#archive);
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

  /** One of `paths()`. A target's file is checked against its digest. */
  read(path: string): Buffer {
    const data = this.#archive.read(path);
    for (const target of Object.values(this.manifest.targets)) {
      if (target.file === path && target.kind !== undefined) this.#checkDigest(target, data);
    }
    return data;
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

function manifestBytes(manifest: unknown): Buffer {
  return Buffer.from(`${stringifyJson(manifest, 2)}\n`);
}

export interface BundleBuild {
  readonly triple: string;
  readonly kind: "napi" | "wasm" | "js";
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
  const manifest = { ...head, targets: Object.fromEntries(targets), templates, descriptors, permissions };
  const bytes = writeArchive([
    [MANIFEST_FILE, manifestBytes(manifest)],
    ...sorted.map((build) => [pathOf(build), build.data] as const),
  ]);
  // Nothing is written that a reader would refuse.
  new Bundle(bytes);
  return bytes;
}

/** The bundle without its other targets. The rest of the manifest, and any other files, stay as they are. */
export function stripBundle(bundle: Bundle, keep: readonly string[]): Buffer {
  const json = parseJson(decodeText(bundle.read(MANIFEST_FILE))) as Manifest;
  const targets = Object.entries(json.targets);
  const kept = targets.filter(([triple]) => keep.includes(triple));
  const isFileOf = (list: typeof targets, path: string): boolean =>
    list.some(([, { file }]) => file === path);
  const paths = bundle
    .paths()
    .filter((path) => path !== MANIFEST_FILE && (isFileOf(kept, path) || !isFileOf(targets, path)));
  return writeArchive([
    [MANIFEST_FILE, manifestBytes({ ...json, targets: Object.fromEntries(kept) })],
    ...paths.map((path) => [path, bundle.read(path)] as const),
  ]);
}
