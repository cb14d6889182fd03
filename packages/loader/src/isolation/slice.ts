import { abandon, admit, type Batch, type TickInputs, type TickRun } from "#core/internal";
import { isLoss } from "./loss.js";

const READY = Promise.resolve();
const ANY = { name: "", type: { type: "any" } } as const;

/** The part of a batch that one guest runs. If the guest is lost, the ticks without a result stay in the inbox. */
export class Slice implements Batch {
  readonly run: TickRun;
  /** How many of its ticks have had their results. */
  settled = 0;
  lost = false;
  /** Whether its results are thrown away: it is a replay, or comes after ticks that must run again. */
  muted = false;
  readonly #batch: Batch;
  /** Whether the tick that is unfinished has sent anything. */
  #sent = false;

  constructor(batch: Batch, start: number, end: number) {
    this.#batch = batch;
    this.run = { ...batch.run, start, end };
  }

  get signal(): AbortSignal {
    return this.#batch.signal;
  }

  /** Its first `ticks` again, for their effect on the actor's state alone. */
  replay(ticks: number): Slice {
    const slice = new Slice(this.#batch, this.run.start, this.run.start + ticks);
    slice.muted = true;
    return slice;
  }

  inputs(index: number): TickInputs {
    return this.#batch.inputs(index);
  }

  emit(port: number, value: unknown): void {
    if (this.muted) abandon(admit(ANY, value));
    else this.#batch.emit(port, value);
    this.#sent = !this.muted;
  }

  complete(): void {
    if (!this.muted) this.#batch.complete();
    this.#sent = false;
    this.settled++;
  }

  get completeMany(): Batch["completeMany"] {
    if (!this.#batch.completeMany) return undefined;
    return (ticks, port, outputs) => {
      this.settled += ticks;
      if (!this.muted) this.#batch.completeMany?.(ticks, port, outputs);
    };
  }

  fail(error: unknown): void {
    this.lost ||= isLoss(error);
    // To run a tick again that has already sent something would send that twice.
    if (!this.muted && (!this.lost || this.#sent)) this.#batch.fail(error);
    if (!this.lost) this.settled++;
    this.#sent = false;
  }

  release(): Promise<void> {
    return this.muted ? READY : this.#batch.release();
  }
}
