import { brand } from "./copies.js";

export interface ReflowErrorOptions {
  /** What to do about it. Each entry becomes an indented line of the message. */
  hint?: string | readonly (string | undefined)[] | undefined;
  cause?: unknown;
}

/** Every error that reflow-ts raises: a stable `code`, what went wrong, and what to do. */
export class ReflowError extends Error {
  /** Stable across releases; `docs/errors.md` lists them all. */
  readonly code: string;
  /** What went wrong, without the hints. */
  readonly summary: string;
  readonly hints: readonly string[];

  constructor(code: string, summary: string, options: ReflowErrorOptions = {}) {
    const hints = [options.hint].flat().filter((hint) => hint !== undefined);
    const lines = [summary, ...hints.flatMap((hint) => hint.split("\n"))];
    super(lines.join("\n  "), "cause" in options ? { cause: options.cause } : undefined);
    this.code = code;
    this.summary = summary;
    this.hints = hints;
  }
}
ReflowError.prototype.name = "ReflowError";
brand(ReflowError, "ReflowError");

/** The text of anything that was thrown. */
export function describeThrown(thrown: unknown): string {
  if (thrown instanceof Error) return thrown.message || thrown.name;
  try {
    return typeof thrown === "object" ? JSON.stringify(thrown) : String(thrown);
  } catch {
    return "a value that cannot be printed";
  }
}

/** The same error, with the place where it arose in front. Foreign errors get `code`. */
export function errorAt(place: string, thrown: unknown, code: string): ReflowError {
  if (thrown instanceof ReflowError) {
    return new ReflowError(thrown.code, `${place}: ${thrown.summary}`, { hint: thrown.hints, cause: thrown });
  }
  return new ReflowError(code, `${place}: ${describeThrown(thrown)}`, { cause: thrown });
}
