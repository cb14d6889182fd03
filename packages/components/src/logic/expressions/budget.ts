import { ReflowError } from "#graph";
import { MAX_DEPTH, tooDeep } from "#graph/internal";

/** For one evaluation. It is the processor's time that is at stake, so this does not go by the host's clock. */
export const MOST_MS = 5000;
const TURN_MS = 20;
/** A value weighs its characters, and this much for each value in it. */
const VALUE_WEIGHT = 16;
const MOST_WEIGHT = 32_000_000;
const MOST_GROWTH = 4;

export function tooSlow(what: string): ReflowError {
  return new ReflowError("TIMEOUT", `${what} ran for more than ${MOST_MS / 1000} s`, {
    hint: "check it for endless repetition, or split the data into smaller packets",
  });
}

/** What one evaluation by JSONata may still use. */
export class Budget {
  readonly #input: unknown;
  readonly #weights = new WeakMap<object, number>();
  #spent = 0;
  #turnStart = performance.now();
  #pause: Promise<void> | undefined;

  constructor(input: unknown) {
    this.#input = input;
  }

  /** Runs after each step. JSONata never lets the event loop turn, so now and then this gives a pause. */
  charge(result: unknown): Promise<void> | undefined {
    const weight = this.#weigh(result, 0);
    if (weight > MOST_WEIGHT && weight > MOST_GROWTH * this.#weigh(this.#input, 0)) {
      throw new ReflowError("LIMIT_EXCEEDED", "it made a value that is too large", {
        hint: "split the data into smaller packets",
      });
    }
    if (this.#pause) return this.#pause;
    const turn = performance.now() - this.#turnStart;
    if (this.#spent + turn > MOST_MS) throw tooSlow("it");
    if (turn < TURN_MS) return undefined;
    this.#spent += turn;
    this.#pause = new Promise<void>((resolve) => setTimeout(resolve)).then(() => {
      this.#pause = undefined;
      this.#turnStart = performance.now();
    });
    return this.#pause;
  }

  /** Stops the branches that are still running after one of them has failed. */
  close(): void {
    this.#spent = Number.POSITIVE_INFINITY;
  }

  /** A part that is there twice counts twice, as it would for whatever prints or compares the value. */
  #weigh(value: unknown, depth: number): number {
    if (typeof value === "string" || value instanceof Uint8Array) return VALUE_WEIGHT + value.length;
    if (typeof value !== "object" || value === null || isMachinery(value)) return VALUE_WEIGHT;
    const known = this.#weights.get(value);
    if (known !== undefined) return known;
    if (depth >= MAX_DEPTH) throw tooDeep();
    let weight = VALUE_WEIGHT;
    for (const item of Array.isArray(value) ? value : Object.values(value))
      weight += this.#weigh(item, depth + 1);
    // Remembering costs more than weighing a small value again.
    if (weight > 64 * VALUE_WEIGHT) this.#weights.set(value, weight);
    return weight;
  }
}

export function isFunction(value: unknown): boolean {
  const marks = value as { _jsonata_lambda?: unknown; _jsonata_function?: unknown } | null | undefined;
  return typeof value === "function" || marks?._jsonata_lambda === true || marks?._jsonata_function === true;
}

function isMachinery(value: object): boolean {
  return isFunction(value) || (Array.isArray(value) && "tupleStream" in value);
}
