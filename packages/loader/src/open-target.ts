import type { Manifest } from "#bundle";
import { checkBinary, packLabel } from "#bundle/internal";
import { ReflowError } from "#graph";
import { errorAt } from "#graph/internal";
import { compileWasm } from "./backends/extism.js";
import { openJs } from "./backends/js.js";
import type { PackModule } from "./backends/module.js";
import { openNative } from "./backends/native.js";
import { openWasm } from "./backends/wasm.js";
import type { SkippedTarget } from "./pack.js";
import type { PackFile } from "./pack-file.js";
import { type Candidate, checkAbi, glibcProblem, nothingLoads } from "./targets.js";

export interface OpenedTarget extends Candidate {
  readonly module: PackModule;
  readonly skipped: readonly SkippedTarget[];
}

/** Faults of one build on this host. Any other error, such as a wrong digest, condemns the whole pack. */
const WORTH_A_FALLBACK = ["TARGET_UNAVAILABLE", "BINARY_MISMATCH", "BINARY_INVALID"];

/** The parts of a manifest that say how to call a binary. */
export type Calling = Pick<Manifest, "entrypoint" | "extism">;

async function openByKind(
  { triple, build }: Candidate,
  data: Buffer,
  { entrypoint, extism }: Calling,
): Promise<PackModule> {
  const digest = build.sha256 as string;
  if (build.kind === "js") return openJs(data, digest, entrypoint);
  const tooOld = glibcProblem(checkBinary(data, triple).minGlibc);
  if (tooOld)
    throw new ReflowError("TARGET_UNAVAILABLE", tooOld, { hint: "build the pack on an older system" });
  if (build.kind === "napi") return openNative(data, digest, entrypoint);
  const module = await compileWasm(data);
  const speaksAbi = WebAssembly.Module.exports(module).some(({ name }) => name === "reflow_pack_abi_version");
  if (speaksAbi) return openWasm(module, entrypoint);
  return (await import("./extism/open-plugin.js")).openPlugin(module, extism?.functions ?? []);
}

/** Runs the binary's initialisers, after its headers have been checked. */
export async function openModule(candidate: Candidate, data: Buffer, calling: Calling): Promise<PackModule> {
  const module = await openByKind(candidate, data, calling);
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
      return { ...candidate, module: await openModule(candidate, data, manifest), skipped };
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
