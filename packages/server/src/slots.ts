import { ReflowError } from "#graph";
import { limitHint } from "./limits.js";
import { stopping } from "./pool/job.js";

/** Counts what a tenant has under way. */
export class Slots {
  used = 0;
  draining = false;
  onRelease: () => void = () => {};
  readonly #most: number;
  readonly #what: string;
  #onEmpty: (() => void) | undefined;

  constructor(most: number, what: string) {
    this.#most = most;
    this.#what = what;
  }

  get free(): boolean {
    return !this.draining && this.used < this.#most;
  }

  check(): void {
    if (this.draining) throw stopping();
    if (this.free) return;
    throw new ReflowError("TOO_MANY_RUNS", `there are ${this.#most} ${this.#what} under way already`, {
      hint: ["try again when one has ended", limitHint("concurrentRuns")],
    });
  }

  take(): void {
    this.check();
    this.used++;
  }

  release(): void {
    if (--this.used === 0) this.#onEmpty?.();
    this.onRelease();
  }

  /** Gives out no more, and resolves when all are back. */
  drain(): Promise<void> {
    this.draining = true;
    return new Promise((resolve) => {
      this.#onEmpty = resolve;
      if (this.used === 0) resolve();
    });
  }
}
