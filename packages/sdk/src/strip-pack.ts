import { type Bundle, packLabel, stripBundle } from "#bundle/internal";
import { ReflowError } from "#graph";
import { resolveTriple } from "./triple-names.js";

/** The bundle's bytes with only these targets: triples, `native`, `wasm` or `js`. */
export function stripPack(bundle: Bundle, keep: readonly string[]): Buffer {
  const { manifest } = bundle;
  const triples = keep.map(resolveTriple);
  const absent = triples.find((triple) => !Object.hasOwn(manifest.targets, triple));
  if (absent === undefined) return stripBundle(bundle, triples);
  throw new ReflowError("TARGET_MISSING", `${packLabel(manifest)} has no build for triple ${absent}`, {
    hint: `it has: ${Object.keys(manifest.targets).join(", ")}`,
  });
}
