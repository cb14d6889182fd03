import { Queue } from "./queue.js";

/** What a stream's reader receives. */
export type StreamFrame =
  | { kind: "data"; data: Uint8Array; error?: undefined }
  | { kind: "error"; error: string; data?: undefined }
  | { kind: "end" | "closed" | "timeout"; data?: undefined; error?: undefined };

const HAS_ROOM = Promise.resolve(true);
const CANCELLED = Promise.resolve(false);

/** The bounded buffer between a stream's writer and its reader. */
export class Channel {
  finished = false;
  cancelled = false;
  /** Called once, if the reader gives up. */
  onCancel: (() => void) | undefined;
  readonly #frames = new Queue<StreamFrame>();
  readonly #readers = new Set<(frame: StreamFrame) => void>();
  #writers: ((accepted: boolean) => void)[] = [];
  readonly #capacity: number;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get full(): boolean {
    return this.#frames.length >= this.#capacity;
  }

  put(frame: StreamFrame): void {
    if (frame.kind !== "data") this.finished = true;
    if (this.cancelled) return;
    const [reader] = this.#readers;
    if (reader) reader(frame);
    else this.#frames.push(frame);
    if (this.finished) this.#closeReaders();
  }

  room(): Promise<boolean> {
    if (this.cancelled) return CANCELLED;
    return this.full ? new Promise((resolve) => this.#writers.push(resolve)) : HAS_ROOM;
  }

  take(timeoutMs: number | undefined): Promise<StreamFrame> {
    if (this.#frames.length > 0) {
      const frame = this.#frames.shift();
      if (!this.full) this.#releaseWriters();
      return Promise.resolve(frame);
    }
    if (this.finished || this.cancelled) return Promise.resolve({ kind: "closed" });
    return new Promise((resolve) => {
      const reader = (frame: StreamFrame): void => {
        clearTimeout(timer);
        this.#readers.delete(reader);
        resolve(frame);
      };
      const timer =
        timeoutMs === undefined ? undefined : setTimeout(() => reader({ kind: "timeout" }), timeoutMs);
      this.#readers.add(reader);
    });
  }

  cancel(): void {
    if (this.cancelled) return;
    this.cancelled = true;
    this.#frames.clear();
    this.#releaseWriters();
    this.#closeReaders();
    this.onCancel?.();
  }

  #releaseWriters(): void {
    for (const resolve of this.#writers) resolve(!this.cancelled);
    this.#writers = [];
  }

  #closeReaders(): void {
    for (const reader of this.#readers) reader({ kind: "closed" });
  }
}
