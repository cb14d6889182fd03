import { ReflowError } from "#graph";
import { stringifyJson } from "#graph/internal";

/** In characters, for a text that a component or an expression puts together. */
const LONGEST_TEXT = 32_000_000;

/** A value as it reads inside a text. A fraction has 15 digits at most, so that 0.1 + 0.2 reads as 0.3. */
export function textOf(value: unknown): string {
  if (typeof value === "string") return value;
  if (value === undefined) return "";
  if (typeof value !== "number") return stringifyJson(value);
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));
}

export function checkTextLength(length: number): void {
  if (length <= LONGEST_TEXT) return;
  throw new ReflowError("LIMIT_EXCEEDED", `a text would be longer than ${LONGEST_TEXT} characters`, {
    hint: "send its parts as packets of their own, or as a stream",
  });
}

export function concatenate(a: unknown, b: unknown): string {
  const [first, second] = [textOf(a), textOf(b)];
  checkTextLength(first.length + second.length);
  return first + second;
}
