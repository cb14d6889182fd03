import type { KeyObject } from "node:crypto";
import { writeArchive } from "./archive.js";
import type { Bundle } from "./bundle.js";
import { MANIFEST_FILE } from "./manifest.js";
import { keepTargets, SIGNATURES_FILE, type Signature, signaturesFile, signManifest } from "./signatures.js";

function rewrite(
  bundle: Bundle,
  manifest: Buffer,
  signatures: readonly Signature[],
  keeps: (path: string) => boolean,
): Buffer {
  const paths = bundle
    .paths()
    .filter((path) => path !== MANIFEST_FILE && path !== SIGNATURES_FILE && keeps(path));
  return writeArchive([
    [MANIFEST_FILE, manifest],
    ...(signatures.length > 0 ? [[SIGNATURES_FILE, signaturesFile(signatures)] as const] : []),
    ...paths.map((path) => [path, bundle.read(path)] as const),
  ]);
}

/** The bundle without its other targets. The rest of the manifest and any other files stay, and signatures still hold. */
export function stripBundle(bundle: Bundle, keep: readonly string[]): Buffer {
  const manifest = bundle.read(MANIFEST_FILE);
  const targets = Object.entries(bundle.manifest.targets);
  const kept = targets.filter(([triple]) => keep.includes(triple));
  const isFileOf = (list: typeof targets, path: string): boolean =>
    list.some(([, { file }]) => file === path);
  const signatures = bundle.signatures.map((each) => ({
    ...each,
    manifest: each.manifest ?? manifest.toString("base64"),
  }));
  return rewrite(
    bundle,
    keepTargets(manifest, keep),
    signatures,
    (path) => isFileOf(kept, path) || !isFileOf(targets, path),
  );
}

/** The bundle with this key's signature beside any others'. Every digest is checked on the way. */
export function signBundle(bundle: Bundle, key: KeyObject): Buffer {
  const manifest = bundle.read(MANIFEST_FILE);
  const signature = signManifest(manifest, key);
  const others = bundle.signatures.filter((other) => other.key !== signature.key);
  return rewrite(bundle, manifest, [...others, signature], () => true);
}
