import { type Host, ReflowError, Stream } from "#core";
import { permitUrl } from "../../permit.js";
import type { HttpConfig } from "./config.js";
import { type Outgoing, placeOf, requestFailed, sentOn } from "./outgoing.js";

const MOST_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];

function redirected(request: Outgoing, status: number, location: string): Outgoing {
  const becomesGet = status === 303 ? request.method !== "HEAD" : status < 303 && request.method === "POST";
  if (!becomesGet) return sentOn(request, location);
  const headers = new Headers([...request.headers].filter(([name]) => !name.startsWith("content-")));
  return sentOn({ url: request.url, method: "GET", headers, body: undefined }, location);
}

/** One attempt at a request, with its redirects and its timeout. It must be closed. */
export class Exchange {
  /** The latest request, which differs from the first after a redirect. */
  request: Outgoing;
  readonly #config: HttpConfig;
  readonly #host: Host;
  readonly #signal: AbortSignal;
  readonly #controller = new AbortController();
  readonly #onAbort = (): void => this.#controller.abort(this.#signal.reason);
  #stopTimer: (() => void) | undefined;

  constructor(request: Outgoing, config: HttpConfig, host: Host, signal: AbortSignal) {
    signal.throwIfAborted();
    signal.addEventListener("abort", this.#onAbort);
    this.request = request;
    this.#config = config;
    this.#host = host;
    this.#signal = signal;
  }

  async respond(): Promise<Response> {
    this.#startTimer();
    for (let redirects = 0; ; redirects++) {
      const response = await this.#fetch();
      const { status } = response;
      const location = response.headers.get("location");
      if (location === null || !REDIRECTS.includes(status) || this.#config.acceptStatus.includes(status))
        return response;
      await response.body?.cancel();
      if (redirects === MOST_REDIRECTS) {
        throw requestFailed(this.request, `more than ${MOST_REDIRECTS} redirects`, "check the address");
      }
      this.request = redirected(this.request, status, location);
    }
  }

  /** The body, decompressed. While a `streamed` one waits for its reader, the timeout does not run. */
  async *chunks({ body }: Response, maxBytes: number, streamed: boolean): AsyncGenerator<Uint8Array> {
    let size = 0;
    for await (const chunk of body ?? []) {
      size += chunk.length;
      if (size > maxBytes) {
        throw new ReflowError(
          "HTTP_TOO_LARGE",
          `the answer of ${placeOf(this.request.url)} is over ${maxBytes} bytes`,
          {
            hint: 'raise maxBytes, or leave it out and set "as": "stream"',
          },
        );
      }
      if (streamed) this.#stopTimer?.();
      yield chunk;
      if (streamed) this.#startTimer();
    }
  }

  close(): void {
    this.#stopTimer?.();
    this.#signal.removeEventListener("abort", this.#onAbort);
    this.#controller.abort();
    if (this.request.body instanceof Stream) this.request.body.cancel();
  }

  #fetch(): Promise<Response> {
    const { url, method, headers, body } = this.request;
    permitUrl(this.#host.permissions, url);
    const init = { method, headers, signal: this.#controller.signal };
    if (!(body instanceof Stream)) return fetch(url, { ...init, body: body as BodyInit, redirect: "manual" });
    // With any other setting for redirects, fetch keeps a copy of the whole upload in memory.
    const streaming = { duplex: "half", redirect: "error", window: null } as const;
    return fetch(url, { ...init, ...streaming, body: this.#upload(body) });
  }

  /** The timeout does not run while the upload waits for its writer. */
  #upload(stream: Stream): ReadableStream<Uint8Array> {
    const chunks = stream[Symbol.asyncIterator]();
    return new ReadableStream({
      pull: async (controller) => {
        this.#stopTimer?.();
        const next = await chunks.next();
        this.#startTimer();
        if (next.done) controller.close();
        else controller.enqueue(next.value);
      },
    });
  }

  #startTimer(): void {
    const { timeoutMs: timeout } = this.#config;
    this.#stopTimer?.();
    if (this.#controller.signal.aborted) return;
    this.#stopTimer = this.#host.clock.after(timeout, () => {
      const summary = `${this.request.method} ${placeOf(this.request.url)} timed out after ${timeout} ms`;
      this.#controller.abort(
        new ReflowError("TIMEOUT", summary, { hint: "check the server, or raise timeoutMs" }),
      );
    });
  }
}
