import { moveImports, renameExports } from "./module-bytes.js";

// Extism's WASI has an empty environment, and cannot be given one. So a module that is granted variables gets
// those two functions from here. They need its memory, which is known only after Extism has run its
// initialisers; so these are hidden from Extism, and run afterwards.

const WASI = "wasi_snapshot_preview1";
export const ENVIRONMENT_MODULE = "reflow:wasi_p1_environ";
const INITIALISERS = new Map([
  ["_initialize", "~initialize"],
  ["hs_init", "hs~init"],
]);

export function redirectEnvironment(bytes: Uint8Array): void {
  moveImports(bytes, WASI, ENVIRONMENT_MODULE, ["environ_get", "environ_sizes_get"]);
  renameExports(bytes, INITIALISERS);
}

export function runHiddenInitialisers(exports: WebAssembly.Exports): void {
  for (const name of INITIALISERS.values()) (exports[name] as (() => void) | undefined)?.();
}

export function environmentFunctions(variables: readonly string[], memory: () => WebAssembly.Memory) {
  const entries = variables.map((variable) => Buffer.from(`${variable}\0`));
  const store = (address: number, value: number): void =>
    new DataView(memory().buffer).setUint32(address >>> 0, value, true);
  return {
    environ_sizes_get(_context: unknown, count: number, bytes: number): number {
      store(count, entries.length);
      store(bytes, Buffer.concat(entries).length);
      return 0;
    },
    environ_get(_context: unknown, pointers: number, text: number): number {
      let at = text >>> 0;
      for (const [index, entry] of entries.entries()) {
        store(pointers + index * 4, at);
        new Uint8Array(memory().buffer).set(entry, at);
        at += entry.length;
      }
      return 0;
    },
  };
}
