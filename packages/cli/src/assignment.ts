import { quote } from "#graph/internal";
import { usageError } from "./program.js";

/** Splits the `NAME=VALUE` of an option. For the error, `noun` is what NAME stands for and `form` an example. */
export function splitAssignment(option: string, text: string, noun: string, form: string): [string, string] {
  const at = text.indexOf("=");
  if (at > 0) return [text.slice(0, at), text.slice(at + 1)];
  throw usageError(`${option} ${quote(text)} names no ${noun}`, `write it as ${form}`);
}
