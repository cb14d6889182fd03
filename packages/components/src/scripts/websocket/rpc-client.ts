import { setImmediate as nextTurn } from "node:timers/promises";
import { WebSocket } from "ws";
import { ReflowError } from "#core";
import { Queue } from "#core/internal";
import { clipped, describeThrown, isRecord, parseJson, stringifyJson } from "#graph/internal";
import { MOST_TICK_BYTES } from "../protocol.js";

export interface RpcListener {
  /** While the promise that it may return is pending, nothing more is read. */
  onNotification(method: string, params: unknown): Promise<void> | undefined;
  /** For what cannot be laid at the door of one call. */
  onTrouble(text: string): void;
}

interface Pending {
  resolve(result: unknown): void;
  reject(error: ReflowError): void;
}

/** The reason in a JSON-RPC error, or in a script's result. */
export function reasonIn(error: unknown): string {
  const message = isRecord(error) ? error.message : error;
  return clipped(typeof message === "string" ? message : stringifyJson(error));
}

function whyNotOpen(host: string, why: string, status: number | undefined): ReflowError {
  if (status === 401) {
    return new ReflowError("REMOTE_AUTH_FAILED", `${host} has refused the connection: ${why}`, {
      hint: "give what it asks for, such as an authorization, in the node's config key headers",
    });
  }
  return new ReflowError("REMOTE_UNREACHABLE", `cannot reach ${host}: ${why}`, {
    hint: "check that the script's runtime is running",
  });
}

/** JSON-RPC 2.0 over one WebSocket. Once that has closed, it is of no more use. */
export class RpcClient {
  /** Rejects if it could not connect. */
  readonly opened: Promise<void>;
  failure: ReflowError | undefined;
  /** Resolves when all that has been received has been passed on. */
  caughtUp: Promise<void> = Promise.resolve();
  readonly #socket: WebSocket;
  readonly #host: string;
  readonly #listener: RpcListener;
  readonly #pending = new Map<string, Pending>();
  readonly #received = new Queue<Record<string, unknown>>();
  /** Whether a call has been answered since the last notification. */
  #hasAnswered = false;
  #lastId = 0;
  #pauses = 0;
  #resumedAt = 0;

  constructor(url: URL, headers: Record<string, string>, timeoutMs: number, listener: RpcListener) {
    const socket = new WebSocket(url, { headers, handshakeTimeout: timeoutMs, maxPayload: MOST_TICK_BYTES });
    let isOpen = false;
    this.#socket = socket;
    this.#host = url.host;
    this.#listener = listener;
    this.opened = new Promise((resolve, reject) => {
      const end = (why: string, status?: number): void => {
        const error = isOpen
          ? new ReflowError("REMOTE_LOST", `the connection to ${url.host} has ended: ${why}`, {
              hint: "a call that was under way may or may not have run; the next tick connects again",
            })
          : whyNotOpen(url.host, why, status);
        if (isOpen && !this.failure && this.#pending.size === 0) listener.onTrouble(error.summary);
        reject(error);
        this.close(error);
      };
      socket.on("open", () => {
        isOpen = true;
        resolve();
      });
      const endInTurn = (why: string): void => void this.caughtUp.then(() => end(why));
      socket.on("unexpected-response", (_request, { statusCode }) =>
        end(`it answers with status ${statusCode}`, statusCode),
      );
      socket.on("error", (error: NodeJS.ErrnoException) => endInTurn(error.message || String(error.code)));
      socket.on("close", (code) => endInTurn(`it was closed with code ${code}`));
    });
    socket.on("message", (data: Buffer) => this.#receive(data.toString()));
  }

  get isPaused(): boolean {
    return this.#pauses > 0;
  }

  /** Time in which the answer could not have been read does not count. */
  call(method: string, params: object, timeoutMs: number, signal: AbortSignal): Promise<unknown> {
    const id = String(++this.#lastId);
    const text = stringifyJson({ jsonrpc: "2.0", id, method, params });
    signal.throwIfAborted();
    if (this.failure) throw this.failure;
    let timer: NodeJS.Timeout;
    const giveUp = (): void => this.#pending.get(id)?.reject(signal.reason);
    const check = (): void => {
      const left = this.isPaused ? timeoutMs : this.#resumedAt + timeoutMs - performance.now();
      const hint = "raise the node's config key timeoutMs";
      if (left > 0) timer = setTimeout(check, left);
      else
        this.#pending.get(id)?.reject(
          new ReflowError("REMOTE_TIMEOUT", `${this.#host} did not answer within ${timeoutMs} ms`, {
            hint,
          }),
        );
    };
    return new Promise((resolve, reject) => {
      this.#pending.set(id, { resolve, reject });
      timer = setTimeout(check, timeoutMs);
      signal.addEventListener("abort", giveUp);
      this.#socket.send(text);
    }).finally(() => {
      clearTimeout(timer);
      signal.removeEventListener("abort", giveUp);
      this.#pending.delete(id);
    });
  }

  close(reason: ReflowError): void {
    if (this.failure) return;
    this.failure = reason;
    for (const { reject } of this.#pending.values()) reject(reason);
    const timer = setTimeout(() => this.#socket.terminate(), 1000).unref();
    this.#socket.once("close", () => clearTimeout(timer)).close(1000);
  }

  #receive(text: string): void {
    let parsed: unknown;
    try {
      parsed = parseJson(text);
    } catch (error) {
      this.#listener.onTrouble(`${this.#host} has sent what is not JSON: ${describeThrown(error)}`);
    }
    const isPassingOn = this.#received.length > 0;
    for (const message of [parsed].flat()) if (isRecord(message)) this.#received.push(message);
    if (!isPassingOn) this.caughtUp = this.#passOn();
  }

  /** A result's outputs leave some promises later, and a notification behind it must not overtake them. */
  async #passOn(): Promise<void> {
    while (this.#received.length > 0) {
      const isNotification = typeof this.#received.at(0).method === "string";
      if (isNotification && this.#hasAnswered) await nextTurn();
      this.#hasAnswered = !isNotification;
      const message = this.#received.shift();
      if (!this.failure) this.#take(message);
    }
  }

  #take({ id, method, params, result, error }: Record<string, unknown>): void {
    const pending = this.#pending.get(String(id));
    if (typeof method === "string") this.#pauseFor(this.#listener.onNotification(method, params));
    else if ((error ?? null) === null) pending?.resolve(result);
    else if (pending) pending.reject(new ReflowError("ACTOR_FAILED", reasonIn(error)));
    else if ((id ?? null) === null)
      this.#listener.onTrouble(`${this.#host} has refused a call: ${reasonIn(error)}`);
  }

  #pauseFor(room: Promise<void> | undefined): void {
    if (!room) return;
    if (this.#pauses++ === 0) this.#socket.pause();
    const pausedAt = performance.now();
    void room.then(() => {
      // Most such waits are over at once, and a script that only chatters must still time out.
      if (performance.now() - pausedAt > 5) this.#resumedAt = performance.now();
      if (--this.#pauses === 0) this.#socket.resume();
    });
  }
}
