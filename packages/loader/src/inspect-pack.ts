import { hostTriple, type Manifest, type ManifestTarget } from "#bundle";
import { type Bundle, checkBinary } from "#bundle/internal";
import { ReflowError } from "#core";
import { ABI_VERSION } from "#core/abi";
import type { PackSource, SkippedTarget } from "./pack.js";
import { openBundle } from "./pack-file.js";
import { readSource } from "./source.js";
import { type Candidate, candidateTargets, glibcProblem, missingNative, nothingLoads } from "./targets.js";

/** What this host would do with a pack, as far as can be told without running it. */
export interface HostVerdict {
  readonly triple: string;
  readonly abi_version: number;
  /** The build that it would load, or `null`. */
  readonly target: string | null;
  /** Why it would load none. */
  readonly reason: string | null;
  readonly skipped: readonly SkippedTarget[];
}

/** The manifest's fields, with a `size` for every target, and this host's verdict. */
export interface PackInfo extends Manifest {
  readonly targets: Readonly<Record<string, ManifestTarget & { readonly size: number }>>;
  readonly bundle_size: number;
  /** The public keys whose signatures hold. Whether to trust them is for the reader to say. */
  readonly signers: readonly string[];
  readonly host: HostVerdict;
}

function obstacle(bundle: Bundle, { triple, build }: Candidate): string | undefined {
  if (build.kind !== "napi" && build.kind !== "wasm") return undefined;
  try {
    return (
      glibcProblem(build.min_glibc) ?? glibcProblem(checkBinary(bundle.read(build.file), triple).minGlibc)
    );
  } catch (error) {
    return (error as ReflowError).summary;
  }
}

function verdictOn(bundle: Bundle): HostVerdict {
  const host = { triple: hostTriple(), abi_version: ABI_VERSION };
  try {
    const candidates = candidateTargets(bundle.manifest, undefined);
    const skipped = missingNative(bundle.manifest, undefined);
    for (const candidate of candidates) {
      const reason = obstacle(bundle, candidate);
      if (reason === undefined) return { ...host, target: candidate.triple, reason: null, skipped };
      skipped.push({ target: candidate.triple, reason });
    }
    throw nothingLoads(bundle.manifest, skipped, []);
  } catch (error) {
    if (!(error instanceof ReflowError)) throw error;
    return { ...host, target: null, reason: error.message, skipped: [] };
  }
}

/** Reads a bundle's manifest and checks every digest. It never runs the pack's code. */
export async function inspectPack(source: PackSource): Promise<PackInfo> {
  const bytes = await readSource(source);
  const bundle = openBundle(bytes);
  const targets = Object.entries(bundle.manifest.targets).map(([triple, target]) => [
    triple,
    { ...target, size: bundle.read(target.file).length },
  ]);
  return {
    ...bundle.manifest,
    targets: Object.fromEntries(targets),
    signers: bundle.signers,
    bundle_size: bytes.data.length,
    host: verdictOn(bundle),
  };
}
