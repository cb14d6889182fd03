import { toNamespacedPath } from "node:path";
import { MAX_FRAME_BYTES, malformedFrame, Oversize } from "#core/internal";
import { ReflowError } from "#graph";
import { describeThrown } from "#graph/internal";
import { cachedAddon } from "../cache.js";
import { lazyCalls, type PackModule, requireExport } from "./module.js";

const FIRST_REPLY_BYTES = 1 << 16;

const [RTLD_NOW, RTLD_NODELETE_ON_LINUX] = [0x2, 0x1000];
/**
 * Bound lazily, a function that is defined nowhere would kill the process at its first call.
 * And a worker thread closes its addons as it ends, after which glibc would run destructors that are gone.
 */
const DLOPEN_FLAGS = process.platform === "linux" ? RTLD_NOW | RTLD_NODELETE_ON_LINUX : RTLD_NOW;

type NativeCall = (actor: number, request: Uint8Array, reply: Uint8Array) => number;

export function builtForRustReflow(subject: string): ReflowError {
  return new ReflowError(
    "PACK_FOREIGN",
    `${subject} was built for the Rust Reflow, and cannot load in reflow-ts`,
    {
      hint: "its binaries are tied to one Rust compiler version; build its actors again with a reflow-ts SDK",
    },
  );
}

/** Opening a library runs its initialisers, so one that is plainly no addon is refused unopened. */
export function checkIsAddon(data: Buffer): void {
  if (data.includes("napi_register_module_v") || data.includes("napi_module_register")) return;
  if (data.includes("reflow_pack_abi_version")) throw builtForRustReflow("the binary");
  throw new ReflowError("BINARY_NOT_A_PACK", "the binary is not a Node-API addon", {
    hint: "build it with one of the reflow-ts SDKs",
  });
}

function dlopen(path: string): Record<string, unknown> {
  const addon = { exports: {} };
  try {
    process.dlopen(addon, toNamespacedPath(path), DLOPEN_FLAGS);
    return addon.exports;
  } catch (cause) {
    const problem = describeThrown(cause)
      .replaceAll(`${path}: `, "")
      .replaceAll(` (required by ${path})`, "");
    const noexec = /failed to map segment|not permitted/i.test(problem);
    throw new ReflowError("TARGET_UNAVAILABLE", `the system would not load it: ${problem}`, {
      hint: noexec
        ? "the pack cache may be on a noexec mount; set REFLOW_PACK_CACHE to another folder"
        : "install what it needs, or use a build made for this system",
      cause,
    });
  }
}

/** Node never unloads an addon, so closing one only lets go of it. */
export async function openNative(data: Buffer, digest: string, entrypoint: string): Promise<PackModule> {
  checkIsAddon(data);
  const exports = dlopen(await cachedAddon(data, digest));
  const calls = lazyCalls<NativeCall>(exports, entrypoint);
  let reply = new Uint8Array(FIRST_REPLY_BYTES);
  let lastLength = 0;
  const oversize = new Oversize();
  return {
    abiVersion: requireExport<() => number>(exports, "reflow_pack_abi_version")(),
    call(name, actor, request) {
      if (oversize.isDue(reply.length, lastLength)) reply = new Uint8Array(FIRST_REPLY_BYTES);
      lastLength = calls()[name](actor, request, reply);
      if (!(lastLength >= 0 && lastLength <= MAX_FRAME_BYTES))
        throw malformedFrame(`its length is ${lastLength}`);
      if (lastLength > reply.length) {
        reply = new Uint8Array(Math.min(MAX_FRAME_BYTES, lastLength * 1.5));
        requireExport<(reply: Uint8Array) => void>(exports, "reflow_pack_reply")(reply);
      }
      return reply.subarray(0, lastLength);
    },
    close: async () => {},
  };
}
