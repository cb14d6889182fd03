import type { MessageKind } from "#core";
import type { Attributes, Edge, TraceEvent } from "./model.js";

// Events are rows of numbers until someone reads them, because an object or a SQL row for each costs many times
// what the packet does. Batches are stored as they are, so a field must keep its place and meaning.
//
//   bytes  0-7   time, a double                 flow            tick
//   word   2     id, less the batch's base
//   word   3     id less its parent's, or 0
//   word   4     site << 8 | code               TYPES[code]     TICK or FLUSH
//   word   5                                    size            duration, a float
//   word   6                                    queue depth     wait, a float
//   word   7                                    0               batch

const WORDS = 8;
export const ROW_BYTES = 4 * WORDS;
const [FIRST_ROWS, MOST_ROWS] = [32, 8192];
const MOST_EXTRA_BYTES = 2 ** 20;
const LARGEST_WORD = 2 ** 31 - 1;

const TYPES: readonly MessageKind[] = [
  ...(["Flow", "Event", "Boolean", "Integer", "Float", "String", "Object", "Array"] as const),
  ...(["Bytes", "Encoded", "StreamHandle", "Optional", "Any", "Error"] as const),
];
const TYPE_CODES = new Map(TYPES.map((type, code) => [type, code]));
const [TICK, FLUSH] = [128, 129];

export interface NodeName {
  readonly node: string;
  readonly template: string;
}

/** Where events happen. It remembers its place in the batch that last had one of them. */
export interface Site {
  readonly name: Edge | NodeName;
  batch: number;
  index: number;
}

/** What only few events have. */
export interface Extra {
  parents?: readonly number[];
  error?: string;
  content?: unknown;
  attributes?: Attributes;
}

export interface BatchData {
  readonly run: string;
  readonly base: number;
  readonly sites: readonly (Edge | NodeName)[];
  /** By row. */
  readonly extras: Readonly<Record<number, Extra>>;
  readonly rows: Uint8Array;
}

export class EventBatch implements Iterable<TraceEvent> {
  readonly data: BatchData;
  readonly count: number;
  readonly #view: DataView;

  constructor(data: BatchData) {
    const { buffer, byteOffset, byteLength } = data.rows;
    this.data = data;
    this.count = Math.floor(byteLength / ROW_BYTES);
    this.#view = new DataView(buffer, byteOffset, byteLength);
  }

  /** The least and the greatest of its ids, and of its times. */
  bounds(): { firstId: number; lastId: number; firstTime: number; lastTime: number } {
    let [firstId, lastId, firstTime, lastTime] = [Infinity, -Infinity, Infinity, -Infinity];
    for (let row = 0; row < this.count; row++) {
      const id = this.#idAt(row);
      const time = this.#view.getFloat64(row * ROW_BYTES, true);
      if (id < firstId) firstId = id;
      if (id > lastId) lastId = id;
      if (time < firstTime) firstTime = time;
      if (time > lastTime) lastTime = time;
    }
    return { firstId, lastId, firstTime, lastTime };
  }

  find(id: number): TraceEvent | undefined {
    for (let row = 0; row < this.count; row++) if (this.#idAt(row) === id) return this.#eventAt(row);
    return undefined;
  }

  *[Symbol.iterator](): Generator<TraceEvent> {
    for (let row = 0; row < this.count; row++) yield this.#eventAt(row);
  }

  #idAt(row: number): number {
    return this.data.base + this.#view.getInt32(row * ROW_BYTES + 8, true);
  }

