import type { Socket } from "node:net";
import type { FastifyReply } from "fastify";
import { formatBytes } from "#bundle/internal";
import { ReflowError } from "#graph";
import { answerWithJson } from "./answers.js";

// A client can begin many large requests, or ask for large answers and not read them. So each tenant has a budget
// for the bytes that are on their way.

const MOST_BYTES = 256 * 2 ** 20;
/** Counting smaller ones would cost more than they can. */
const LEAST_COUNTED = 1 << 14;
/** A client that takes nothing for so long is cut off, since it holds its tenant's budget. */
const STALL_MS = 60_000;

const onClose = new WeakMap<Socket, Set<() => void>>();

/** Calls `then` once the answer has gone or never will. One that waits behind another on its connection has no event for that. */
export function whenOver({ raw, request }: FastifyReply, then: () => void): void {
  const { socket } = request.raw;
  const waiting = onClose.get(socket) ?? new Set();
  const end = (): void => void (waiting.delete(end) && then());
  if (!onClose.has(socket)) {
    onClose.set(socket, waiting);
    socket.once("close", () => {
      for (const each of waiting) each();
    });
  }
  waiting.add(end);
  raw.once("close", end);
  if (socket.destroyed) end();
}

function checkBudget({ request: { tenant } }: FastifyReply): void {
  if (tenant.bytesUnderWay < MOST_BYTES) return;
  throw new ReflowError(
    "RATE_LIMITED",
    `over ${formatBytes(MOST_BYTES)} of requests and answers are on their way`,
    {
      hint: "finish those first; an execution goes on, and its results can be fetched later",
    },
  );
}

/** Counts so many bytes until the answer has gone. */
export function reserve(reply: FastifyReply, bytes = LEAST_COUNTED): void {
  if (bytes < LEAST_COUNTED) return;
  const { tenant } = reply.request;
  checkBudget(reply);
  tenant.bytesUnderWay += bytes;
  whenOver(reply, () => {
    tenant.bytesUnderWay -= bytes;
  });
}

/** JSON that may be large, and is made only if there is room for it. */
export function budgeted(reply: FastifyReply, makeJson: () => string, bytes = LEAST_COUNTED): string {
  if (bytes >= LEAST_COUNTED) checkBudget(reply);
  const json = makeJson();
  reserve(reply, json.length);
  if (json.length >= LEAST_COUNTED) reply.raw.setTimeout(STALL_MS);
  return json;
}

export const answerBudgeted = (reply: FastifyReply, json: string): string =>
  answerWithJson(
    reply,
    budgeted(reply, () => json, json.length),
  );

export const answer = (reply: FastifyReply, data: unknown): string =>
  answerBudgeted(reply, JSON.stringify(data));
