import { type ActorContext, type ActorTemplate, defineActor } from "#core";
import { configSchema } from "../../config-schema.js";
import { sendRows, sendStream } from "../sending.js";
import { headersOf } from "./answer.js";
import { type HttpConfig, KEYS, prepare } from "./config.js";
import { type Fetching, fetchPages } from "./fetching.js";
import { firstRequest, type Outgoing, placeOf, setHeader, spellSecret } from "./outgoing.js";
import { itemsOf, type Page } from "./paging.js";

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

async function fetchAll(first: Outgoing, ctx: Context): Promise<void> {
  const { config, send } = ctx;
  const stream: Fetching["stream"] = (page, chunks) => {
    void send("response_out", describe(page));
    return sendStream(ctx, "body", chunks, page.response.headers.get("content-type") ?? undefined);
  };
  for await (const page of fetchPages(first, { ...ctx, stream })) {
    const items = config.items === undefined ? [] : itemsOf(page, config.items);
    if (config.as !== "stream")
      await Promise.all([send("response_out", describe(page)), send("body", page.body)]);
    await sendRows(ctx, "items", items);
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
