import { type Checked, HTTP_KEYS } from "#components/http";
import type { Scheme } from "./table.js";

const { as, acceptStatus, timeoutMs, maxBytes, retries, retryDelayMs, maxRetryDelayMs } = HTTP_KEYS;
const { idempotent, idempotencyHeader, maxPages } = HTTP_KEYS;

/** The config of every operation, but for its credentials. */
export const KEYS = {
  params: {
    type: "object",
    default: {},
    description: "Fields for every request. A packet's own outrank them.",
  },
  paging: {
    type: "boolean",
    description: "Whether to fetch the further pages that the Link header names.",
  },
  maxPages,
  items: {
    type: "string",
    description: "Where the answer has a list, to send each item of it instead. Empty for the answer itself.",
  },
  response: {
    type: "boolean",
    default: false,
    description: "Whether to send `{ status, headers, body }` instead of the body.",
  },
  otherFields: {
    enum: ["body", "ignore"],
    default: "body",
    description: "A field that the document does not name goes into the body, and fails if there is none.",
  },
  keepSlashes: {
    type: "array",
    items: { type: "string" },
    default: [],
    description: "Path parameters whose slashes are not escaped, though the document does not say so.",
  },
  baseUrl: { type: "string", description: "The service's address, if not the document's." },
  headers: { ...HTTP_KEYS.headers, description: "More headers. They are never sent on to another origin." },
  auth: { type: "boolean", default: true, description: "With false, no credentials are needed or sent." },
  requestsPerSecond: {
    type: "number",
    exclusiveMinimum: 0,
    description: "The most requests that the pack's nodes with this key make together, to one server.",
  },
  as,
  acceptStatus,
  timeoutMs,
  maxBytes,
  retries,
  retryDelayMs,
  maxRetryDelayMs,
  idempotent,
  idempotencyHeader,
} as const;

export const CLIENT_KEYS = {
  tokenUrl: { type: "string", description: "Where OAuth tokens come from, if not the document's address." },
  scopes: {
    type: "array",
    items: { type: "string" },
    description: "The OAuth scopes to ask for, if not the operation's.",
  },
} as const;

export type Settings = Checked<typeof KEYS & typeof CLIENT_KEYS>;

/** The config keys of a scheme's credentials, the needed ones first. */
export function credentialsOf(scheme: Scheme): { needed: string[]; optional: string[] } {
  if (scheme.kind === "apiKey") return { needed: [scheme.key], optional: [] };
  if (scheme.kind === "client") return { needed: ["clientId", "clientSecret"], optional: [] };
  return scheme.kind === "basic"
    ? { needed: ["username"], optional: ["password"] }
    : { needed: ["token"], optional: [] };
}
