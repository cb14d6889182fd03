import { type BinaryInfo, Bytes, damaged } from "./bytes.js";

const MACHINES: Partial<Record<number, string>> = { 332: "i686", 34404: "x86_64", 43620: "aarch64" };

const SIGNATURE = 0x4550;
const IMAGE_FILE_DLL = 0x2000;
const SECTION_BYTES = 40;

export function readPe(data: Uint8Array): BinaryInfo {
  const bytes = new Bytes(data, true);
  const header = bytes.u32(0x3c);
  if (bytes.u32(header) !== SIGNATURE) throw damaged("it has no PE header");
  const sections = header + 24 + bytes.u16(header + 20);
  for (let index = 0; index < bytes.u16(header + 6); index++) {
    const section = sections + index * SECTION_BYTES;
    bytes.need(bytes.u32(section + 20), bytes.u32(section + 16));
  }
  const machine = bytes.u16(header + 4);
  return {
    format: "PE",
    architectures: [MACHINES[machine] ?? `machine ${machine}`],
    system: "windows",
    loadable: (bytes.u16(header + 22) & IMAGE_FILE_DLL) !== 0,
  };
}
