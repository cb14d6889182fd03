import type { Secrets } from "../config/secrets.js";
import type { Message } from "../messages/message.js";
import { Queue } from "../messages/queue.js";
import type { Clock } from "./clock.js";
import type { DeadLetter } from "./dead-letters.js";
import type { RunProbe } from "./probe.js";

interface AboutActor {
  readonly actorId: string;
  readonly component: string;
}

type EventBody =
  | { readonly _type: "NetworkStarted" | "NetworkIdle" | "NetworkShutdown" }
  | ({ readonly _type: "ActorStarted" | "ActorCompleted" } & AboutActor)
  | ({ readonly _type: "ActorFailed"; readonly error: string } & AboutActor)
  | {
      readonly _type: "MessageSent";
      readonly fromActor: string;
      readonly fromPort: string;
      readonly toActor: string;
      readonly toPort: string;
      readonly message: Message;
    }
  | { readonly _type: "DeadLetter"; readonly letter: DeadLetter }
  | { readonly _type: "EventsDropped"; readonly count: number };

/** Later releases may add kinds of event. The `Actor…` ones are per tick. */
export type NetworkEvent = EventBody & { readonly timestamp: number };

type Listener = (event: NetworkEvent) => void;

/** The one seam through which a network is watched. Callers check `observed` before they build an event. */
export class EventHub {
  observed = false;
  closed = false;
  probe: RunProbe | undefined = undefined;
  readonly clock: Clock;
  readonly secrets: Secrets;
  readonly #listeners = new Set<Listener>();

  constructor(clock: Clock, secrets: Secrets) {
    this.secrets = secrets;
    this.clock = clock;
  }

  subscribe(listener: Listener): () => void {
    this.#listeners.add(listener);
    this.observed = true;
    return () => {
      this.#listeners.delete(listener);
      this.observed = this.#listeners.size > 0;
    };
  }

  /** Takes over `body`. */
  emit(body: EventBody): void {
    if (body._type === "NetworkShutdown") this.closed = true;
    if (!this.observed) return;
    const event = body as EventBody & { timestamp: number };
    event.timestamp = this.clock.now();
    for (const listener of this.#listeners) callSafely(listener, event);
  }
}

/** As with a DOM listener, an error is reported as uncaught, and does not break the tick that was watched. */
export function callSafely<Value>(listener: (value: Value) => void, value: Value): void {
  try {
    listener(value);
  } catch (error) {
    queueMicrotask(() => {
      throw error;
    });
  }
}

const MOST_BUFFERED = 65_536;

/** A network's events, to be read at the reader's pace. A reader that falls behind is told how many it missed. */
export class EventStream implements AsyncIterable<NetworkEvent> {
  readonly #buffer = new Queue<NetworkEvent>();
  readonly #readers = new Queue<(event: NetworkEvent | null) => void>();
  readonly #unsubscribe: () => void;
  #dropped = 0;
  #closed: boolean;

  constructor(hub: EventHub) {
    this.#closed = hub.closed;
    this.#unsubscribe = hub.subscribe((event) => this.#accept(event));
  }

  /** The next event, or `null` after `NetworkShutdown` or `close()`. */
  recv(): Promise<NetworkEvent | null> {
    if (this.#dropped > 0) {
      const count = this.#dropped;
      this.#dropped = 0;
      return Promise.resolve({ _type: "EventsDropped", count, timestamp: this.#buffer.at(0).timestamp });
    }
    if (this.#buffer.length > 0) return Promise.resolve(this.#buffer.shift());
    return this.#closed ? Promise.resolve(null) : new Promise((resolve) => this.#readers.push(resolve));
  }

  close(): void {
    this.#closed = true;
    this.#unsubscribe();
    while (this.#readers.length > 0) this.#readers.shift()(null);
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<NetworkEvent> {
    try {
      for (let event = await this.recv(); event; event = await this.recv()) yield event;
    } finally {
      this.close();
    }
  }

  #accept(event: NetworkEvent): void {
    if (this.#readers.length > 0) this.#readers.shift()(event);
    else this.#buffer.push(event);
    if (this.#buffer.length > MOST_BUFFERED) {
      this.#buffer.shift();
      this.#dropped++;
    }
    if (event._type === "NetworkShutdown") this.close();
  }
}
