// Letters, digits and lower case by the pack's own tables, which the native build shares.
import { CASE_IGNORABLE, CASED, LOWER, WORD } from "./unicode-tables";

const DOTTED_I = 0x130;
const SIGMA = 0x3a3;
const FINAL_SIGMA = 0x3c2;

/** How many of the table's entries, which are `width` numbers each, start at or before `code`. */
function entriesUpTo(table: StaticArray<i32>, width: i32, code: i32): i32 {
  let low = 0;
  let high = table.length / width;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (table[middle * width] <= code) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A table lists the code points at which membership flips, starting outside. */
function contains(table: StaticArray<i32>, code: i32): bool {
  return entriesUpTo(table, 1, code) % 2 === 1;
}

export function isWordCharacter(code: i32): bool {
  return contains(WORD, code);
}

function simpleLower(code: i32): i32 {
  const run = (entriesUpTo(LOWER, 4, code) - 1) * 4;
  const inRun = run >= 0 && code <= LOWER[run + 1] && (code - LOWER[run]) % LOWER[run + 2] === 0;
  return inRun ? code + LOWER[run + 3] : code;
}

function nextIsCased(word: i32[], from: i32, step: i32): bool {
  let at = from + step;
  while (at >= 0 && at < word.length && contains(CASE_IGNORABLE, word[at])) at += step;
  return at >= 0 && at < word.length && contains(CASED, word[at]);
}

/** Unicode's full lower-casing, without a locale. */
export function toLower(word: i32[]): string {
  const lower: string[] = [];
  for (let at = 0; at < word.length; at++) {
    const code = word[at];
    const isFinalSigma = code === SIGMA && nextIsCased(word, at, -1) && !nextIsCased(word, at, 1);
    lower.push(
      code === DOTTED_I ? "i\u0307" : String.fromCodePoint(isFinalSigma ? FINAL_SIGMA : simpleLower(code)),
    );
  }
  return lower.join("");
}
