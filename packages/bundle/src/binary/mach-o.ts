import { type BinaryInfo, Bytes, damaged } from "./bytes.js";

const CPUS: Partial<Record<number, string>> = { 16777223: "x86_64", 16777228: "aarch64" };

export const THIN_MAGIC = 0xfeedfacf;
export const UNIVERSAL_MAGIC = 0xcafebabe;
const [MH_DYLIB, MH_BUNDLE] = [6, 8];
const LC_SEGMENT_64 = 0x19;
const HEADER_BYTES = 32;
const MOST_SLICES = 16;

export function readMachO(data: Uint8Array): BinaryInfo {
  const bytes = new Bytes(data, true);
  if (bytes.u32(0) !== THIN_MAGIC) throw damaged("it holds something other than 64-bit Mach-O");
  for (let left = bytes.u32(16), at = HEADER_BYTES; left > 0; left--) {
    if (bytes.u32(at) === LC_SEGMENT_64) bytes.need(bytes.u64(at + 40), bytes.u64(at + 48));
    if (bytes.u32(at + 4) < 8) throw damaged("a load command has no length");
    at += bytes.u32(at + 4);
  }
  return {
    format: "Mach-O",
    architectures: [CPUS[bytes.u32(4)] ?? `processor ${bytes.u32(4)}`],
    system: "macos",
    loadable: [MH_DYLIB, MH_BUNDLE].includes(bytes.u32(12)),
  };
}

/** A universal binary is a table of slices, each a whole Mach-O file. */
export function readUniversal(data: Uint8Array): BinaryInfo {
  const bytes = new Bytes(data, false);
  const count = bytes.u32(4);
  if (count === 0 || count > MOST_SLICES) throw damaged(`it claims to have ${count} architectures`);
  const slices = Array.from({ length: count }, (_, index) => {
    const [offset, size] = [bytes.u32(16 + index * 20), bytes.u32(20 + index * 20)];
    return readMachO(data.subarray(bytes.need(offset, size), offset + size));
  });
  return {
    format: "Mach-O",
    architectures: slices.flatMap((slice) => slice.architectures),
    system: "macos",
    loadable: slices.every((slice) => slice.loadable),
  };
}
