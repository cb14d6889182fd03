import { ReflowError } from "./error.js";
import { isRecord } from "./json-value.js";
import { quote, suggestName } from "./near-names.js";

/** Refuses options that nothing would read, so that a misspelt one is not ignored in silence. */
export function checkOptionNames(options: unknown, known: readonly string[], owner: string): void {
  if (!isRecord(options)) {
    throw new ReflowError("OPTION_INVALID", `${owner} must be an object`, {
      hint: `it takes: ${known.join(", ")}`,
    });
  }
  for (const name of Object.keys(options)) {
    if (known.includes(name)) continue;
    throw new ReflowError("OPTION_INVALID", `unknown option ${quote(name)} in ${owner}`, {
      hint: suggestName(name, known, "options"),
    });
  }
}

export function checkChoice<const Choice extends string>(
  value: unknown,
  choices: readonly Choice[],
  name: string,
): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw new ReflowError("OPTION_INVALID", `${name} cannot be ${quote(value)}`, {
    hint: suggestName(value, choices, "choices"),
  });
}
