import { type Lane, Queue } from "#core/internal";
import type { TickSpan } from "../otel/spans.js";

/** A traced packet that waits in an inbox. */
export interface Mark {
  /** How many packets entered its lane before it. */
  readonly position: number;
  readonly id: number;
  readonly time: number;
  /** Whether what follows from it is traced too. It is not, if it was traced only for a node on the list. */
  readonly followed: boolean;
  readonly span: TickSpan | undefined;
}

/** More than any run of ticks, and small enough for the engine not to allocate it. */
export const MANY = 2 ** 29;

/** The traced packets in one lane, in order. */
export class Marks {
  private readonly lane: Lane;
  private readonly queue = new Queue<Mark>();
  /** The position of the first, or -1. It is asked for at every asynchronous tick. */
  private first = -1;

  constructor(lane: Lane) {
    this.lane = lane;
  }

  /** How many packets lie before the first, beyond those of the `ahead` next ticks. */
  distance(ahead: number): number {
    return this.first < 0 ? MANY : this.first - this.lane.taken - ahead;
  }

  push(mark: Mark): void {
    if (this.first < 0) this.first = mark.position;
    this.queue.push(mark);
  }

  shift(): Mark {
    const mark = this.queue.shift();
    this.first = this.queue.length > 0 ? this.queue.at(0).position : -1;
    return mark;
  }
}
