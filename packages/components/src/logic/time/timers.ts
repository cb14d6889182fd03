import type { Clock, Host } from "#core";

/** A timer cannot wait beyond 2^31 ms, and stands still while the machine sleeps. So the clock is read this often. */
const LONGEST_TIMER_MS = 60_000;

/** Calls back once the clock has reached `time`, and never at once. Returns a function that cancels the call. */
export function callAt(clock: Clock, time: number, callback: () => void): () => void {
  if (clock.at) return clock.at(time, callback);
  const wait = (): (() => void) =>
    clock.after(Math.max(0, Math.min(time - clock.now(), LONGEST_TIMER_MS)), () => {
      if (clock.now() >= time) callback();
      else cancel = wait();
    });
  let cancel = wait();
  return () => cancel();
}

/** Rejects when the signal is aborted. */
export function waitUntil(clock: Clock, time: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const onAbort = (): void => {
      cancel();
      reject(signal.reason);
    };
    const cancel = callAt(clock, time, () => {
      signal.removeEventListener("abort", onAbort);
      resolve();
    });
    signal.addEventListener("abort", onAbort, { once: true });
  });
}

interface Owner {
  readonly state: object;
  readonly host: Host;
}

/**
 * Named timers for the nodes of one template. They are kept beside each node's state, which stays plain data.
 * They ring with the `ctx` of `init`, which unlike a tick's can send for as long as the node lives.
 */
export class Alarms<Context extends Owner> {
  readonly #nodes = new WeakMap<object, { ctx: Context; cancels: Map<string, () => void> }>();
  readonly #ring: (ctx: Context, name: string) => void;

  constructor(ring: (ctx: Context, name: string) => void) {
    this.#ring = ring;
  }

  /** For `init`. */
  open(ctx: Context): void {
    this.#nodes.set(ctx.state, { ctx, cancels: new Map() });
  }

  /** Takes the place of an alarm with the same name. */
  set(owner: Owner, time: number, name = ""): void {
    const node = this.#nodes.get(owner.state);
    if (!node) return;
    const { ctx, cancels } = node;
    cancels.get(name)?.();
    cancels.set(
      name,
      callAt(ctx.host.clock, time, () => {
        cancels.delete(name);
        this.#ring(ctx, name);
      }),
    );
  }

  clear({ state }: Owner): void {
    const cancels = this.#nodes.get(state)?.cancels;
    for (const cancel of cancels?.values() ?? []) cancel();
    cancels?.clear();
  }

  /** For `dispose`. No alarm can be set after it. */
  close(owner: Owner): void {
    this.clear(owner);
    this.#nodes.delete(owner.state);
  }
}
