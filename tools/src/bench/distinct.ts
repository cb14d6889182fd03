/**
 * `count` functions, each compiled from a source text of its own, as a user's would be. Closures of one function
 * share its compiled code, so the engine could inline that one for all of them.
 */
export function distinct<Step>(count: number, source: (number: number) => string): Step[] {
  return Array.from(
    { length: count },
    (_, index) => new Function(`"use strict"; return ${source(index + 1)}`)() as Step,
  );
}
