import type { Signal } from "./entries.js";
import { type Fifo, fifo, push, shift } from "./fifo.js";
import type { NodeData, WaitingTick } from "./node-data.js";
import { awaitedBy } from "./tasks.js";

// Each signal goes to one tick, as the log is applied, so that no two steps can ever act on the same one.

/** By name: the signals that no tick has got yet. */
export type SignalQueues = Map<string, Fifo<Signal>>;

/** The new turn keeps a step that began at the tick's timeout from committing. */
function give(tick: WaitingTick, signal: Signal): void {
  tick.signal = signal;
  tick.turn++;
}

/** Gives a tick the oldest signal that has been kept for it. */
export function takeKept(queues: SignalQueues, tick: WaitingTick | undefined): void {
  const name = tick && awaitedBy(tick);
  const queue = name === undefined ? undefined : queues.get(name);
  if (tick && queue && queue.items.size > 0) give(tick, shift(queue));
}

/**
 * Gives a signal to the first tick of these nodes whose time was not up when it came, and returns that node's index.
 * If there is none, it keeps the signal.
 */
export function hand(
  queues: SignalQueues,
  { name, signal, at }: { name: string; signal: Signal; at: number },
  waiters: Iterable<readonly [index: number, node: NodeData]>,
): number | undefined {
  const queue = queues.get(name) ?? fifo();
  queues.set(name, queue);
  for (const [index, { inbox }] of waiters) {
    for (const tick of inbox.items.values()) {
      if (awaitedBy(tick) !== name || at > (tick.park?.until ?? at)) continue;
      give(tick, signal);
      return index;
    }
  }
  push(queue, signal);
  return undefined;
}
