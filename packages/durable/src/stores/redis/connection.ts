import { once } from "node:events";
import { Redis, type RedisOptions } from "ioredis";
import { ReflowError } from "#core";
import { describeThrown } from "#graph/internal";
import { storeFull } from "../store.js";

/** A restart of Redis takes less, and then goes unnoticed. */
const PATIENCE_MS = 15_000;
const CONNECT_MS = 5000;

export interface Address {
  /** For ioredis. */
  readonly url: string;
  readonly label: string;
  /** The braces put all keys in one slot of a cluster. */
  readonly prefix: string;
}

export function parseAddress(text: string): Address {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const name = url?.searchParams.get("prefix") ?? "reflow";
  const hasOthers = [...(url?.searchParams.keys() ?? [])].some((key) => key !== "prefix");
  if (!url?.hostname || hasOthers || !/^(\/\d*)?$/.test(url.pathname) || !/^[\w.-]{1,64}$/.test(name)) {
    throw new ReflowError("OPTION_INVALID", "the store's Redis URL is not valid", {
      hint: "write it as redis://[USER:PASSWORD@]HOST[:PORT][/DB][?prefix=NAME], with the password URL-encoded",
    });
  }
  url.search = "";
  return { url: url.href, label: `${url.protocol}//${url.host}${url.pathname}`, prefix: `{${name}}` };
}

export function explain({ label }: Address, error: unknown): ReflowError {
  if (error instanceof ReflowError) return error;
  const text = describeThrown(error);
  if (/\b(OOM|MISCONF)\b/.test(text)) return storeFull(label, text);
  const problem = /timed out|max retries/i.test(text)
    ? `it has not answered for ${PATIENCE_MS / 1000} s`
    : text;
  // The error itself is not passed on, since that of a failed login holds the password.
  return new ReflowError("STORE_UNAVAILABLE", `cannot use store ${label}: ${problem}`, {
    hint: "check the server and the URL; a run goes on from its last commit once the server is back",
  });
}

export const RECONNECTING = {
  retryStrategy: (attempts: number) => Math.min(50 * attempts, 1000),
  maxRetriesPerRequest: null,
  // The default would keep the process alive for 2 s after a failed connection.
  disconnectTimeout: 0,
} satisfies RedisOptions;

/** A server that is not there is reported at once. One that goes away later is waited for. */
export async function connect(address: Address): Promise<Redis> {
  const client = new Redis(address.url, { ...RECONNECTING, commandTimeout: PATIENCE_MS });
  // Commands report what goes wrong.
  client.on("error", () => {});
  try {
    await once(client, "ready", { signal: AbortSignal.timeout(CONNECT_MS) });
    return client;
  } catch (error) {
    client.disconnect();
    throw explain(address, (error as Error).name === "AbortError" ? new Error("it does not answer") : error);
  }
}

/** BullMQ waits for a connection without a limit of its own. */
export async function withPatience<Result>(work: Promise<Result>): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error("timed out")), PATIENCE_MS);
  });
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}

/** The two keys that both the store's scripts and its queue use. */
export const runningKey = ({ prefix }: Address): string => `${prefix}:running`;
export const timersKey = ({ prefix }: Address, run: string): string => `${prefix}:timers:${run}`;
