import { basename } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Manifest } from "#bundle";
import { type Bundle, type BundleBuild, packLabel, writeBundle } from "#bundle/internal";
import { ReflowError } from "#graph";
import { checkNotForeign, checkSameTemplates } from "#loader/internal";

const MUST_AGREE = [
  "name",
  "version",
  "reflow_pack_abi_version",
  "entrypoint",
  "permissions",
  "extism",
  "graphs",
] as const;

function conflict(summary: string): ReflowError {
  return new ReflowError("PACK_CONFLICT", summary, {
    hint: "merge bundles that were built from the same sources, each for other targets",
  });
}

/** One bundle with the targets of all these, by their file names. It has no signatures, since its manifest is new. */
export function mergePacks(parts: ReadonlyMap<string, Bundle>): { bytes: Buffer; manifest: Manifest } {
  const all = [...parts].map(([source, bundle]) => ({
    source,
    bundle,
    ids: bundle.manifest.templates,
    descriptors: bundle.manifest.descriptors,
  }));
  const first = all.find(({ descriptors }) => descriptors.length > 0) ?? (all[0] as (typeof all)[number]);
  const builds = new Map<string, BundleBuild>();
  for (const part of all) {
    const { manifest } = part.bundle;
    checkNotForeign(manifest);
    const differing = MUST_AGREE.find((key) => !isDeepStrictEqual(manifest[key], first.bundle.manifest[key]));
    if (differing) throw conflict(`${first.source} and ${part.source} differ in their ${differing}`);
    checkSameTemplates(first, part);
    for (const [triple, { file, kind, min_glibc }] of Object.entries(manifest.targets)) {
      const data = part.bundle.read(file);
      if (!data.equals(builds.get(triple)?.data ?? data))
        throw conflict(`there are two different ${triple} builds of ${packLabel(manifest)}`);
      builds.set(triple, {
        triple,
        kind: kind as BundleBuild["kind"],
        fileName: basename(file),
        data,
        minGlibc: min_glibc,
      });
    }
  }
  return { bytes: writeBundle(first.bundle.manifest, [...builds.values()]), manifest: first.bundle.manifest };
}
