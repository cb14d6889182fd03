import type { FetchRequest, FetchResult } from "../fetch.js";
import type { Log } from "./context.js";
import type { Requests } from "./requests.js";

export interface Globals {
  readonly log: Log;
  show(value: unknown): string;
  /** What the script has put in `exports` or `module.exports`. */
  exported(): unknown;
}

/** Adds what scripts expect beyond the language itself. */
export function installGlobals(requests: Requests, writeLog: (level: string, text: string) => void): Globals {
  function show(value: unknown): string {
    if (typeof value !== "object" || value instanceof Error) return String(value);
    try {
      return JSON.stringify(value, (_, item) => {
        if (item instanceof Map || item instanceof Set || item instanceof Uint8Array) return [...item];
        return typeof item === "bigint" ? String(item) : item;
      });
    } catch {
      return Object.prototype.toString.call(value);
    }
  }
  const log: Log = (level, ...values) => writeLog(level, values.map(show).join(" "));

  async function fetch(address: unknown, { method, headers, body }: FetchRequest = {}): Promise<object> {
    const answer = (await requests.call("fetch", String(address), { method, headers, body })) as FetchResult;
    const text = async () => (await requests.call("decode", "", answer.body)) as string;
    const found = new Map(answer.headers);
    return {
      url: answer.url,
      status: answer.status,
      statusText: answer.statusText,
      ok: answer.status >= 200 && answer.status < 300,
      headers: {
        get: (name: string) => found.get(name.toLowerCase()) ?? null,
        has: (name: string) => found.has(name.toLowerCase()),
      },
      text,
      json: async () => JSON.parse(await text()),
      bytes: async () => answer.body,
      arrayBuffer: async () => answer.body.buffer,
    };
  }

  const module = { exports: {} };
  Object.assign(globalThis, {
    module,
    exports: module.exports,
    fetch,
    console: {
      debug: log.bind(null, "debug"),
      log: log.bind(null, "info"),
      info: log.bind(null, "info"),
      warn: log.bind(null, "warn"),
      error: log.bind(null, "error"),
    },
    setTimeout: (callback: (...args: unknown[]) => void, ms?: unknown, ...args: unknown[]) =>
      requests.setTimer(() => callback(...args), Number(ms) || 0),
    clearTimeout: requests.clearTimer,
  });
  return { log, show, exported: () => module.exports };
}
