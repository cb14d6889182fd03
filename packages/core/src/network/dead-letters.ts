import { ReflowError } from "#graph";
import type { Message } from "../messages/message.js";
import { callSafely, type EventHub } from "./events.js";

/** A tick that failed with nobody to handle it, or that never ran. */
export interface DeadLetter {
  readonly node: string;
  readonly template: string;
  /** The packets by inport. Empty when a hook failed. */
  readonly inputs: Readonly<Record<string, Message>>;
  /** Its `cause` is what the actor threw. */
  readonly error: ReflowError;
}

/** More would let a failing node fill the memory. `onDeadLetter` and the events see every one. */
const MOST_KEPT = 1000;

export class DeadLetters {
  readonly kept: DeadLetter[] = [];
  count = 0;
  readonly #events: EventHub;
  readonly #listener: ((letter: DeadLetter) => void) | undefined;

  constructor(events: EventHub, listener: ((letter: DeadLetter) => void) | undefined) {
    this.#events = events;
    this.#listener = listener;
  }

  add(letter: DeadLetter): void {
    if (this.count++ < MOST_KEPT) this.kept.push(letter);
    if (this.#events.observed) this.#events.emit({ _type: "DeadLetter", letter });
    if (this.#listener) callSafely(this.#listener, letter);
  }

  /** Why the run counts as failed, if it does. */
  failure(): ReflowError | undefined {
    const first = this.kept[0]?.error;
    if (!first) return undefined;
    const summary =
      this.count === 1 ? first.summary : `${this.count} ticks failed; the first: ${first.summary}`;
    return new ReflowError("RUN_FAILED", summary, {
      hint: [...first.hints, "to handle failures, connect the node's error port or give it a policy"],
      cause: first,
    });
  }
}
