import { describeThrown, ReflowError } from "./error.js";

/** An error as plain data, on its way to another process. */
export interface Failure {
  readonly code: string;
  readonly summary: string;
  readonly hints: readonly string[];
}

const LONGEST_TEXT = 4096;
const MOST_HINTS = 32;

export const clipped = (text: string): string =>
  text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;

/** Foreign errors get `code`. */
export function failureOf(thrown: unknown, code: string): Failure {
  const error = thrown instanceof ReflowError ? thrown : new ReflowError(code, describeThrown(thrown));
  return {
    code: error.code,
    summary: clipped(error.summary),
    hints: error.hints.slice(0, MOST_HINTS).map(clipped),
  };
}

export function fromFailure({ code, summary, hints }: Failure): ReflowError {
  return new ReflowError(code, summary, { hint: hints });
}
