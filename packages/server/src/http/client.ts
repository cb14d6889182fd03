import type { WebSocket } from "@fastify/websocket";
import { ReflowError } from "#graph";
import { type Cursor, type EventLog, startOfLog } from "../executions/event-log.js";
import type { Execution } from "../executions/execution.js";
import type { Tenant } from "../tenant.js";

/** Beyond this, nothing more is written to a client or read from it until it has caught up. */
const MOST_UNSENT_BYTES = 2 ** 20;
const MOST_SUBSCRIPTIONS = 1024;
const CATCH_UP_MS = 20;
const PING_MS = 30_000;

/** It holds no more of its execution than the log, which is emptied when that is forgotten. */
interface Subscription {
  readonly head: string;
  readonly cursor: Cursor;
  stops: (() => void)[];
}

/** One connection to `/ws`: its subscriptions, and the pace at which it is written to. */
export class Client {
  readonly #socket: WebSocket;
  readonly #tenant: Tenant;
  readonly #subscriptions = new Map<EventLog, Subscription>();
  #catchUp: NodeJS.Timeout | undefined;

  constructor(socket: WebSocket, tenant: Tenant) {
    this.#socket = socket;
    this.#tenant = tenant;
    let heard = true;
    const pinger = setInterval(() => {
      // One that is behind cannot have seen the ping, and is cut off only by its own end or the network's.
      if (!heard && !this.#catchUp) socket.terminate();
      heard = false;
      if (!this.#catchUp) socket.ping();
    }, PING_MS);
    tenant.sockets++;
    socket.on("pong", () => (heard = true)).on("message", () => (heard = true));
    // The library answers each ping, which a client that does not read would let pile up.
    socket.on("ping", () => this.#hasRoom());
    socket.on("close", () => {
      tenant.sockets--;
      clearInterval(pinger);
      clearTimeout(this.#catchUp);
      for (const { stops } of this.#subscriptions.values()) for (const stop of stops) stop();
    });
  }

  send(message: object): void {
    this.#socket.send(JSON.stringify(message));
    this.#hasRoom();
  }

  /** It gets the execution's events from the first that is kept. Subscribing twice changes nothing. */
  subscribe(execution: Execution, acknowledge: () => void): void {
    if (this.#subscriptions.size >= MOST_SUBSCRIPTIONS)
      throw new ReflowError(
        "RATE_LIMITED",
        `the connection has ${MOST_SUBSCRIPTIONS} subscriptions under way already`,
      );
    acknowledge();
    const { log, id } = execution;
    if (this.#subscriptions.has(log)) return;
    const head = `{"type":"network_event","execution_id":${JSON.stringify(id)},"event":`;
    const subscription: Subscription = { head, cursor: startOfLog(), stops: [] };
    const onChange = (): void => {
      if (log.closed) subscription.stops = [];
      this.#pump(log);
    };
    if (!log.closed)
      subscription.stops = [this.#tenant.executions.watch(execution), execution.listen(onChange)];
    this.#subscriptions.set(log, subscription);
    this.#pump(log);
  }

  #pump(log: EventLog): void {
    const subscription = this.#subscriptions.get(log);
    while (subscription && this.#hasRoom()) {
      const lines = log.read(subscription.cursor);
      const tail = `,"timestamp":${Date.now()}}`;
      for (const line of lines) this.#socket.send(subscription.head + line + tail);
      if (lines.length > 0) continue;
      if (log.closed) this.#subscriptions.delete(log);
      return;
    }
  }

  #hasRoom(): boolean {
    const socket = this.#socket;
    if (socket.readyState !== socket.OPEN || this.#catchUp) return false;
    if (socket.bufferedAmount < MOST_UNSENT_BYTES) return true;
    socket.pause();
    this.#catchUp = setTimeout(() => {
      this.#catchUp = undefined;
      if (!this.#hasRoom()) return;
      socket.resume();
      socket.ping();
      for (const log of this.#subscriptions.keys()) this.#pump(log);
    }, CATCH_UP_MS);
    return false;
  }
}
