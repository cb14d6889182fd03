import { ReflowError } from "#graph";
import type { Clock } from "./clock.js";

/** Stops calling an actor that keeps failing, and tries it again after a pause. */
export class CircuitBreaker {
  readonly #threshold: number;
  readonly #resetMs: number;
  readonly #clock: Clock;
  #failures = 0;
  #openUntil = 0;

  constructor(threshold: number, resetMs: number, clock: Clock) {
    this.#threshold = threshold;
    this.#resetMs = resetMs;
    this.#clock = clock;
  }

  /** Throws while the circuit is open. After the pause it lets one tick through, and stays open for the others. */
  enter(): void {
    if (this.#failures < this.#threshold) return;
    if (this.#clock.now() >= this.#openUntil) {
      this.#openUntil = this.#clock.now() + this.#resetMs;
      return;
    }
    throw new ReflowError("CIRCUIT_OPEN", `the circuit is open after ${this.#failures} failures in a row`, {
      hint: `the actor is tried again ${this.#resetMs} ms after its last failure`,
    });
  }

  succeeded(): void {
    this.#failures = 0;
  }

  failed(): void {
    this.#failures++;
    this.#openUntil = this.#clock.now() + this.#resetMs;
  }
}
