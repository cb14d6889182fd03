export const WASM_TRIPLE = "wasm32-unknown-unknown";
/** Stands where a triple would, for a build that is one ES module. */
export const JS_TARGET = "js";
/** The target, and its kind, of a pack that has graphs and no code. */
export const GRAPHS_TARGET = "graphs";

/** The triples that suggestions come from. Any other with a known processor and system is accepted too. */
export const COMMON_TRIPLES = [
  "x86_64-unknown-linux-gnu",
  "aarch64-unknown-linux-gnu",
  "x86_64-unknown-linux-musl",
  "aarch64-unknown-linux-musl",
  "x86_64-apple-darwin",
  "aarch64-apple-darwin",
  "x86_64-pc-windows-msvc",
  "aarch64-pc-windows-msvc",
  WASM_TRIPLE,
] as const;

export type BinaryFormat = "ELF" | "Mach-O" | "PE" | "WASM";
export type System = "linux" | "freebsd" | "macos" | "windows" | "wasm";
export type Libc = "glibc" | "musl";

export interface Platform {
  readonly arch: string;
  readonly system: System;
  readonly libc?: Libc | undefined;
}

const ARCHITECTURES = /^(x86_64|aarch64|i686|armv7|riscv64gc|powerpc64le|s390x|loongarch64)$/;

const SYSTEMS: readonly [RegExp, System, Libc?][] = [
  [/^unknown-linux-gnu(eabihf)?$/, "linux", "glibc"],
  [/^unknown-linux-musl(eabihf)?$/, "linux", "musl"],
  [/^unknown-freebsd$/, "freebsd"],
  [/^apple-darwin$/, "macos"],
  [/^pc-windows-(msvc|gnu)$/, "windows"],
];

/** What a binary must be in order to be filed under `triple`, or nothing if it is no triple that Node runs on. */
export function platformOf(triple: string): Platform | undefined {
  if (triple === WASM_TRIPLE || triple === "wasm32-wasip1") return { arch: "wasm32", system: "wasm" };
  const [arch = "", ...rest] = triple.split("-");
  const match = SYSTEMS.find(([pattern]) => pattern.test(rest.join("-")));
  return match && ARCHITECTURES.test(arch) ? { arch, system: match[1], libc: match[2] } : undefined;
}
