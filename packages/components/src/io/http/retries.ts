import { ReflowError, Stream } from "#core";
import { describeThrown } from "#graph/internal";
import type { HttpConfig } from "./config.js";
import { type Outgoing, requestFailed } from "./outgoing.js";

const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];
const NEVER_CONNECTED = [
  "ECONNREFUSED",
  "EAI_AGAIN",
  "ENETUNREACH",
  "EHOSTUNREACH",
  "UND_ERR_CONNECT_TIMEOUT",
];
const BROKEN_OFF = /^(ECONN|EPIPE|ETIMEDOUT|UND_ERR_(SOCKET|.*TIMEOUT|RES_CONTENT))/;

/** Why an attempt failed, and what that says about another. */
export interface Setback {
  readonly error: ReflowError;
  readonly mayPass: boolean;
  /** Whether the server is known not to have acted on the request. */
  readonly untouched: boolean;
  readonly retryAfterMs?: number | undefined;
}

export function retryAfter(headers: Headers, now: number): number | undefined {
  const text = headers.get("retry-after") ?? "";
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text) * 1000;
  // HTTP's oldest form of a date names no zone, but means GMT.
  const date = /^[a-z]{3}/i.test(text) ? Date.parse(text.endsWith("GMT") ? text : `${text} GMT`) : Number.NaN;
  return Number.isNaN(date) ? undefined : Math.max(0, date - now);
}

export function statusSetback(error: ReflowError, { status, headers }: Response, now: number): Setback {
  const retryAfterMs = retryAfter(headers, now);
  const untouched = status === 429 || (status === 503 && retryAfterMs !== undefined);
  return { error, mayPass: PASSING_STATUSES.includes(status), untouched, retryAfterMs };
}

export function thrownSetback(request: Outgoing, thrown: unknown): Setback {
  const cause = thrown instanceof ReflowError ? thrown : ((thrown as Error | undefined)?.cause ?? thrown);
  if (cause instanceof ReflowError)
    return { error: cause, mayPass: cause.code === "TIMEOUT", untouched: false };
  const code = String((cause as { code?: unknown } | undefined)?.code);
  const untouched = NEVER_CONNECTED.includes(code);
  const problem = cause instanceof AggregateError ? code : describeThrown(cause);
  const error = requestFailed(request, problem, "check the address and the connection");
  return { error, mayPass: untouched || BROKEN_OFF.test(code), untouched };
}

/** How long to wait after this many failed attempts. Throws if there is to be no other. */
export function delayAfter(
  attempts: number,
  setback: Setback,
  request: Outgoing,
  config: HttpConfig,
): number {
  const { error, mayPass, untouched, retryAfterMs = 0 } = setback;
  const giveUp = (hint?: string): ReflowError =>
    new ReflowError(error.code, error.summary + (attempts > 1 ? ` (${attempts} attempts)` : ""), {
      hint: hint ?? error.hints,
      cause: error,
    });
  if (!mayPass || attempts > config.retries) throw giveUp();
  if (request.body instanceof Stream)
    throw giveUp("a streamed body cannot be sent again; send bytes to have retries");
  const hasKey = request.headers.has(config.idempotencyHeader ?? "idempotency-key");
  const byDefault = !["POST", "PATCH"].includes(request.method) || hasKey;
  if (!untouched && !(config.idempotent ?? byDefault)) {
    throw giveUp(
      'the server may have acted on it, so it was not sent again; if that is safe, set "idempotent": true',
    );
  }
  if (retryAfterMs > config.maxRetryDelayMs) {
    throw giveUp(
      `the server asks for a wait of ${Math.ceil(retryAfterMs / 1000)} s; to wait, raise maxRetryDelayMs`,
    );
  }
  const backoff = Math.min(config.maxRetryDelayMs, config.retryDelayMs * 2 ** Math.min(attempts - 1, 32));
  // Requests that failed together should not come back together.
  return Math.max(retryAfterMs, Math.round(backoff * (1 - Math.random() / 4)));
}
