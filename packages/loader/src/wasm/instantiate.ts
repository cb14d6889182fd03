import type { ExtismPluginOptions, Plugin } from "@extism/extism";
import { ReflowError } from "#graph";
import { describeThrown } from "#graph/internal";

/** Extism imports `node:wasi`, which prints an "experimental" warning that the user can do nothing about. */
function loadWasiQuietly(): void {
  const { emitWarning } = process;
  process.emitWarning = () => {};
  try {
    process.getBuiltinModule("node:wasi");
  } finally {
    process.emitWarning = emitWarning;
  }
}

export async function compileWasm(data: Uint8Array): Promise<WebAssembly.Module> {
  if (typeof WebAssembly === "undefined") {
    throw new ReflowError("TARGET_UNAVAILABLE", "this process has no WebAssembly", {
      hint: "run Node without --jitless",
    });
  }
  try {
    return await WebAssembly.compile(data as Uint8Array<ArrayBuffer>);
  } catch (cause) {
    throw new ReflowError(
      "TARGET_UNAVAILABLE",
      `the WASM module does not compile: ${describeThrown(cause)}`,
      {
        hint: "it is damaged, or uses a feature that this Node version lacks",
        cause,
      },
    );
  }
}

/** A plugin with WASI holds file handles, and Node warns or throws if those are collected unclosed. */
const open = new Set<Plugin>();

export async function closePlugin(plugin: Plugin): Promise<void> {
  await plugin.close();
  open.delete(plugin);
}

/** An instance with WASI, but without files, network or environment. */
export async function instantiate(module: WebAssembly.Module, options: ExtismPluginOptions): Promise<Plugin> {
  loadWasiQuietly();
  const { createPlugin } = await import("@extism/extism");
  try {
    const plugin = await createPlugin(
      { wasm: [{ module }] },
      { useWasi: true, enableWasiOutput: false, ...options },
    );
    open.add(plugin);
    return plugin;
  } catch (cause) {
    throw new ReflowError("TARGET_UNAVAILABLE", `the WASM module does not start: ${describeThrown(cause)}`, {
      hint: "docs/abi.md lists what a module may import",
      cause,
    });
  }
}
