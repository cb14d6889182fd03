import type { JsonPath } from "../place.js";

/** Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A path that leads nowhere gets the place of its nearest ancestor. A field's place is that of its key. */
export type Locate = (path: JsonPath) => Position;

/** A value in a text: where it is shown to be, and what its syntax needs to find the values inside it. */
export interface Spot {
  readonly offset: number;
  readonly handle: number;
  children?: Map<string, Spot>;
}

export function describePlace({ line, column }: Position): string {
  return `line ${line}, column ${column}`;
}

function lineStartsOf(text: string): number[] {
  const starts = [0];
  for (const match of text.matchAll(/\r\n?|\n/g)) starts.push(match.index + match[0].length);
  return starts;
}

/** Turns offsets into places. The lines are counted once, at the first call. */
export function placesIn(text: string): (offset: number) => Position {
  let starts: number[] | undefined;
  return (offset) => {
    starts ??= lineStartsOf(text);
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
  };
}

/** Follows paths down from `root`. Each value is opened once, and only if a path goes into it. */
export function locateInTree(text: string, root: Spot, open: (handle: number) => Map<string, Spot>): Locate {
  const placeOf = placesIn(text);
  return (path) => {
    let spot = root;
    for (const step of path) {
      spot.children ??= open(spot.handle);
      const child = spot.children.get(String(step));
      if (!child) break;
      spot = child;
    }
    return placeOf(spot.offset);
  };
}