  #eventAt(row: number): TraceEvent {
    const { run, sites, extras } = this.data;
    const [view, at, id] = [this.#view, row * ROW_BYTES, this.#idAt(row)];
    const word = (index: number): number => view.getInt32(at + 4 * index, true);
    const ms = (index: number): number => Math.round(view.getFloat32(at + 4 * index, true) * 1e6) / 1e6;
    const [code, site] = [word(4) & 0xff, sites[word(4) >>> 8]];
    const [time, parents] = [view.getFloat64(at, true), word(3) === 0 ? [] : [id - word(3)]];
    let event: TraceEvent;
    if (code < TICK) {
      const { from, fromPort, to, toPort } = site as Edge;
      const [type, size, queueDepth] = [TYPES[code] as string, word(5), word(6)];
      event = { kind: "flow", run, id, time, parents, from, fromPort, to, toPort, type, size, queueDepth };
    } else {
      const { node, template } = site as NodeName;
      const [durationMs, waitMs, batch, flush] = [ms(5), ms(6), word(7), code === FLUSH];
      event = { kind: "tick", run, id, time, parents, node, template, durationMs, waitMs, batch, flush };
    }
    return extras[row] ? Object.assign(event, extras[row]) : event;
  }
}

/** Fills one batch after another. */
export class BatchWriter {
  count = 0;
  private readonly run: string;
  private readonly onFull: () => void;
  private view = new DataView(new ArrayBuffer(FIRST_ROWS * ROW_BYTES));
  private capacity = FIRST_ROWS;
  private number = 1;
  private base = 0;
  private sites: (Edge | NodeName)[] = [];
  private extras: Record<number, Extra> = {};
  private extraBytes = 0;

  /** `onFull` must take the batch. */
  constructor(run: string, onFull: () => void) {
    this.run = run;
    this.onFull = onFull;
  }

  flow(
    site: Site,
    id: number,
    parent: number,
    time: number,
    type: MessageKind,
    size: number,
    depth: number,
  ): void {
    const at = this.row(site, id, parent, time, TYPE_CODES.get(type) as number);
    this.view.setInt32(at + 20, Math.min(size, LARGEST_WORD), true);
    this.view.setInt32(at + 24, depth, true);
    this.view.setInt32(at + 28, 0, true);
  }

  tick(
    site: Site,
    id: number,
    parent: number,
    time: number,
    ms: number,
    waitMs: number,
    batch: number,
    flush: boolean,
  ): void {
    const at = this.row(site, id, parent, time, flush ? FLUSH : TICK);
    this.view.setFloat32(at + 20, ms, true);
    this.view.setFloat32(at + 24, waitMs, true);
    this.view.setInt32(at + 28, batch, true);
  }

  /** Adds to the last event. */
  extend(extra: Extra, bytes: number): void {
    this.extras[this.count - 1] = extra;
    this.extraBytes += bytes;
  }

  take(): EventBatch {
    const { run, base, sites, extras, view, count } = this;
    const rows = new Uint8Array(view.buffer, 0, count * ROW_BYTES);
    // An observer may keep the batch, so one that is mostly empty is copied.
    const isFull = count === this.capacity;
    if (isFull) this.view = new DataView(new ArrayBuffer(view.byteLength));
    const batch = new EventBatch({ run, base, sites, extras, rows: isFull ? rows : rows.slice() });
    this.number++;
    this.count = this.extraBytes = 0;
    this.sites = [];
    this.extras = {};
    return batch;
  }

  private row(site: Site, id: number, parent: number, time: number, code: number): number {
    const isFar = Math.abs(id - this.base) > LARGEST_WORD && this.count > 0;
    if (isFar || this.count === MOST_ROWS || this.extraBytes > MOST_EXTRA_BYTES) this.onFull();
    else if (this.count === this.capacity) this.grow();
    if (this.count === 0) this.base = id;
    if (site.batch !== this.number) {
      site.batch = this.number;
      site.index = this.sites.push(site.name) - 1;
    }
    const { view } = this;
    const at = this.count++ * ROW_BYTES;
    view.setFloat64(at, time, true);
    view.setInt32(at + 8, id - this.base, true);
    view.setInt32(at + 12, parent > 0 && id - parent < LARGEST_WORD ? id - parent : 0, true);
    view.setInt32(at + 16, (site.index << 8) | code, true);
    return at;
  }

  private grow(): void {
    const larger = new Uint8Array(4 * this.view.byteLength);
    larger.set(new Uint8Array(this.view.buffer));
    this.view = new DataView(larger.buffer);
    this.capacity *= 4;
  }
}
