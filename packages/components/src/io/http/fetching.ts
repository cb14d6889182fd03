import type { ActorContext } from "#core";
import { pause } from "#core/internal";
import { readBody, statusError } from "./answer.js";
import type { HttpConfig } from "./config.js";
import { Exchange } from "./exchange.js";
import type { Outgoing } from "./outgoing.js";
import { nextRequest, type Page } from "./paging.js";
import { delayAfter, type Setback, statusSetback, thrownSetback } from "./retries.js";

/** One tick's requests. */
export interface Fetching extends Pick<ActorContext, "host" | "log" | "signal" | "idempotencyKey"> {
  readonly config: HttpConfig;
  /** Takes a page's body, if the config asks for a stream. */
  stream(page: Page, chunks: AsyncIterable<Uint8Array>): Promise<void>;
  /** Runs before each attempt, and may change the request's headers and query. */
  prepare?(request: Outgoing): Promise<void>;
  /** Sees each answer. If it is a refusal that left the server untouched, gives how long to wait before the next attempt. */
  review?(response: Response): number | undefined;
}

async function attempt(request: Outgoing, fetching: Fetching): Promise<Page | Setback> {
  const { config, host, signal } = fetching;
  await fetching.prepare?.(request);
  const exchange = new Exchange(request, config, host, signal);
  let streaming = false;
  // A POST that was answered with "see there" has been carried out, whatever happens there.
  const judged = (setback: Setback): Setback => ({
    ...setback,
    untouched: setback.untouched && exchange.request.method === request.method,
    mayPass: setback.mayPass && !streaming,
  });
  try {
    const response = await exchange.respond();
    const retryAfterMs = fetching.review?.(response);
    if (!response.ok && !config.acceptStatus.includes(response.status)) {
      const error = await statusError(exchange, response);
      return judged(
        retryAfterMs === undefined
          ? statusSetback(error, response, host.clock.now())
          : { error, mayPass: true, untouched: true, retryAfterMs },
      );
    }
    streaming = config.as === "stream";
    const page = {
      request: exchange.request,
      response,
      body: streaming ? null : await readBody(exchange, response, config),
    };
    if (streaming)
      await fetching.stream(
        page,
        exchange.chunks(response, config.maxBytes ?? Number.POSITIVE_INFINITY, true),
      );
    return page;
  } catch (thrown) {
    signal.throwIfAborted();
    return judged(thrownSetback(exchange.request, thrown));
  } finally {
    exchange.close();
  }
}

export async function fetchPage(request: Outgoing, fetching: Fetching): Promise<Page> {
  const { config, host, log, signal } = fetching;
  for (let attempts = 1; ; attempts++) {
    const outcome = await attempt(request, fetching);
    if ("response" in outcome) return outcome;
    const delay = delayAfter(attempts, outcome, request, config);
    log("info", `${outcome.error.summary}; trying again in ${delay} ms`);
    await pause(host.clock, delay, signal);
  }
}

/** Each page is asked for only once the one before has been taken. */
export async function* fetchPages(first: Outgoing, fetching: Fetching): AsyncGenerator<Page> {
  const { config } = fetching;
  const seen = new Set<string>();
  const header = config.idempotencyHeader;
  const key = header && (fetching.idempotencyKey ?? crypto.randomUUID());
  for (let request: Outgoing | undefined = first; request; ) {
    if (header && key && request.url.origin === first.url.origin)
      request.headers.set(header, seen.size === 0 ? key : `${key}.${seen.size}`);
    seen.add(request.url.href);
    const page = await fetchPage(request, fetching);
    yield page;
    request = nextRequest(page, config, seen);
  }
}
