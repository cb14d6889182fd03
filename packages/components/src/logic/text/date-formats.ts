import { quote } from "#graph/internal";
import { badKey } from "../building/settings.js";

/** Luxon's token for each of strftime's directives. */
const TOKENS: Readonly<Record<string, string>> = {
  Y: "yyyy",
  y: "yy",
  m: "MM",
  "-m": "M",
  B: "MMMM",
  b: "MMM",
  d: "dd",
  "-d": "d",
  j: "ooo",
  A: "EEEE",
  a: "EEE",
  u: "E",
  G: "kkkk",
  V: "WW",
  q: "q",
  H: "HH",
  "-H": "H",
  I: "hh",
  "-I": "h",
  p: "a",
  M: "mm",
  S: "ss",
  "3f": "SSS",
  ".3f": ".SSS",
  z: "ZZZ",
  ":z": "ZZ",
  Z: "ZZZZ",
  s: "X",
  F: "yyyy-MM-dd",
  T: "HH:mm:ss",
  R: "HH:mm",
};

/** Luxon reads a date with a regular expression of the host's, whose time can double with each directive. */
const MOST_DIRECTIVES = 16;

export const DIRECTIVES = Object.keys(TOKENS)
  .map((name) => `%${name}`)
  .join(" ");

/** A format of strftime's, in pieces that are each a literal text or a format of Luxon's. */
export function parseFormat(
  key: string,
  format: string,
): { readonly text?: string; readonly token?: string }[] {
  const pieces = format.split(/%([-:]?\.?\d?.?)/s);
  if (pieces.length > 2 * MOST_DIRECTIVES + 1)
    throw badKey(key, `it has more than ${MOST_DIRECTIVES} directives`, "shorten it");
  return pieces.map((piece, at) => {
    if (at % 2 === 0 || piece === "%") return { text: piece };
    if (Object.hasOwn(TOKENS, piece)) return { token: TOKENS[piece] as string };
    throw badKey(key, `there is no directive ${quote(`%${piece}`)}`, `the directives are ${DIRECTIVES}`);
  });
}

/** The whole of a format as one of Luxon's, for reading. It also takes a day, month or hour without its leading zero. */
export function readingFormat(key: string, format: string): string {
  const pieces = parseFormat(key, format);
  const quoted = (text: string): string =>
    text.replace(/[^']+|'/g, (part) => (part === "'" ? "''" : `'${part}'`));
  const isDelimited = (at: number): boolean =>
    pieces[at + 1]?.text !== "" || (at + 2 === pieces.length && pieces[at - 1]?.text !== "");
  return pieces
    .map(({ text = "", token }, at) => {
      if (!token) return quoted(text);
      return /^(MM|dd|HH|hh)$/.test(token) && isDelimited(at) ? token.slice(1) : token;
    })
    .join("");
}
