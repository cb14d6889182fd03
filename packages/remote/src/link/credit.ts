import { Queue } from "#core/internal";
import { protocolFault } from "../errors.js";
import { CREDIT, FRAME, readCredit, writeCredit } from "./wire.js";

/** How many bytes of frames each end of an actor's channel may have at the other. */
export const WINDOW_BYTES = 1 << 21;
/** What a frame costs beyond its bytes, so that many tiny ones are bounded too. */
const FRAME_COST = 256;

type Send = (kind: number, payload: Uint8Array, largest?: number) => void;

export const costOf = (frame: Uint8Array): number => frame.length + FRAME_COST;

/** The sending end. A frame may go while there is any credit left, and other parts keep their place among frames. */
export class Sender {
  /** Of the frames that wait for credit. */
  backlog = 0;
  readonly #waiting = new Queue<readonly [kind: number, payload: Uint8Array, largest: number]>();
  readonly #send: Send;
  #credit: number;

  constructor(send: Send, credit: number) {
    this.#send = send;
    this.#credit = credit;
  }

  get full(): boolean {
    return this.#credit <= 0;
  }

  send(kind: number, payload: Uint8Array, largest = payload.length): void {
    this.#waiting.push([kind, payload, largest]);
    this.backlog += payload.length;
    this.#advance();
  }

  grant(payload: Uint8Array): void {
    this.#credit += readCredit(payload);
    this.#advance();
  }

  #advance(): void {
    const waiting = this.#waiting;
    while (waiting.length > 0 && !(this.full && waiting.at(0)[0] === FRAME)) {
      const [kind, payload, largest] = waiting.shift();
      this.backlog -= payload.length;
      if (kind === FRAME) this.#credit -= costOf(payload);
      this.#send(kind, payload, largest);
    }
  }
}

/** The receiving end. It gives credit back as frames are dealt with. */
export class Allowance {
  readonly #send: Send;
  #window: number;
  #credit: number;
  #freed = 0;

  constructor(send: Send, window: number) {
    this.#send = send;
    this.#window = this.#credit = window;
  }

  take(frame: Uint8Array): void {
    if (this.#credit <= 0) throw protocolFault("a frame came without credit");
    this.#credit -= costOf(frame);
  }

  free(cost: number): void {
    this.#freed += cost;
    if (this.#freed >= this.#window / 4) this.#grant();
  }

  widen(window: number): void {
    if (window <= this.#window) return;
    this.#freed += window - this.#window;
    this.#window = window;
    this.#grant();
  }

  #grant(): void {
    this.#send(CREDIT, writeCredit(this.#freed));
    this.#credit += this.#freed;
    this.#freed = 0;
  }
}
