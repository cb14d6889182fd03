import { distance } from "fastest-levenshtein";

const MOST_LISTED = 12;
const LONGEST_COMPARED = 200;

/** A name as it appears in a message: quoted, with control characters escaped. */
export function quote(name: unknown): string {
  const text = String(name);
  return JSON.stringify(text.length > LONGEST_COMPARED ? `${text.slice(0, LONGEST_COMPARED)}…` : text);
}

export function nearestName(name: string, known: readonly string[]): string | undefined {
  const wanted = name.slice(0, LONGEST_COMPARED).toLowerCase();
  let nearest: string | undefined;
  let least = Math.max(2, Math.floor(wanted.length / 3)) + 1;
  for (const candidate of known) {
    if (Math.abs(candidate.length - wanted.length) >= least) continue;
    const edits = distance(wanted, candidate.toLowerCase());
    // Two edits turn any short name into any other, which is no likeness.
    const sharesLetters = edits < candidate.length || [...wanted].every((c) => candidate.includes(c));
    if (edits < least && sharesLetters) {
      nearest = candidate;
      least = edits;
    }
  }
  return nearest;
}

/** A hint for an unknown name: the nearest known one, or else what is known. `kind` is a plural. */
export function suggestName(name: unknown, known: Iterable<string>, kind: string): string {
  const names = [...known];
  const nearest = nearestName(String(name), names);
  if (nearest !== undefined) return `did you mean ${quote(nearest)}?`;
  if (names.length === 0) return `there are no ${kind}`;
  const more = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : "";
  return `the ${kind} are: ${names.slice(0, MOST_LISTED).map(quote).join(", ")}${more}`;
}
