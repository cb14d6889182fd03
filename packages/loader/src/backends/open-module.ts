import type { Manifest } from "#bundle";
import { checkBinary } from "#bundle/internal";
import { ReflowError } from "#graph";
import { type Candidate, checkAbi, glibcProblem } from "../targets.js";
import { CLOSED_SANDBOX, type Sandbox } from "../wasm/sandbox.js";
import type { PackModule } from "./module.js";
import { openNative } from "./native.js";

/** The parts of a manifest that say how to call a binary. */
export type Calling = Pick<Manifest, "entrypoint" | "extism">;

async function openByKind(
  { triple, build }: Candidate,
  data: Buffer,
  { entrypoint, extism }: Calling,
  sandbox: Sandbox,
): Promise<PackModule> {
  const digest = build.sha256 as string;
  if (build.kind === "js") return (await import("./js.js")).openJs(data, digest, entrypoint);
  const tooOld = glibcProblem(checkBinary(data, triple).minGlibc);
  if (tooOld)
    throw new ReflowError("TARGET_UNAVAILABLE", tooOld, { hint: "build the pack on an older system" });
  if (build.kind === "napi") return openNative(data, digest, entrypoint);
  const code = await (await import("../wasm/instantiate.js")).compileWasm(data, sandbox);
  const speaksAbi = WebAssembly.Module.exports(code.module).some(
    ({ name }) => name === "reflow_pack_abi_version",
  );
  if (speaksAbi) return (await import("./wasm.js")).openWasm(code, entrypoint);
  return (await import("../extism/open-plugin.js")).openPlugin(code, extism?.functions ?? []);
}

/** Runs the binary's initialisers on this thread, after its headers have been checked. */
export async function openModule(
  candidate: Candidate,
  data: Buffer,
  calling: Calling,
  sandbox = CLOSED_SANDBOX,
): Promise<PackModule> {
  const module = await openByKind(candidate, data, calling, sandbox);
  try {
    checkAbi("the binary", module.abiVersion);
  } catch (error) {
    await module.close();
    throw error;
  }
  return module;
}
