import { checkBinary, packLabel } from "#bundle/internal";
import { ReflowError } from "#graph";
import { errorAt } from "#graph/internal";
import type { PackModule } from "./backends/module.js";
import { openNative } from "./backends/native.js";
import { openWasm } from "./backends/wasm.js";
import type { PackFile } from "./pack-file.js";
import { type Candidate, checkAbi, glibcProblem, nothingLoads, type SkippedTarget } from "./targets.js";

export interface OpenedTarget extends Candidate {
  readonly module: PackModule;
  readonly skipped: readonly SkippedTarget[];
}

/** Faults of one build on this host. Any other error, such as a wrong digest, condemns the whole pack. */
const WORTH_A_FALLBACK = ["TARGET_UNAVAILABLE", "BINARY_MISMATCH", "BINARY_INVALID"];

/** Runs the binary's initialisers, after its headers have been checked. */
export async function openModule(
  { triple, build }: Candidate,
  data: Buffer,
  entrypoint: string,
): Promise<PackModule> {
  const tooOld = glibcProblem(checkBinary(data, triple).minGlibc);
  if (tooOld)
    throw new ReflowError("TARGET_UNAVAILABLE", tooOld, { hint: "build the pack on an older system" });
  const module = await (build.kind === "napi"
    ? openNative(data, build.sha256 as string, entrypoint)
    : openWasm(data, entrypoint));
  try {
    checkAbi("the binary", module.abiVersion);
  } catch (error) {
    await module.close();
    throw error;
  }
  return module;
}

export async function openBestTarget(
  file: PackFile,
  candidates: readonly Candidate[],
  passedOver: readonly SkippedTarget[],
): Promise<OpenedTarget> {
  const { manifest } = file;
  const skipped = [...passedOver];
  const hints: string[] = [];
  for (const candidate of candidates) {
    const tooOld = glibcProblem(candidate.build.min_glibc);
    if (tooOld) {
      skipped.push({ target: candidate.triple, reason: tooOld });
      hints.push("build the pack on an older system");
      continue;
    }
    const data = file.read(candidate.build.file);
    try {
      return { ...candidate, module: await openModule(candidate, data, manifest.entrypoint), skipped };
    } catch (error) {
      if (!(error instanceof ReflowError && WORTH_A_FALLBACK.includes(error.code))) {
        throw errorAt(`${packLabel(manifest)}, ${candidate.triple}`, error, "BINARY_NOT_A_PACK");
      }
      skipped.push({ target: candidate.triple, reason: error.summary });
      hints.push(...error.hints);
    }
  }
  throw nothingLoads(manifest, skipped, hints);
}
