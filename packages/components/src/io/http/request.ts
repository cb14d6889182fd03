import { type ActorContext, type ActorTemplate, defineActor } from "#core";
import { pause } from "#core/internal";
import { configSchema } from "../../config-schema.js";
import { sendRows, sendStream } from "../sending.js";
import { headersOf, readBody, statusError } from "./answer.js";
import { type HttpConfig, KEYS, prepare } from "./config.js";
import { Exchange } from "./exchange.js";
import { firstRequest, type Outgoing, placeOf, setHeader, spellSecret } from "./outgoing.js";
import { itemsOf, nextRequest, type Page } from "./paging.js";
import { delayAfter, type Setback, statusSetback, thrownSetback } from "./retries.js";

const OUTPORTS = {
  response_out: {
    type: "object",
    description: "`{ status, headers, body, url, method }` for each page. With a stream, `body` is `null`.",
  },
  body: { type: "any", description: "The body alone, in the form that `as` names." },
  items: { type: "any", description: "Each item of the list that the config's `items` names." },
} as const;

type Context = Pick<
  ActorContext<never, typeof OUTPORTS, HttpConfig>,
  "config" | "host" | "log" | "send" | "sendMany" | "signal" | "idempotencyKey"
>;

function describe({ request, response, body }: Page): object {
  return {
    status: response.status,
    headers: headersOf(response),
    body,
    url: placeOf(request.url),
    method: request.method,
  };
}

async function attempt(request: Outgoing, ctx: Context): Promise<Page | Setback> {
  const { config, host, signal } = ctx;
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
    if (!response.ok && !config.acceptStatus.includes(response.status)) {
      return judged(statusSetback(await statusError(exchange, response), response, host.clock.now()));
    }
    streaming = config.as === "stream";
    const page = {
      request: exchange.request,
      response,
      body: streaming ? null : await readBody(exchange, response, config),
    };
    if (!streaming) return page;
    void ctx.send("response_out", describe(page));
    const chunks = exchange.chunks(response, config.maxBytes ?? Number.POSITIVE_INFINITY, true);
    await sendStream(ctx, "body", chunks, response.headers.get("content-type") ?? undefined);
    return page;
  } catch (thrown) {
    signal.throwIfAborted();
    return judged(thrownSetback(exchange.request, thrown));
  } finally {
    exchange.close();
  }
}

async function fetchPage(request: Outgoing, ctx: Context): Promise<Page> {
  for (let attempts = 1; ; attempts++) {
    const outcome = await attempt(request, ctx);
    if ("response" in outcome) return outcome;
    const delay = delayAfter(attempts, outcome, request, ctx.config);
    ctx.log("info", `${outcome.error.summary}; trying again in ${delay} ms`);
    await pause(ctx.host.clock, delay, ctx.signal);
  }
}

async function fetchAll(first: Outgoing, ctx: Context): Promise<void> {
  const { config, send } = ctx;
  const seen = new Set<string>();
  const header = config.idempotencyHeader;
  const key = header && (ctx.idempotencyKey ?? crypto.randomUUID());
  for (let request: Outgoing | undefined = first; request; ) {
    if (header && key && request.url.origin === first.url.origin)
      request.headers.set(header, seen.size === 0 ? key : `${key}.${seen.size}`);
    seen.add(request.url.href);
    const page = await fetchPage(request, ctx);
    const items = config.items === undefined ? [] : itemsOf(page, config.items);
    if (config.as !== "stream")
      await Promise.all([send("response_out", describe(page)), send("body", page.body)]);
    await sendRows(ctx, "items", items);
    request = nextRequest(page, config, seen);
  }
}

const requesting = defineActor({
  id: "tpl_http_request",
  description: "Makes an HTTP request for each packet, with retries, and follows the pages of the answer.",
  inports: {
    data_in: {
      type: "any",
      required: true,
      description:
        "Starts a request, and has the fields for `{name}`. It is the body of a POST, PUT or PATCH.",
    },
    headers_in: {
      type: "object",
      description: "Headers for the requests that follow. Those of the config outrank them.",
    },
  },
  outports: OUTPORTS,
  config: configSchema(KEYS, { prepare }),
  state: (): { headers?: Headers } => ({}),
  snapshot: ({ headers }) => headers && [...headers],
  restore: (saved) => (saved ? { headers: new Headers(saved as [string, string][]) } : {}),
  run({ data_in, headers_in }, ctx) {
    // A tick keeps the config that it began with, through all its pages.
    const { config, host, log, send, sendMany, signal, idempotencyKey, state } = ctx;
    if (!headers_in)
      return fetchAll(firstRequest(config, data_in, state.headers), {
        config,
        host,
        log,
        send,
        sendMany,
        signal,
        idempotencyKey,
      });
    const headers = new Headers();
    for (const [name, value] of Object.entries(headers_in)) setHeader(headers, name, value);
    state.headers = headers;
    return undefined;
  },
});

export const httpRequest: ActorTemplate = { ...requesting, spellSecret };
