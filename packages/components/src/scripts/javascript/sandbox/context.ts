import type { Requests } from "./requests.js";

export interface Setup {
  readonly nodeId: string;
  readonly settings: Record<string, unknown>;
  readonly state: unknown;
  readonly env: Record<string, string>;
}

export type Log = (level: string, ...values: unknown[]) => void;

/** A script's `context`. */
export interface ScriptContext {
  readonly nodeId: string;
  readonly config: Record<string, unknown>;
  readonly env: Record<string, string>;
  state: unknown;
  getConfig(): Record<string, unknown>;
  getState(key?: string): unknown;
  setState(...args: [state: unknown] | [key: string, value: unknown]): void;
  send(port: string, value: unknown): void;
  log: Log;
  readText(path: string): Promise<unknown>;
  readBytes(path: string): Promise<unknown>;
  writeFile(path: string, data: unknown): Promise<unknown>;
}

export function createContext(
  setup: Setup,
  requests: Requests,
  send: ScriptContext["send"],
  log: Log,
): ScriptContext {
  let { state } = setup;
  const context: ScriptContext = {
    nodeId: setup.nodeId,
    config: setup.settings,
    env: setup.env,
    // It is made on first use, because scripts written for Reflow count on `getState() || first`.
    get state() {
      if (state === undefined) state = {};
      return state;
    },
    set state(value) {
      state = value;
    },
    getConfig: () => setup.settings,
    getState(key) {
      if (key === undefined) return state;
      return Object.hasOwn(Object(state), key) ? (state as Record<string, unknown>)[key] : undefined;
    },
    setState(...args) {
      if (args.length === 1) state = args[0];
      else {
        const property = { value: args[1], writable: true, enumerable: true, configurable: true };
        Object.defineProperty(context.state, args[0], property);
      }
    },
    send,
    log(...args) {
      const hasLevel = args.length > 1 && ["debug", "info", "warn", "error"].includes(args[0]);
      return hasLevel ? log(...args) : log("info", ...args);
    },
    readText: (path) => requests.call("readText", path),
    readBytes: (path) => requests.call("readBytes", path),
    writeFile: (path, data) => requests.call("writeFile", path, data),
  };
  return context;
}
