import { sum } from "./geometry.js";

// Labels are set in a monospaced font, so that their widths are known without measuring.

export const FONT_SIZE = { title: 13, detail: 10 } as const;
export type Font = keyof typeof FONT_SIZE;

const CELL_PER_EM = 0.61;
/** Beyond this, the middle of a text is never looked at. */
const MOST_READ = 400;
const PLAIN = /^[ -~]*$/;
/** What makes several code points one letter. Segmenting is slow, so other text goes without. */
const JOINING = /[\p{M}\p{Cf}\p{Emoji_Modifier}\p{Regional_Indicator}\u1100-\u11ff]/u;
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{1f000}-\u{3ffff}]|\p{Extended_Pictographic}/u;
/** XML forbids most of these, and the rest would be invisible or would reorder the text around them. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufffe\uffff]/gu;

let segmenter: Intl.Segmenter | undefined;

function lettersOf(text: string): string[] {
  if (!JOINING.test(text)) return [...text];
  segmenter ??= new Intl.Segmenter("en");
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

const cellsOf = (letter: string): number => (WIDE.test(letter) ? 2 : 1);

/** Text of a bounded length, in which every character can be seen and is allowed in XML. */
export function visible(text: string): string {
  const half = MOST_READ / 2;
  const short = text.length > MOST_READ ? `${text.slice(0, half)}…${text.slice(-half)}` : text;
  return short.replace(UNPRINTABLE, (character) => {
    const code = character.charCodeAt(0);
    // Unicode has a picture of each ASCII control character.
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : "\ufffd";
  });
}

export function textWidth(text: string, font: Font): number {
  const shown = visible(text);
  const cells = PLAIN.test(shown) ? shown.length : sum(lettersOf(shown).map(cellsOf));
  return Math.ceil(cells * FONT_SIZE[font] * CELL_PER_EM);
}

function takeCells(letters: readonly string[], cells: number): string[] {
  let used = 0;
  return letters.filter((letter) => {
    used += cellsOf(letter);
    return used <= cells;
  });
}

/** Shortens a text in its middle, since long names tend to differ at one end or the other. */
export function fitted(text: string, font: Font, width: number): string {
  const shown = visible(text);
  if (textWidth(shown, font) <= width) return shown;
  const cells = Math.floor(width / (FONT_SIZE[font] * CELL_PER_EM)) - 1;
  const letters = lettersOf(shown);
  const head = takeCells(letters, Math.ceil(cells / 2));
  const tail = takeCells(letters.toReversed(), Math.floor(cells / 2)).reverse();
  return `${head.join("")}…${tail.join("")}`;
}
