import type { FastifyError, FastifyReply } from "fastify";
import { ReflowError } from "#graph";
import { describeThrown } from "#graph/internal";
import { LOSSES } from "../pool/losses.js";

const STATUSES: Readonly<Record<number, readonly string[]>> = {
  401: ["UNAUTHORIZED"],
  403: ["FORBIDDEN", "PERMISSION_DENIED", "PACK_UNTRUSTED"],
  404: ["ROUTE_UNKNOWN", "EXECUTION_UNKNOWN", "RUN_UNKNOWN", "PACK_UNKNOWN"],
  409: [
    "EXECUTION_EXISTS",
    "PACK_CONFLICT",
    "TEMPLATE_DUPLICATE",
    "UPGRADE_FAILED",
    "RUN_STATUS",
    "GRAPH_CHANGED",
    "REMOTE_NAME_TAKEN",
  ],
  410: ["REMOTE_LOST"],
  413: ["REQUEST_TOO_LARGE", "GRAPH_TOO_LARGE", "OUTPUT_TOO_LARGE"],
  415: ["MEDIA_TYPE"],
  422: LOSSES,
  429: ["RATE_LIMITED", "TOO_MANY_RUNS"],
  500: ["SERVER_FAULT"],
  503: [
    "SERVER_STOPPING",
    "RUNNER_FAILED",
    "STORE_UNAVAILABLE",
    "STORE_FULL",
    "STORE_CORRUPT",
    "STORE_VERSION",
  ],
};
const BY_CODE = new Map(
  Object.entries(STATUSES).flatMap(([status, codes]) => codes.map((code) => [code, Number(status)])),
);
const JSON_TYPE = "application/json; charset=utf-8";

/** `json` is the text of the data. */
export function answerWithJson(reply: FastifyReply, json: string): string {
  reply.type(JSON_TYPE);
  return `{"success":true,"data":${json},"timestamp":${Date.now()}}`;
}

/** Any code that is not listed is about what the client sent. `data` is JSON. */
export function refuse(
  reply: FastifyReply,
  { code, message }: ReflowError,
  status = BY_CODE.get(code) ?? 400,
  data?: string,
): string {
  reply.code(status).type(JSON_TYPE);
  if (status === 401) reply.header("www-authenticate", "Bearer");
  if (status === 429) reply.header("retry-after", "1");
  const fields = JSON.stringify({ success: false, error: message, code, timestamp: Date.now() });
  return data === undefined ? fields : `${fields.slice(0, -1)},"data":${data}}`;
}

export function invalidRequest(summary: string): ReflowError {
  return new ReflowError("REQUEST_INVALID", summary, { hint: "GET /openapi.json describes each route" });
}

/** Anything that was thrown, as the client may see it. `warn` hears of the server's own faults. */
export function toRefusal(thrown: unknown, warn: (text: string) => void): ReflowError {
  if (thrown instanceof ReflowError) return thrown;
  const { statusCode = 500, message, stack } = thrown as FastifyError;
  if (statusCode === 413) return new ReflowError("REQUEST_TOO_LARGE", "the body is over the server's limit");
  if (statusCode === 415) {
    return new ReflowError("MEDIA_TYPE", "the body is not of a type that this route takes", {
      hint: "send JSON with the header Content-Type: application/json",
    });
  }
  if (statusCode < 500) return invalidRequest(message);
  warn(`a request has failed: ${stack ?? describeThrown(thrown)}`);
  return new ReflowError("SERVER_FAULT", "the server has failed", { hint: "its error stream says how" });
}
