import { WHOLE_NODE } from "./entries.js";
import { peek } from "./fifo.js";
import { type NodeData, needsStart, type WaitingTick } from "./node-data.js";
import type { NodeShape } from "./topology.js";

/** A step that can run: now if `at` is 0, and else from that time on. */
export interface Task {
  readonly node: number;
  readonly tick: number;
  readonly turn: number;
  readonly at: number;
}

export const taskId = ({ node, tick, turn, at }: Task): string => `${node}_${tick}_${turn}_${at}`;

export const isSameTask = (a: Task, b: Task): boolean =>
  a.tick === b.tick && a.turn === b.turn && a.at === b.at && a.node === b.node;

/** What a node can do next, and what holds it up. */
export interface Outlook {
  readonly tasks: readonly Task[];
  readonly signals: readonly string[];
  readonly failed: boolean;
}

export interface Surroundings {
  readonly innerIdle: boolean;
  readonly flushDue: boolean;
}

export const NOTHING: Outlook = { tasks: [], signals: [], failed: false };
const FAILED: Outlook = { tasks: [], signals: [], failed: true };

/** How many finished ticks may wait behind a slow one, beyond those that run. */
const MOST_AHEAD = 256;

/** The name of the signal that a tick still waits for. */
export function awaitedBy({ park, signal, retry, failure, sends }: WaitingTick): string | undefined {
  return signal || retry || failure || sends ? undefined : park?.signal;
}

function dueOf({ park, retry, signal, caught }: WaitingTick, around: Surroundings): number | undefined {
  if (retry) return retry.at;
  return !park || signal || caught || (park.inner && around.innerIdle) ? 0 : park.until;
}

function ofTicks(
  node: number,
  { concurrency }: NodeShape,
  { inbox }: NodeData,
  around: Surroundings,
): Outlook {
  const outlook = { tasks: [] as Task[], signals: [] as string[], failed: false };
  const end = inbox.first + Math.min(inbox.items.size, concurrency + MOST_AHEAD);
  for (let tick = inbox.first, open = 0; tick < end && open < concurrency; tick++) {
    const waiting = inbox.items.get(tick) as WaitingTick;
    if (waiting.sends) continue;
    open++;
    if (waiting.failure) {
      outlook.failed = true;
      continue;
    }
    const at = dueOf(waiting, around);
    if (at !== undefined) outlook.tasks.push({ node, tick, turn: waiting.turn, at });
    const signal = awaitedBy(waiting);
    if (signal !== undefined) outlook.signals.push(signal);
  }
  return outlook;
}

export function outlookOf(node: number, shape: NodeShape, data: NodeData, around: Surroundings): Outlook {
  if (data.failure) return FAILED;
  const head = data.mode === "whole" ? undefined : peek(data.inbox);
  if (head && data.mode === "parallel") return ofTicks(node, shape, data, around);
  const isDue = needsStart(data) || around.flushDue;
  const at = head ? dueOf(head, around) : isDue ? 0 : data.clock?.wakeAt;
  return at === undefined
    ? NOTHING
    : { tasks: [{ node, tick: WHOLE_NODE, turn: data.turn, at }], signals: [], failed: false };
}
