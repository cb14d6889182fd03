import { hostTriple, type Manifest, type ManifestTarget } from "#bundle";
import {
  compareVersions,
  GRAPHS_TARGET,
  hostGlibc,
  JS_TARGET,
  packLabel,
  platformOf,
  WASM_TRIPLE,
} from "#bundle/internal";
import { ABI_VERSION, isAbiCompatible } from "#core/abi";
import { ReflowError } from "#graph";
import { quote, suggestName } from "#graph/internal";
import { builtForRustReflow } from "./backends/native.js";
import type { SkippedTarget } from "./pack.js";

export interface Candidate {
  readonly triple: string;
  readonly build: ManifestTarget;
}

export function checkAbi(subject: string, version: number): void {
  if (isAbiCompatible(version)) return;
  throw new ReflowError("ABI_MISMATCH", `${subject}: pack ABI ${version} != host ABI ${ABI_VERSION}`, {
    hint: [
      "a host loads packs of its own major version (the thousands) whose minor is not newer",
      version > ABI_VERSION
        ? "upgrade reflow-ts, or use an older version of the pack"
        : "build the pack again with a current SDK",
    ],
  });
}

export function checkNotForeign(manifest: Manifest): void {
  if (Object.values(manifest.targets).every(({ kind }) => kind === undefined))
    throw builtForRustReflow(packLabel(manifest));
}

export function glibcProblem(minGlibc: string | undefined): string | undefined {
  const glibc = minGlibc && hostGlibc();
  if (!glibc || compareVersions(minGlibc, glibc) <= 0) return undefined;
  return `it needs glibc ${minGlibc}, and this host has ${glibc}`;
}

function noBuild(manifest: Manifest, triple: string, advice: string): ReflowError {
  return new ReflowError("TARGET_MISSING", `${packLabel(manifest)} has no build for triple ${triple}`, {
    hint: [`it has: ${Object.keys(manifest.targets).join(", ")}`, advice],
  });
}

/** The builds that this host could try, best first. Throws if the manifest alone shows that there are none. */
export function candidateTargets(manifest: Manifest, wanted: string | undefined): Candidate[] {
  const builds = Object.entries(manifest.targets).map(([triple, build]) => ({ triple, build }));
  checkNotForeign(manifest);
  checkAbi(packLabel(manifest), manifest.reflow_pack_abi_version);

  // A choice of target is a choice of code, and says nothing about a pack that has none.
  if (builds.every(({ build }) => build.kind === GRAPHS_TARGET)) return builds;

  const host = hostTriple();
  const native = builds.filter(({ triple, build }) => build.kind === "napi" && triple === host);
  const wasm = builds.filter(({ build }) => build.kind === "wasm");
  // In a browser, a js target would lack Node's modules, and have all the rights of the page.
  const js = host === WASM_TRIPLE ? [] : builds.filter(({ build }) => build.kind === "js");
  const runnable = [...native, ...wasm, ...js];
  const addIt = "add this triple under [targets.files] and build again";
  if (wanted === undefined) {
    if (runnable.length > 0) return runnable;
    if (host === WASM_TRIPLE)
      throw noBuild(manifest, host, "a browser runs only WASM, so this pack needs a server");
    throw noBuild(
      manifest,
      host,
      `add this triple, or a ${WASM_TRIPLE} fallback, under [targets.files] and build again`,
    );
  }
  const triple = wanted === "native" ? host : wanted === "wasm" ? WASM_TRIPLE : wanted;
  const chosen = wanted === "wasm" ? wasm : runnable.filter((candidate) => candidate.triple === triple);
  if (chosen.length > 0) return chosen;
  if (!Object.hasOwn(manifest.targets, triple) && triple !== JS_TARGET && !platformOf(triple)) {
    throw new ReflowError("TRIPLE_UNKNOWN", `unknown target ${quote(wanted)}`, {
      hint: suggestName(wanted, ["native", "wasm", ...Object.keys(manifest.targets)], "targets"),
    });
  }
  if (!Object.hasOwn(manifest.targets, triple)) throw noBuild(manifest, triple, addIt);
  throw new ReflowError(
    "TARGET_UNAVAILABLE",
    `the ${triple} build of ${packLabel(manifest)} cannot run on ${host}`,
    {
      hint: "leave out the target to let the loader choose",
    },
  );
}

/** Explains a fallback that the pack's contents force. */
export function missingNative(manifest: Manifest, wanted: string | undefined): SkippedTarget[] {
  const target = hostTriple();
  const hasNative = Object.values(manifest.targets).some((build) => build.kind === "napi");
  if (
    wanted !== undefined ||
    !hasNative ||
    target === WASM_TRIPLE ||
    manifest.targets[target]?.kind === "napi"
  )
    return [];
  return [{ target, reason: "the pack has no build for this triple" }];
}

export function nothingLoads(
  manifest: Manifest,
  skipped: readonly SkippedTarget[],
  hints: readonly string[],
): ReflowError {
  return new ReflowError("TARGET_UNAVAILABLE", `no build of ${packLabel(manifest)} loads on this host`, {
    hint: [...skipped.map(({ target, reason }) => `${target}: ${reason}`), ...hints],
  });
}
