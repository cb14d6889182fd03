import { malformedFrame } from "#core/internal";
import { ReflowError } from "#graph";
import { describeThrown } from "#graph/internal";
import {
  closePlugin,
  EXTISM_MODULE,
  exhaustion,
  instantiate,
  type SandboxedModule,
} from "../wasm/instantiate.js";
import { lazyCalls, type PackModule, requireExport } from "./module.js";

const encoder = new TextEncoder();

/** Frames go straight through the instance's memory. Extism's own call path costs microseconds per call. */
export async function openWasm(code: SandboxedModule, entrypoint: string): Promise<PackModule> {
  const usesExtism = WebAssembly.Module.imports(code.module).some(({ module }) => module === EXTISM_MODULE);
  let exhausted: string | undefined;

  // Growing the memory detaches old views, so take a fresh one after each call.
  const memoryAt = (pointer: number, length?: number): Uint8Array => {
    const { buffer } = exports.memory as WebAssembly.Memory;
    const start = pointer >>> 0;
    if (start + (length ?? 0) > buffer.byteLength)
      throw malformedFrame("it lies outside the module's memory");
    return new Uint8Array(buffer, start, length);
  };

  /** WASM cannot catch its own traps, so the SDK asks the host to call it back and catch them. */
  const guard = (_context: unknown, task: number, text: number, capacity: number): number => {
    const memory = exports.memory as WebAssembly.Memory;
    const before = memory.buffer.byteLength;
    try {
      (exports.reflow_pack_guarded as (task: number) => void)(task);
      return 0;
    } catch (trap) {
      const full = exhaustion(memory, before, code.sandbox.memoryLimit);
      exhausted ??= full;
      const reason = `WASM trap: ${describeThrown(trap)}${full ? `; ${full}` : ""}`;
      return encoder.encodeInto(reason, memoryAt(text, capacity)).written;
    } finally {
      // Extism frees the blocks of a call only in its own call path.
      if (usesExtism) void plugin.reset();
    }
  };

  const plugin = await instantiate(code, { functions: { reflow: { guard } } });
  const { exports } = await plugin.getInstance();
  const calls = lazyCalls<(actor: number) => number>(exports, entrypoint);
  return {
    abiVersion: requireExport<() => number>(exports, "reflow_pack_abi_version")() >>> 0,
    call(name, actor, request) {
      const call = calls()[name];
      exhausted = undefined;
      if (!(exports.memory instanceof WebAssembly.Memory)) requireExport({}, "memory");
      const reserve = requireExport<(length: number) => number>(exports, "reflow_pack_request");
      try {
        const pointer = reserve(request.length);
        if (pointer === 0) throw new Error(`no memory for a request of ${request.length} bytes`);
        memoryAt(pointer, request.length).set(request);
        return memoryAt(call(actor));
      } catch (cause) {
        if (cause instanceof ReflowError) throw cause;
        throw new ReflowError("PACK_TRAP", `WASM trap: ${describeThrown(cause)}`, {
          hint: "it happened outside any tick, so the module is out of memory or its SDK is at fault",
          cause,
        });
      }
    },
    exhausted: () => exhausted,
    close: () => closePlugin(plugin),
  };
}
