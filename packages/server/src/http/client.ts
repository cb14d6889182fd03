import type { WebSocket } from "@fastify/websocket";
import { ReflowError } from "#graph";
import { type Cursor, startOfLog } from "../executions/event-log.js";
import type { Execution } from "../executions/execution.js";
import type { Tenant } from "../tenant.js";

/** Beyond this, nothing more is written to a client or read from it until it has caught up. */
const MOST_UNSENT_BYTES = 2 ** 20;
const MOST_SUBSCRIPTIONS = 1024;
const CATCH_UP_MS = 20;
const PING_MS = 30_000;

interface Subscription {
  readonly cursor: Cursor;
  readonly end: () => void;
}

/** One connection to `/ws`: its subscriptions, and the pace at which it is written to. */
export class Client {
  readonly #socket: WebSocket;
  readonly #tenant: Tenant;
  readonly #subscriptions = new Map<Execution, Subscription>();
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
      for (const { end } of this.#subscriptions.values()) end();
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
    if (this.#subscriptions.has(execution)) return;
    const stops = execution.ended
      ? []
      : [this.#tenant.executions.watch(execution), execution.listen(() => this.#pump(execution))];
    const end = (): void => {
      for (const stop of stops) stop();
      this.#subscriptions.delete(execution);
    };
    this.#subscriptions.set(execution, { cursor: startOfLog(), end });
    this.#pump(execution);
  }

  #pump(execution: Execution): void {
    const subscription = this.#subscriptions.get(execution);
    const head = `{"type":"network_event","execution_id":${JSON.stringify(execution.id)},"event":`;
    while (subscription && this.#hasRoom()) {
      const lines = execution.log.read(subscription.cursor);
      const tail = `,"timestamp":${Date.now()}}`;
      for (const line of lines) this.#socket.send(head + line + tail);
      if (lines.length > 0) continue;
      if (execution.ended) subscription.end();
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
      for (const execution of this.#subscriptions.keys()) this.#pump(execution);
    }, CATCH_UP_MS);
    return false;
  }
}
