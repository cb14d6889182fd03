import { ReflowError } from "#graph";
import { type Platform, platformOf } from "../triples.js";
import { type BinaryInfo, Bytes, damaged } from "./bytes.js";
import { readElf } from "./elf.js";
import { readMachO, readUniversal, THIN_MAGIC, UNIVERSAL_MAGIC } from "./mach-o.js";
import { readPe } from "./pe.js";

const ELF_MAGIC = 0x7f454c46;
const WASM_MAGIC = 0x0061736d;
const DOS_MAGIC = 0x4d5a;

const SYSTEM_NAMES = { linux: "Linux", freebsd: "FreeBSD", macos: "macOS", windows: "Windows", wasm: "WASM" };

function readWasm(data: Uint8Array): BinaryInfo {
  if (new Bytes(data, true).u32(4) !== 1) throw damaged("it is not a core WebAssembly module of version 1");
  return { format: "WASM", architectures: ["wasm32"], system: "wasm", loadable: true };
}

export const isWasm = (data: Uint8Array): boolean =>
  data.length >= 4 && new Bytes(data, false).u32(0) === WASM_MAGIC;

/** What the headers say, or nothing if this is not ELF, Mach-O, PE or WASM. Throws if they are damaged. */
export function identifyBinary(data: Uint8Array): BinaryInfo | undefined {
  if (data.length < 4) return undefined;
  const magic = new Bytes(data, false).u32(0);
  if (magic === ELF_MAGIC) return readElf(data);
  if (isWasm(data)) return readWasm(data);
  if (magic === UNIVERSAL_MAGIC) return readUniversal(data);
  if (new Bytes(data, true).u32(0) === THIN_MAGIC) return readMachO(data);
  return magic >>> 16 === DOS_MAGIC ? readPe(data) : undefined;
}

function describe({ arch, system, libc }: Platform): string {
  if (system === "wasm") return "WASM";
  return `${arch} ${SYSTEM_NAMES[system]}${libc ? ` with ${libc}` : ""}`;
}

function difference(binary: BinaryInfo, wanted: Platform): string | undefined {
  if (binary.system !== wanted.system) return "OS";
  if (!binary.architectures.includes(wanted.arch)) return "architecture";
  return binary.libc && wanted.libc && binary.libc !== wanted.libc ? "libc" : undefined;
}

/** The binary's headers, if they fit `triple`. Otherwise throws, saying what the binary is for. */
export function checkBinary(data: Uint8Array, triple: string): BinaryInfo {
  const binary = identifyBinary(data);
  if (!binary?.loadable) {
    const what = binary
      ? `a program or object file (${binary.format})`
      : "not an ELF, Mach-O, PE or WASM binary";
    throw new ReflowError("BINARY_INVALID", `the file is ${what}`, {
      hint: "a pack holds shared libraries (.node, .so, .dylib, .dll) and WASM modules",
    });
  }
  const wanted = platformOf(triple);
  const wrong = wanted && difference(binary, wanted);
  if (!wrong) return binary;
  const actual = describe({ ...binary, arch: binary.architectures.join(" and ") });
  throw new ReflowError(
    "BINARY_MISMATCH",
    `wrong ${wrong}: the binary is for ${actual}, but ${triple} is ${describe(wanted)}`,
    {
      hint: `build it for ${triple}, or file it under its own triple`,
    },
  );
}
