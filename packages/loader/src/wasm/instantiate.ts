import type { CallContext, ExtismPluginOptions, Plugin } from "@extism/extism";
import { formatBytes, isWasm } from "#bundle/internal";
import { ReflowError } from "#graph";
import { describeThrown } from "#graph/internal";
import {
  ENVIRONMENT_MODULE,
  environmentFunctions,
  redirectEnvironment,
  runHiddenInitialisers,
} from "./environment.js";
import { httpFunctions } from "./http.js";
import { limitMemory, PAGE_BYTES } from "./module-bytes.js";
import type { Sandbox } from "./sandbox.js";

export const EXTISM_MODULE = "extism:host/env";
const SILENT = { error() {} } as unknown as Console;

export interface SandboxedModule {
  readonly module: WebAssembly.Module;
  readonly sandbox: Sandbox;
}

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

export async function compileWasm(data: Uint8Array, sandbox: Sandbox): Promise<SandboxedModule> {
  if (typeof WebAssembly === "undefined") {
    throw new ReflowError("TARGET_UNAVAILABLE", "this process has no WebAssembly", {
      hint: "run Node without --jitless",
    });
  }
  if (!isWasm(data)) {
    throw new ReflowError("BINARY_INVALID", "the binary is not a WASM module", {
      hint: "it is damaged, or its manifest names the wrong kind; build it again",
    });
  }
  const bytes = limitMemory(data, sandbox.memoryLimit);
  if (sandbox.env.length > 0) redirectEnvironment(bytes);
  try {
    return { module: await WebAssembly.compile(bytes as Uint8Array<ArrayBuffer>), sandbox };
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

/** Extism keeps what a module allocates through it outside the module's memory, so that needs a bound of its own. */
function allocateWithin(limit: number) {
  return (context: CallContext, size: bigint): bigint => {
    const address = size <= limit ? context.alloc(size) : 0n;
    // Extism keeps a block that it has refused, so the module must not go on.
    if (address === 0n)
      throw new Error(`it asked Extism for more than its memoryLimit of ${formatBytes(limit)}`);
    return address;
  };
}

/** An instance with WASI, which reaches only what its sandbox allows. */
export async function instantiate(
  { module, sandbox }: SandboxedModule,
  options: ExtismPluginOptions,
): Promise<Plugin> {
  loadWasiQuietly();
  const { createPlugin } = await import("@extism/extism");
  const { memoryLimit, files, env } = sandbox;
  let exports: WebAssembly.Exports = {};
  const functions = {
    ...options.functions,
    [EXTISM_MODULE]: { ...httpFunctions(sandbox), alloc: allocateWithin(memoryLimit) },
    [ENVIRONMENT_MODULE]: environmentFunctions(env, () => exports.memory as WebAssembly.Memory),
  };
  const memory = { maxPages: Math.ceil(memoryLimit / PAGE_BYTES), maxVarBytes: memoryLimit };
  let plugin: Plugin | undefined;
  try {
    plugin = await createPlugin(
      // Given a manifest instead, Extism would make Node load its whole HTTP client.
      module,
      {
        useWasi: true,
        enableWasiOutput: false,
        logger: SILENT,
        ...options,
        functions,
        memory,
        allowedPaths: files,
      },
    );
    open.add(plugin);
    ({ exports } = await plugin.getInstance());
    runHiddenInitialisers(exports);
    return plugin;
  } catch (cause) {
    if (plugin) await closePlugin(plugin);
    throw new ReflowError("TARGET_UNAVAILABLE", `the WASM module does not start: ${describeThrown(cause)}`, {
      hint: "docs/abi.md lists what a module may import",
      cause,
    });
  }
}

/** Says so, if a memory has grown from `before` bytes to where a failed growth is the likely cause of a trap. */
export function exhaustion(memory: WebAssembly.Memory, before: number, limit: number): string | undefined {
  // An array that doubles is refused when the memory is only a third full.
  const size = memory.buffer.byteLength;
  if (size === before || size * 4 < limit) return undefined;
  return `its memory had grown to ${formatBytes(size)}, and its memoryLimit is ${formatBytes(limit)}`;
}
