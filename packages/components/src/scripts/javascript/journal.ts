import type { Done } from "../protocol.js";

const CAPACITY = 256 * 1024;
const HEADER_BYTES = 4;

/**
 * The results of a run's earlier ticks, in memory that the thread shares with its host. A message for each would wake
 * the host, which costs more than a small tick. Holding them in the thread would lose them when it is ended.
 */
export class Journal {
  readonly memory: SharedArrayBuffer;
  readonly #written: Int32Array;
  readonly #lines: Buffer;
  #read = 0;

  constructor(memory = new SharedArrayBuffer(HEADER_BYTES + CAPACITY)) {
    this.memory = memory;
    this.#written = new Int32Array(memory, 0, 1);
    this.#lines = Buffer.from(memory, HEADER_BYTES);
  }

  /** For the host, while the thread is idle. */
  clear(): void {
    this.#read = 0;
    Atomics.store(this.#written, 0, 0);
  }

  /** For the thread. Returns false for a result that has bytes or does not fit. */
  add(done: Done): boolean {
    if (done.outputs?.bytes || done.state?.bytes) return false;
    const line = `${JSON.stringify(done)}\n`;
    const at = Atomics.load(this.#written, 0);
    if (at + 3 * line.length > CAPACITY) return false;
    Atomics.store(this.#written, 0, at + this.#lines.write(line, at));
    return true;
  }

  /** For the host: what has been added since the last call. */
  take(): Done[] {
    const start = this.#read;
    this.#read = Atomics.load(this.#written, 0);
    const lines = this.#lines.toString("utf8", start, this.#read).split("\n");
    return lines.slice(0, -1).map((line) => JSON.parse(line));
  }
}
