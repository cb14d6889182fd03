// The functions in this folder run inside QuickJS, which gets them as text. Each must use nothing from outside itself.
import type { createCodec } from "../../codec.js";
import type { Fault, Wire } from "../../protocol.js";
import type { createContext, ScriptContext, Setup } from "./context.js";
import type { installGlobals } from "./globals.js";
import type { createRequests } from "./requests.js";

interface Parts {
  readonly createCodec: typeof createCodec;
  readonly createContext: typeof createContext;
  readonly createRequests: typeof createRequests;
  readonly installGlobals: typeof installGlobals;
}

type Bytes = ArrayBuffer | undefined;
type Hooks = Partial<Record<string, (...args: unknown[]) => unknown>>;

/**
 * What the thread calls. A text that it gets back begins with a letter: `t` for a value, `b` for one whose bytes are
 * to be taken, `f` for a fault, `n` for nothing, or `w` for the milliseconds to wait at most.
 */
export interface Sandbox {
  setUp(name: string, text: string, bytes: Bytes, savedText: string | undefined, savedBytes: Bytes): void;
  /** Takes what running the top-level code gave, or threw, and begins `init`. */
  load(module: unknown, threw: number): void;
  begin(hook: string, text: string, bytes: Bytes): void;
  /** Once the hook has ended, its result comes after `s` if there is a state to save, or else `n`. */
  poll(): string;
  save(): string;
  nextCall(id: number): string;
  answer(id: number, text: string, bytes: Bytes): void;
  fireTimer(): void;
  takeBytes(): Bytes;
}

