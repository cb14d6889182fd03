import type { Checked } from "../../config-schema.js";
import { checkEncoding, ENCODING } from "../text/source.js";
import { wrongConfig } from "../values.js";

const SCALAR = { type: ["string", "number", "boolean"] } as const;
const MILLISECONDS = { type: "integer", minimum: 0, maximum: 86_400_000 } as const;
const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];

export const KEYS = {
  url: {
    type: "string",
    description:
      "The address. `{name}` stands for that field of the packet. Without it, the packet is the address.",
  },
  method: { type: "string", default: "GET", description: "GET, HEAD, POST, PUT, PATCH, DELETE or OPTIONS." },
  query: {
    type: "object",
    additionalProperties: { anyOf: [SCALAR, { type: "array", items: SCALAR }] },
    default: {},
    description: "Parameters to add to the address, which may have `{name}`. A list repeats its parameter.",
  },
  headers: {
    type: "object",
    additionalProperties: SCALAR,
    default: {},
    description: "Headers, which may have `{name}`. They are never sent on to another origin.",
  },
  body: { description: "A body to send in place of the packet." },
  as: {
    enum: ["auto", "json", "text", "bytes", "stream"],
    default: "auto",
    description: "How to read the answer. `auto` gives JSON, text or bytes, by its content type.",
  },
  encoding: ENCODING,
  acceptStatus: {
    type: "array",
    items: { type: "integer", minimum: 300, maximum: 599 },
    default: [],
    description: "Statuses besides 2xx that are answers rather than failures, such as 404.",
  },
  timeoutMs: {
    ...MILLISECONDS,
    minimum: 1,
    default: 30_000,
    description: "Milliseconds for each attempt. For a streamed body, the longest silence.",
  },
  timeout: {
    ...MILLISECONDS,
    minimum: 1,
    description: "The Rust Reflow's name for `timeoutMs`, which it outranks.",
  },
  maxBytes: {
    type: "integer",
    minimum: 0,
    description: "The largest answer, after decompression. By default 64 MiB, and no limit for a stream.",
  },
  retries: {
    type: "integer",
    minimum: 0,
    default: 3,
    description: "How many more attempts may follow the first.",
  },
  retryDelayMs: { ...MILLISECONDS, default: 500, description: "The first wait. It doubles with each retry." },
  maxRetryDelayMs: {
    ...MILLISECONDS,
    default: 60_000,
    description: "The longest wait. If `Retry-After` asks for more, the request fails.",
  },
  idempotent: {
    type: "boolean",
    description: "Whether the request may safely arrive twice. By default, all but POST and PATCH may.",
  },
  idempotencyHeader: {
    type: "string",
    pattern: "^[A-Za-z0-9_-]+$",
    description:
      "A header, such as `Idempotency-Key`, to send with a key for each packet. It is the same at each retry, and in a durable run after a crash too.",
  },
  items: {
    type: "string",
    description:
      "Where a JSON answer has the list to send to `items`, such as `data.users`. Empty for the answer itself.",
  },
  paging: {
    enum: ["link", "url", "cursor"],
    description: "How to find the next page: in the Link header, or as an address or a cursor in the answer.",
  },
  next: {
    type: "string",
    minLength: 1,
    description: "Where the answer has that address or cursor, such as `meta.next`.",
  },
  cursorParam: {
    type: "string",
    minLength: 1,
    default: "cursor",
    description: "The query parameter for the cursor.",
  },
  maxPages: {
    type: "integer",
    minimum: 1,
    default: 1000,
    description: "The request fails if there are more pages.",
  },
} as const;

export type HttpConfig = Checked<typeof KEYS>;

function checkUrl(url: string): void {
  const origin = /^https?:\/\/[^/?#\\]+/i.exec(url)?.[0];
  if (origin?.includes("{")) {
    throw wrongConfig(
      "url has a {name} in its host",
      "to choose the host, leave url out and send whole addresses",
    );
  }
  if (origin === undefined || !URL.canParse(url)) {
    throw wrongConfig("url is not an HTTP address", "write it as https://example.com/path");
  }
}

export function prepare(config: HttpConfig): HttpConfig {
  const { url, as, paging, next, items, body } = config;
  const method = config.method.toUpperCase();
  if (!METHODS.includes(method))
    throw wrongConfig("method is unknown", `the methods are ${METHODS.join(", ")}`);
  if (url !== undefined) checkUrl(url);
  if (body !== undefined && (method === "GET" || method === "HEAD")) {
    throw wrongConfig(`a ${method} request cannot have a body`, "set method, or use query");
  }
  if ((paging === "url" || paging === "cursor") !== (next !== undefined)) {
    throw wrongConfig(
      'next goes with paging "url" or "cursor"',
      'set both, as in "paging": "url", "next": "links.next"',
    );
  }
  const needsJson = next !== undefined || items !== undefined;
  if (needsJson && as !== "auto" && as !== "json") {
    throw wrongConfig(`items and next need a JSON answer, but as is "${as}"`, "leave as out");
  }
  return checkEncoding({
    ...config,
    timeoutMs: config.timeout ?? config.timeoutMs,
    method,
    as: needsJson ? "json" : as,
  });
}
