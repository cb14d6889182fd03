import { invalidOption } from "../errors.js";

/** `*` stands for any text. A regular expression could take for ever on a name that a peer has chosen. */
export function matchesPattern(pattern: string, name: string): boolean {
  const [first = "", ...rest] = pattern.split("*");
  const last = rest.pop();
  if (last === undefined) return name === pattern;
  let at = name.startsWith(first) ? first.length : -1;
  for (const piece of rest) {
    const found = at < 0 ? -1 : name.indexOf(piece, at);
    at = found < 0 ? -1 : found + piece.length;
  }
  return at >= 0 && name.length - last.length >= at && name.endsWith(last);
}

export function patternList(patterns: readonly string[], option: string): (name: string) => boolean {
  if (!Array.isArray(patterns) || !patterns.every((each) => typeof each === "string"))
    throw invalidOption(`${option} must be a list of patterns`, 'write it as ["text.*"]');
  return (name) => patterns.some((pattern) => matchesPattern(pattern, name));
}