export function createSandbox(parts: Parts, writeLog: (level: string, json: string) => void): Sandbox {
  const { stringify } = JSON;
  const SUCCEEDED = { failed: false };
  const kinds = new WeakMap<object, Fault["kind"]>();
  function failure(kind: Fault["kind"], message: string): Error {
    const error = new TypeError(message);
    kinds.set(error, kind);
    return error;
  }
  const refusing = (why: string) => ({
    refuse(what: string): never {
      throw failure("value", `${what} ${why}`);
    },
  });
  const packets = parts.createCodec("packets", refusing("cannot be sent"));
  const calls = parts.createCodec("packets", refusing("cannot leave the script"));
  const states = parts.createCodec("state", refusing("cannot be kept in the state"));
  const requests = parts.createRequests(calls);
  const log = (level: string, text: string): void => writeLog(level, stringify(text.slice(0, 8192)));
  const globals = parts.installGlobals(requests, log);

  let name = "";
  let context: ScriptContext;
  let hooks: Hooks = {};
  let saved: Wire | undefined;
  let sent: string[] = [];
  let outcome: { error?: unknown; failed: boolean } | undefined;
  /** Tells a hook that was given up from the present one. */
  let turn = 0;
  let bytesToTake: Uint8Array | undefined;

  const wireOf = (text: string, bytes: Bytes): Wire => ({ text, bytes: bytes && new Uint8Array(bytes) });

  const isRecord = (value: unknown): boolean => Object.getPrototypeOf(value ?? 0) === Object.prototype;

  function give({ text, bytes }: Wire): string {
    bytesToTake = bytes;
    return (bytes ? "b" : "t") + text;
  }

  function describe(thrown: unknown): Fault {
    if (!(thrown instanceof Error))
      return { kind: "thrown", message: `${name}: threw ${globals.show(thrown)}` };
    const frames = `${thrown.stack}`.split("\n").filter((line) => line.includes(`${name}:`));
    const place = name + (/:\d+:\d+(?=\)?$)/.exec(frames[0] ?? "")?.[0] ?? "");
    const trace = frames.slice(0, 10).map((line) => line.trim());
    const [summary, ...hints] = `${thrown.message}`.split("\n  ");
    const denied = (thrown as { code?: unknown }).code === "PERMISSION_DENIED";
    const isFull = thrown.name === "InternalError" && summary === "out of memory";
    const kind = kinds.get(thrown) ?? (denied ? "access" : isFull ? "memory" : "thrown");
    const message = kind === "thrown" ? `${place}: ${thrown.name}: ${summary}` : `${place}: ${summary}`;
    return { kind, message, trace: [...hints, ...trace].join("\n") };
  }

  function send(port: unknown, value: unknown): void {
    if (value !== undefined) sent.push(`[${stringify(String(port))},${packets.stringify(value)}]`);
  }

  function sendAll(outputs: unknown): void {
    if (outputs === undefined || outputs === null) return;
    const prototype = Object.getPrototypeOf(outputs);
    if (prototype !== Object.prototype && prototype !== null) {
      const got = (outputs as object).constructor?.name ?? typeof outputs;
      throw failure("outputs", `a script must return an object of outputs, not this ${got}`);
    }
    for (const port of Object.keys(outputs)) send(port, (outputs as Record<string, unknown>)[port]);
  }

  function settleWith(result: unknown): void {
    if (result instanceof Promise) settleLater(result, turn);
    else {
      sendAll(result);
      outcome = SUCCEEDED;
    }
  }

  async function settleLater(result: Promise<unknown>, own: number): Promise<void> {
    try {
      const outputs = await result;
      if (own === turn && !outcome) settleWith(outputs);
    } catch (error) {
      if (own === turn) outcome ??= { failed: true, error };
    }
  }

  async function initialise(module: unknown): Promise<void> {
    const exported = (await module) as Hooks & { __reflowHooks(): Hooks };
    const assigned = globals.exported() as Hooks;
    const declared = exported.__reflowHooks();
    const find = (hook: string) => exported[hook] ?? assigned[hook] ?? declared[hook];
    const main = [find("process"), exported.default, assigned].find((found) => typeof found === "function");
    if (!main) throw failure("syntax", "it has no function process(inputs, context)");
    hooks = { process: main, flush: find("flush") };
    const init = find("init");
    const kept = saved;
    saved = undefined;
    if (kept) context.setState(states.decode(kept));
    if (!init) return;
    const keptKeys = kept && isRecord(context.getState()) ? Object.keys(context.state as object) : undefined;
    await init(context);
    if (kept) putBack(kept, keptKeys);
  }

  /** An `init` that sets the first state must not wipe out the saved one. It may add keys. */
  function putBack(kept: Wire, keys: readonly string[] | undefined): void {
    const merges = keys !== undefined && isRecord(context.getState());
    // Freed first, since there may be no room for two copies.
    if (merges) for (const key of keys) context.setState(key, undefined);
    else context.setState(undefined);
    const state = states.decode(kept) as Record<string, unknown>;
    if (merges) for (const key of keys) context.setState(key, state[key]);
    else context.setState(state);
  }

  return {
    setUp(sourceName, text, bytes, savedText, savedBytes) {
      name = sourceName;
      saved = savedText === undefined ? undefined : wireOf(savedText, savedBytes);
      context = parts.createContext(
        packets.decode(wireOf(text, bytes)) as Setup,
        requests,
        send,
        globals.log,
      );
    },
    load(module, threw) {
      settleWith(threw ? Promise.reject(module) : initialise(module));
    },
    begin(hook, text, bytes) {
      outcome = undefined;
      turn++;
      try {
        const { process, flush } = hooks;
        settleWith(
          hook === "flush" ? flush?.(context) : process?.(packets.decode(wireOf(text, bytes)), context),
        );
      } catch (error) {
        outcome = { failed: true, error };
      }
    },
    poll() {
      if (requests.open() || (!outcome && requests.nextTimerIn() < Infinity))
        return `w${requests.nextTimerIn()}`;
      outcome ??= { failed: true, error: new Error("it waits for a promise that can never settle") };
      const outputs = { text: `[${sent.join(",")}]`, bytes: packets.takeBytes() };
      sent = [];
      requests.dropTimers();
      const result = outcome.failed ? `f${stringify(describe(outcome.error))}` : give(outputs);
      return (context.getState() === undefined ? "n" : "s") + result;
    },
    save() {
      try {
        const state = context.getState();
        return state === undefined ? "n" : give(states.encode(state));
      } catch (error) {
        return `f${stringify(describe(error))}`;
      }
    },
    nextCall(id) {
      const request = requests.next(id);
      return request ? give(request) : "n";
    },
    answer: (id, text, bytes) => requests.answer(id, wireOf(text, bytes)),
    fireTimer() {
      try {
        requests.fireTimer();
      } catch (error) {
        outcome ??= { failed: true, error };
      }
    },
    takeBytes() {
      const buffer = bytesToTake?.length ? (bytesToTake.buffer as ArrayBuffer) : undefined;
      bytesToTake = undefined;
      return buffer;
    },
  };
}
