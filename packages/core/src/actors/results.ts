import { isPlainObject } from "#graph/internal";
import type { TemplateDescriptor } from "./descriptor.js";
import { notOutputs, outportIndex } from "./ports.js";
import { isThenable, type MaybeAsync, type Tick } from "./template.js";

/** Emits what a function returned, now or once its promise resolves. */
export function emitResult(descriptor: TemplateDescriptor, tick: Tick, result: unknown): MaybeAsync {
  if (result === undefined || result === null) return undefined;
  if (isThenable(result))
    return Promise.resolve(result).then((outputs) => emitResult(descriptor, tick, outputs));
  // The first test settles nearly every tick, and costs far less than the second.
  if (result.constructor !== Object && !isPlainObject(result)) throw notOutputs(result);
  for (const port in result) {
    const value = (result as Record<string, unknown>)[port];
    if (value !== undefined) tick.emit(outportIndex(descriptor.outports, port), value);
  }
  return undefined;
}
