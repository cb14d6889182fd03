import { ReflowError } from "#graph";
import type { BinaryFormat, Libc, System } from "../triples.js";

/** What a binary's headers say about where it runs. */
export interface BinaryInfo {
  readonly format: BinaryFormat;
  /** More than one in a universal macOS binary. */
  readonly architectures: readonly string[];
  readonly system: System;
  /** False for a program or an object file. */
  readonly loadable: boolean;
  /** Missing when the binary links to no C library. */
  readonly libc?: Libc | undefined;
  readonly minGlibc?: string | undefined;
}

export function damaged(problem: string): ReflowError {
  return new ReflowError("BINARY_INVALID", `the binary is cut short or damaged: ${problem}`, {
    hint: "build or download it again",
  });
}

/** Reads a binary's headers, where any offset may be a lie. */
export class Bytes {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #little: boolean;

  constructor(bytes: Uint8Array, littleEndian: boolean) {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#little = littleEndian;
  }

  /** Throws unless the file has `length` bytes at `at`. */
  need(at: number, length: number): number {
    if (at >= 0 && at + length <= this.#bytes.length) return at;
    throw damaged(`its headers point at byte ${at + length}, but it has ${this.#bytes.length}`);
  }

  u8(at: number): number {
    return this.#view.getUint8(this.need(at, 1));
  }

  u16(at: number): number {
    return this.#view.getUint16(this.need(at, 2), this.#little);
  }

  u32(at: number): number {
    return this.#view.getUint32(this.need(at, 4), this.#little);
  }

  u64(at: number): number {
    return Number(this.#view.getBigUint64(this.need(at, 8), this.#little));
  }

  /** A zero-terminated name, of which only the start matters. */
  name(at: number): string {
    const start = this.#bytes.subarray(this.need(at, 1), at + 64);
    const end = start.indexOf(0);
    return String.fromCharCode(...(end < 0 ? start : start.subarray(0, end)));
  }
}
