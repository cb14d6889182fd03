import { packLabel } from "#bundle/internal";
import { ReflowError } from "#graph";
import { errorAt } from "#graph/internal";
import { Build } from "./build.js";
import type { PackSettings, PackSource } from "./pack.js";
import { type PackFile, readPackFile } from "./pack-file.js";
import { type Candidate, candidateTargets, glibcProblem, missingNative, nothingLoads } from "./targets.js";
import { applyTrust } from "./trust.js";
import { readBinary } from "./warm-binary.js";

/** Faults of one build on this host. Any other error, such as a wrong digest, condemns the whole pack. */
const WORTH_A_FALLBACK = [
  "TARGET_UNAVAILABLE",
  "BINARY_MISMATCH",
  "BINARY_INVALID",
  "PACK_CRASHED",
  "TIMEOUT",
];

/** Reads a pack and makes every check that needs none of its code. `use` gets the builds that may run, best first. */
export async function withPack<Result>(
  source: PackSource,
  { target, trust = {} }: PackSettings,
  use: (file: PackFile, candidates: readonly Candidate[]) => Promise<Result>,
): Promise<Result> {
  const file = await readPackFile(source);
  try {
    return await use(file, applyTrust(file, candidateTargets(file.manifest, target), trust));
  } finally {
    file.close?.();
  }
}

export async function openBestTarget(
  file: PackFile,
  candidates: readonly Candidate[],
  settings: PackSettings,
): Promise<Build> {
  const { manifest } = file;
  const skipped = missingNative(manifest, settings.target);
  const hints: string[] = [];
  for (const candidate of candidates) {
    const tooOld = glibcProblem(candidate.build.min_glibc);
    if (tooOld) {
      skipped.push({ target: candidate.triple, reason: tooOld });
      hints.push("build the pack on an older system");
      continue;
    }
    const build = new Build(file, candidate, await readBinary(file, candidate), settings, skipped);
    try {
      await build.open();
      return build;
    } catch (error) {
      await build.close();
      if (!(error instanceof ReflowError && WORTH_A_FALLBACK.includes(error.code))) {
        throw errorAt(`${packLabel(manifest)}, ${candidate.triple}`, error, "BINARY_NOT_A_PACK");
      }
      skipped.push({ target: candidate.triple, reason: error.summary });
      hints.push(...error.hints);
    }
  }
  throw nothingLoads(manifest, skipped, hints);
}
