import { Queue } from "#core/internal";
import type { EventChunk } from "../protocol.js";

const MOST_LENGTH = 8 * 2 ** 20;

/** Where a reader is in a log: after so many chunks, which stand for so many events. */
export interface Cursor {
  chunks: number;
  events: number;
}

export const startOfLog = (): Cursor => ({ chunks: 0, events: 0 });

/** An execution's latest events. Each reader has its own place in them, so a slow one costs no memory. */
export class EventLog {
  /** In characters. */
  length = 0;
  closed = false;
  readonly #chunks = new Queue<EventChunk>();
  readonly #dropped = startOfLog();

  add(chunk: EventChunk): void {
    this.#chunks.push(chunk);
    this.length += chunk.text.length;
    while (this.length > MOST_LENGTH && this.#chunks.length > 1) this.#dropOldest();
  }

  close(timestamp: number): void {
    this.add({ text: `{"_type":"NetworkShutdown","timestamp":${timestamp}}`, weight: 1 });
    this.closed = true;
  }

  /** Keeps only the last chunk, which says that the execution has ended. */
  discard(): void {
    while (this.#chunks.length > 1) this.#dropOldest();
  }

  /** The next few events, as JSON; or none, if the reader has had them all. */
  read(cursor: Cursor): string[] {
    const dropped = this.#dropped;
    if (cursor.chunks < dropped.chunks) {
      const count = dropped.events - cursor.events;
      Object.assign(cursor, dropped);
      return [JSON.stringify({ _type: "EventsDropped", count, timestamp: Date.now() })];
    }
    if (cursor.chunks === dropped.chunks + this.#chunks.length) return [];
    const { text, weight } = this.#chunks.at(cursor.chunks++ - dropped.chunks);
    cursor.events += weight;
    return text.split("\n");
  }

  *readAll(cursor: Cursor): Generator<string> {
    for (let lines = this.read(cursor); lines.length > 0; lines = this.read(cursor)) yield* lines;
  }

  #dropOldest(): void {
    const { text, weight } = this.#chunks.shift();
    this.length -= text.length;
    this.#dropped.chunks++;
    this.#dropped.events += weight;
  }
}
