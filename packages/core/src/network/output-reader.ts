import type { Message } from "../messages/message.js";
import { toMessage } from "../messages/packet.js";
import { Queue } from "../messages/queue.js";
import { abandon } from "../messages/stream-routing.js";
import { Lane } from "./lane.js";
import type { RunningNode } from "./node.js";
import { linkTo, type Receiver } from "./outlets.js";

type Next = IteratorResult<Message, undefined>;

const DONE: Next = { done: true, value: undefined };

/** Reads an outport from outside the network. Like any receiver, it pauses the sender when it falls behind. */
export class OutputReader implements AsyncIterableIterator<Message, undefined>, Receiver {
  readonly #lane = new Lane();
  readonly #waiting = new Queue<(next: Next) => void>();
  readonly #limit: number;
  readonly #detach: (() => void)[] = [];
  #closed = false;

  constructor(limit: number) {
    this.#limit = limit;
  }

  /** Connects the reader. From then on it ends when these ports have. */
  attach(ports: readonly { node: RunningNode; port: number }[]): void {
    for (const { node, port } of this.#closed ? [] : ports.filter((source) => !source.node.ended)) {
      const link = linkTo(this, this.#lane, 0, this.#limit);
      node.outlets.connect(port, link);
      this.#detach.push(() => node.outlets.cut((other) => other === link, node));
    }
    this.#lane.senders--;
    this.wake();
  }

  wake(): void {
    while (this.#waiting.length > 0 && this.#hasAnswer()) this.#waiting.shift()(this.#answer());
  }

  next(): Promise<Next> {
    if (this.#hasAnswer()) return Promise.resolve(this.#answer());
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  /** Stops reading. The sender goes on as if the port were not connected. */
  return(): Promise<Next> {
    this.#closed = true;
    while (this.#lane.length > 0) abandon(this.#lane.shift());
    for (const detach of this.#detach.splice(0)) detach();
    this.wake();
    return Promise.resolve(DONE);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  #hasAnswer(): boolean {
    return this.#lane.length > 0 || this.#lane.senders === 0 || this.#closed;
  }

  #answer(): Next {
    if (this.#lane.length === 0) return DONE;
    const value = toMessage(this.#lane.shift());
    // Waiting until half is free lets the sender run many ticks in one turn.
    if (this.#lane.length * 2 < this.#limit) this.#lane.resumeSenders();
    return { done: false, value };
  }
}
