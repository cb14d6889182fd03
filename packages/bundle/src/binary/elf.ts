import type { Libc } from "../triples.js";
import { compareVersions } from "../versions.js";
import { type BinaryInfo, Bytes, damaged } from "./bytes.js";

const MACHINES: Partial<Record<number, string>> = {
  3: "i686",
  21: "powerpc64le",
  22: "s390x",
  40: "armv7",
  62: "x86_64",
  183: "aarch64",
  243: "riscv64gc",
  258: "loongarch64",
};

const ET_DYN = 3;
const ELFOSABI_FREEBSD = 9;
const [PT_LOAD, PT_DYNAMIC] = [1, 2];
const [DT_NEEDED, DT_STRTAB, DT_FLAGS_1, DT_VERNEED] = [1, 5, 0x6ffffffb, 0x6ffffffe];
const DF_1_PIE = 0x08000000;
const VER_FLG_WEAK = 2;
/** Far more than any linker writes. The lists are linked by offsets, which a damaged file can make huge. */
const MOST_ENTRIES = 4096;

interface Segment {
  readonly type: number;
  readonly offset: number;
  readonly address: number;
  readonly size: number;
}

class Elf {
  readonly bytes: Bytes;
  readonly #word: 4 | 8;
  readonly #segments: Segment[];

  constructor(data: Uint8Array) {
    this.bytes = new Bytes(data, data[5] !== 2);
    this.#word = data[4] === 1 ? 4 : 8;
    const word = this.#word;
    const table = this.#address(24 + word);
    const [entrySize, count] = [this.bytes.u16(30 + 3 * word), this.bytes.u16(32 + 3 * word)];
    this.#segments = Array.from({ length: Math.min(count, MOST_ENTRIES) }, (_, index) => {
      const at = table + index * entrySize;
      const field = (position: number): number => this.#address(at + position * word);
      const segment = { type: this.bytes.u32(at), offset: field(1), address: field(2), size: field(4) };
      // The system maps segments without looking, so loading a truncated file would kill the process.
      if (segment.size > 0) this.bytes.need(segment.offset, segment.size);
      return segment;
    });
  }

  /** Pairs of tag and value. */
  dynamic(): [number, number][] {
    const segment = this.#segments.find(({ type }) => type === PT_DYNAMIC);
    const count = Math.min(MOST_ENTRIES, Math.floor((segment?.size ?? 0) / (2 * this.#word)));
    const entries: [number, number][] = [];
    for (let index = 0; segment && index < count; index++) {
      const at = segment.offset + index * 2 * this.#word;
      if (this.#address(at) === 0) break;
      entries.push([this.#address(at), this.#address(at + this.#word)]);
    }
    return entries;
  }

  offsetOf(address: number): number {
    const holds = (segment: Segment): boolean =>
      segment.type === PT_LOAD && address >= segment.address && address < segment.address + segment.size;
    const segment = this.#segments.find(holds);
    if (!segment) throw damaged("a table lies outside its segments");
    return segment.offset + address - segment.address;
  }

  /** The symbol versions that must be present, such as `GLIBC_2.34`. */
  neededVersions(table: number, strings: number): string[] {
    const names: string[] = [];
    let budget = MOST_ENTRIES;
    const walk = (first: number, nextAt: number, visit: (at: number) => void): void => {
      for (let at = first, step = 1; step > 0 && budget-- > 0; at += step) {
        visit(at);
        step = this.bytes.u32(at + nextAt);
      }
    };
    walk(table, 12, (library) =>
      walk(library + this.bytes.u32(library + 8), 12, (version) => {
        const optional = this.bytes.u16(version + 4) & VER_FLG_WEAK;
        if (!optional) names.push(this.bytes.name(strings + this.bytes.u32(version + 8)));
      }),
    );
    return names;
  }

  #address(at: number): number {
    return this.#word === 4 ? this.bytes.u32(at) : this.bytes.u64(at);
  }
}

function libcOf(libraries: readonly string[]): Libc | undefined {
  if (libraries.some((name) => /^(lib[cm]\.so\.6|ld-linux)/.test(name))) return "glibc";
  return libraries.some((name) => /^(libc\.so$|libc\.musl-|ld-musl-)/.test(name)) ? "musl" : undefined;
}

export function readElf(data: Uint8Array): BinaryInfo {
  const elf = new Elf(data);
  const dynamic = elf.dynamic();
  const values = (wanted: number): number[] =>
    dynamic.filter(([tag]) => tag === wanted).map(([, value]) => value);
  const [strings] = values(DT_STRTAB).map((address) => elf.offsetOf(address));
  const [versionTable] = values(DT_VERNEED).map((address) => elf.offsetOf(address));
  const libraries = strings === undefined ? [] : values(DT_NEEDED).map((at) => elf.bytes.name(strings + at));
  const versions =
    strings === undefined || versionTable === undefined ? [] : elf.neededVersions(versionTable, strings);
  const glibcVersions = versions.flatMap((name) => /^GLIBC_(\d+(?:\.\d+)+)$/.exec(name)?.[1] ?? []);
  const libc = libcOf(libraries) ?? (glibcVersions.length > 0 ? "glibc" : undefined);
  const machine = elf.bytes.u16(18);
  const freeBsd = elf.bytes.u8(7) === ELFOSABI_FREEBSD || libraries.includes("libc.so.7");
  return {
    format: "ELF",
    architectures: [MACHINES[machine] ?? `machine ${machine}`],
    system: freeBsd ? "freebsd" : "linux",
    loadable: elf.bytes.u16(16) === ET_DYN && !values(DT_FLAGS_1).some((flags) => flags & DF_1_PIE),
    libc,
    minGlibc: libc === "glibc" ? glibcVersions.sort(compareVersions).at(-1) : undefined,
  };
}
