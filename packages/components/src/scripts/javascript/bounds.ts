import { type Fault, MIB, type Wire } from "../protocol.js";

/** The host's event loop waits while it reads them, and they take far more memory there than as text. */
const MOST_VALUES = 500_000;
/** A state must fit in a new engine beside several copies of its text, or the script could never start again. */
const STATE_SHARE = 32;

/** Counts the items of all arrays and objects in JSON, up to just over `most`. */
function countValues(text: string, most: number): number {
  let count = 0;
  let inString = false;
  for (let at = 0; at < text.length && count <= most; at++) {
    const character = text[at];
    if (character === "\\") at++;
    else if (character === '"') inString = !inString;
    else if (!inString && (character === "," || character === "[" || character === "{")) count++;
  }
  return count;
}

export function tooManyValues(wire: Wire | undefined): Fault | undefined {
  if (!wire || wire.text.length <= MOST_VALUES || countValues(wire.text, MOST_VALUES) <= MOST_VALUES)
    return undefined;
  return { kind: "size", message: `a script's tick may give out ${MOST_VALUES} values at most` };
}

export function stateTooLarge({ text, bytes }: Wire, memoryLimit: number): Fault | undefined {
  const most = memoryLimit / STATE_SHARE;
  if (Buffer.byteLength(text) + (bytes?.length ?? 0) <= most) return undefined;
  const size = `${Number((most / MIB).toFixed(1))} MiB`;
  return {
    kind: "memory",
    message: `the script's state is over ${size}, which is 1/${STATE_SHARE} of its memory`,
  };
}
