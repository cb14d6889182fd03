import { EVENT_ID, type Event, getScalarValue, SCALAR_STYLE, YAMLException } from "js-yaml";
import { MAX_DEPTH } from "../../json-value.js";
import type { Spot } from "../places.js";

/** Aliases may add this many values and characters, or `GROWTH` times the file's length if that is more. */
const ALIAS_ALLOWANCE = { values: 1_000_000, characters: 64_000_000 };
const GROWTH = { values: 1, characters: 16 };

/** How much a value holds once its aliases are written out. */
interface Extent {
  values: number;
  characters: number;
  depth: number;
}

interface Value extends Extent {
  /** The index of its first event. */
  readonly first: number;
  members: number;
  closed: boolean;
}

function offsetOf(event: Event | undefined): number {
  if (event?.type === EVENT_ID.ALIAS) return event.anchorStart - 1;
  if (event?.type === EVENT_ID.SCALAR) {
    const isQuoted = event.style === SCALAR_STYLE.SINGLE_QUOTED || event.style === SCALAR_STYLE.DOUBLE_QUOTED;
    return isQuoted ? event.valueStart - 1 : event.valueStart;
  }
  return event && "start" in event ? event.start : 0;
}

/** How the parser's flat list of events nests, and where its aliases lead. Building it refuses alias bombs. */
export class Outline {
  /** The events that are keys of a mapping. */
  readonly keys: number[] = [];
  readonly #text: string;
  readonly #events: readonly Event[];
  /** For the first event of each value, the index after its last. */
  readonly #ends: Uint32Array;
  readonly #aliasTargets = new Map<number, number>();
  readonly #anchors = new Map<string, Value>();
  readonly #added = { values: 0, characters: 0 };
  readonly #members = new Map<number, Map<string, Spot>>();

  constructor(text: string, events: readonly Event[]) {
    this.#text = text;
    this.#events = events;
    this.#ends = new Uint32Array(events.length);
    const open: Value[] = [];
    for (const [index, event] of events.entries()) {
      const value = event.type === EVENT_ID.POP ? open.pop() : this.#begin(index, event);
      if (!value) continue;
      if (event.type === EVENT_ID.POP || value.closed) this.#finish(value, index, open.at(-1));
      else open.push(value);
    }
  }

  get root(): Spot {
    return { offset: Math.max(0, offsetOf(this.#events[1])), handle: 1 };
  }

  /** What the value that starts at this event holds. A merged or aliased member is where its anchor has it. */
  membersOf(handle: number): Map<string, Spot> {
    const first = this.#aliasTargets.get(handle) ?? handle;
    const members = this.#members.get(first) ?? this.#findMembers(first);
    this.#members.set(first, members);
    return members;
  }

  #findMembers(first: number): Map<string, Spot> {
    const members = new Map<string, Spot>();
    const inner = this.#inner(first);
    if (this.#events[first]?.type !== EVENT_ID.MAPPING) {
      for (const [position, handle] of inner.entries()) {
        const offset = offsetOf(this.#events[handle]);
        if (offset >= 0) members.set(String(position), { offset, handle });
      }
      return members;
    }
    for (let position = 0; position < inner.length; position += 2) {
      const [keyIndex = 0, handle = 0] = inner.slice(position, position + 2);
      const key = this.#events[this.#aliasTargets.get(keyIndex) ?? keyIndex];
      if (key?.type !== EVENT_ID.SCALAR) continue;
      const name = getScalarValue(this.#text, key);
      if (name === "<<" && key.style === SCALAR_STYLE.PLAIN) this.#merge(members, handle);
      else members.set(name, { offset: Math.max(0, offsetOf(this.#events[keyIndex])), handle });
    }
    return members;
  }

  #merge(members: Map<string, Spot>, handle: number): void {
    const first = this.#aliasTargets.get(handle) ?? handle;
    for (const source of this.#events[first]?.type === EVENT_ID.SEQUENCE ? this.#inner(first) : [first]) {
      for (const [name, spot] of this.membersOf(source)) if (!members.has(name)) members.set(name, spot);
    }
  }

  #inner(first: number): number[] {
    const inner: number[] = [];
    const last = (this.#ends[first] ?? 0) - 1;
    for (let index = first + 1; index < last; index = this.#ends[index] ?? last) inner.push(index);
    return inner;
  }

  #begin(first: number, event: Exclude<Event, { type: typeof EVENT_ID.POP }>): Value {
    const value: Value = { first, values: 1, characters: 0, depth: 1, members: 0, closed: false };
    if (event.type === EVENT_ID.DOCUMENT) return value;
    const anchor = event.anchorStart < 0 ? undefined : this.#text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS)
      return { ...value, ...this.#follow(first, anchor ?? ""), closed: true };
    if (anchor !== undefined) this.#anchors.set(anchor, value);
    if (event.type !== EVENT_ID.SCALAR) return value;
    return Object.assign(value, { characters: event.valueEnd - event.valueStart, depth: 0, closed: true });
  }

  #follow(alias: number, name: string): Extent {
    const target = this.#anchors.get(name) ?? this.#refuse(alias, "this alias has no anchor before it");
    if (!target.closed) this.#refuse(alias, "this alias is inside the value that it names");
    this.#aliasTargets.set(alias, target.first);
    for (const measure of ["values", "characters"] as const) {
      const limit = Math.max(ALIAS_ALLOWANCE[measure], GROWTH[measure] * this.#text.length);
      this.#added[measure] += target[measure];
      if (this.#added[measure] > limit) this.#refuse(alias, `aliases add more than ${limit} ${measure}`);
    }
    return { values: target.values, characters: target.characters, depth: target.depth };
  }

  #finish(value: Value, last: number, parent: Value | undefined): void {
    value.closed = true;
    this.#ends[value.first] = last + 1;
    if (!parent) return;
    if (value.depth > MAX_DEPTH) this.#refuse(value.first, `values nest more than ${MAX_DEPTH} levels deep`);
    if (this.#events[parent.first]?.type === EVENT_ID.MAPPING && parent.members % 2 === 0)
      this.keys.push(value.first);
    parent.members++;
    parent.values += value.values;
    parent.characters += value.characters;
    parent.depth = Math.max(parent.depth, value.depth + 1);
  }

  #refuse(index: number, reason: string): never {
    YAMLException.throwAt(this.#text, offsetOf(this.#events[index]), reason);
  }
}
