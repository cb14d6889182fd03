import type { Codec } from "../../codec.js";
import type { Wire } from "../../protocol.js";
import type { CallError } from "../messages.js";

/** What a tick is waiting for: calls to the host, and timers. They wait here, in the script's own memory. */
export interface Requests {
  call(name: string, ...args: unknown[]): Promise<unknown>;
  /** Whether a call has not been answered. */
  open(): boolean;
  /** Hands out the next call that is waiting, under this id. */
  next(id: number): Wire | undefined;
  answer(id: number, result: Wire): void;
  setTimer(callback: () => void, ms: number): number;
  clearTimer(id: number): void;
  /** In milliseconds, or Infinity. */
  nextTimerIn(): number;
  /** Runs the first timer, if it is due. */
  fireTimer(): void;
  dropTimers(): void;
}

interface Call {
  readonly request: Wire;
  resolve(result: Wire): void;
}

export function createRequests(codec: Codec): Requests {
  const waiting: Call[] = [];
  const begun = new Map<number, Call>();
  let timers: { id: number; at: number; callback(): void }[] = [];
  let lastTimer = 0;
  const nextTimerIn = (): number => (timers[0] ? Math.max(0, timers[0].at - Date.now()) : Infinity);
  return {
    async call(...request) {
      // Made before waiting, while the script's own line is on the stack.
      const failure = new Error();
      const wire = codec.encode(request);
      const result = await new Promise<Wire>((resolve) => waiting.push({ request: wire, resolve }));
      const { value, error } = codec.decode(result) as { value?: unknown; error?: CallError };
      if (error) throw Object.assign(failure, error);
      return value;
    },
    open: () => waiting.length + begun.size > 0,
    next(id) {
      const call = waiting.shift();
      if (call) begun.set(id, call);
      return call?.request;
    },
    answer(id, result) {
      begun.get(id)?.resolve(result);
      begun.delete(id);
    },
    setTimer(callback, ms) {
      const at = Date.now() + ms;
      timers.splice(timers.findLastIndex((timer) => timer.at <= at) + 1, 0, {
        id: ++lastTimer,
        at,
        callback,
      });
      return lastTimer;
    },
    clearTimer(id) {
      timers = timers.filter((timer) => timer.id !== id);
    },
    nextTimerIn,
    fireTimer() {
      if (nextTimerIn() === 0) timers.shift()?.callback();
    },
    dropTimers() {
      timers.length = 0;
    },
  };
}
