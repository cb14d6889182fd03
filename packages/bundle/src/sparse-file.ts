import { closeSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { crc32 } from "node:zlib";
import { fileError } from "./files.js";
import { LIMITS } from "./limits.js";

const CHUNK_BYTES = 1 << 18;
const WORTH_IT_BYTES = 1 << 22;

/** A large file of which only the parts that are asked for are read. The rest of `data` is zeros, which take no memory. */
export class SparseFile {
  readonly data: Buffer;
  readonly #path: string;
  /** Kept open, so that all parts come from one file, even if another is renamed over it. */
  #fd: number;

  private constructor(path: string) {
    this.#path = path;
    this.#fd = openSync(path, "r");
    const { size } = fstatSync(this.#fd);
    this.data = Buffer.alloc(size > LIMITS.bundleBytes ? 0 : size);
  }

  /** Nothing, for what is better read whole. */
  static open(path: string): SparseFile | undefined {
    const stats = statSync(path);
    if (!stats.isFile() || stats.size < WORTH_IT_BYTES || stats.size > LIMITS.bundleBytes) return undefined;
    return new SparseFile(path);
  }

  close(): void {
    closeSync(this.#fd);
    this.#fd = -1;
  }

  fill(start: number, end: number): void {
    this.#read(start, end, (at, length) => this.data.subarray(at, at + length));
  }

  /** The CRC-32 of a range. It is read through a small buffer, since fresh memory costs more than reading does. */
  checksum(start: number, end: number): number {
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    let sum = 0;
    this.#read(
      start,
      end,
      (_at, length) => buffer.subarray(0, length),
      (chunk) => (sum = crc32(chunk, sum)),
    );
    return sum;
  }

  #read(
    start: number,
    end: number,
    place: (at: number, length: number) => Buffer,
    take?: (chunk: Buffer) => void,
  ): void {
    try {
      const last = Math.min(end, this.data.length);
      for (let at = start, count = 1; at < last && count > 0; at += count) {
        const chunk = place(at, last - at);
        count = readSync(this.#fd, chunk, 0, chunk.length, at);
        take?.(chunk.subarray(0, count));
      }
    } catch (cause) {
      throw fileError("read", this.#path, cause);
    }
  }
}
