import { closeSync, openSync, readSync, statSync } from "node:fs";
import { crc32 } from "node:zlib";
import { fileError } from "./files.js";
import { LIMITS } from "./limits.js";

/** A zip's index is at its end. One that is larger than this is read with the whole file. */
const TAIL_BYTES = 1 << 17;
const CHUNK_BYTES = 1 << 18;
const WORTH_IT_BYTES = 1 << 22;

/** A large file of which only the parts that are asked for are read. The rest of `data` is zeros, which take no memory. */
export class SparseFile {
  readonly data: Buffer;
  readonly #path: string;

  private constructor(path: string, size: number) {
    this.#path = path;
    this.data = Buffer.alloc(size);
  }

  /** With its first bytes and its end read; or nothing, for what is better read whole. */
  static open(path: string): SparseFile | undefined {
    const stats = statSync(path);
    if (!stats.isFile() || stats.size < WORTH_IT_BYTES || stats.size > LIMITS.bundleBytes) return undefined;
    const file = new SparseFile(path, stats.size);
    file.fill(0, 4);
    file.fill(stats.size - TAIL_BYTES, stats.size);
    return file;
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
    let fd: number | undefined;
    try {
      fd = openSync(this.#path, "r");
      const last = Math.min(end, this.data.length);
      for (let at = start, count = 1; at < last && count > 0; at += count) {
        const chunk = place(at, last - at);
        count = readSync(fd, chunk, 0, chunk.length, at);
        take?.(chunk.subarray(0, count));
      }
    } catch (cause) {
      throw fileError("read", this.#path, cause);
    } finally {
      if (fd !== undefined) closeSync(fd);
    }
  }
}
