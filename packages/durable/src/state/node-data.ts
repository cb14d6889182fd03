import {
  type Failure,
  type Mode,
  type Park,
  RESULTS,
  type Retry,
  type Send,
  type Signal,
  type StepEntry,
  WHOLE_NODE,
} from "./entries.js";
import { type Fifo, fifo, peek, push, shift } from "./fifo.js";
import type { NodeShape } from "./topology.js";

export interface WaitingTick {
  /** A join's tick has a packet from each joined lane, and the lane -1. */
  readonly lane: number;
  readonly packets: readonly Uint8Array[];
  /** Counts its commits. A step commits only at the turn that it began with, and so only once. */
  turn: number;
  park?: Park | undefined;
  /** The signal that has ended its wait. */
  signal?: Signal | undefined;
  /** For a gate: the failure inside it that has ended its wait. */
  caught?: Failure | undefined;
  retry?: Retry | undefined;
  failure?: Failure | undefined;
  /** Once it is finished: its outputs, which wait for those of earlier ticks. */
  sends?: readonly Send[];
}

/** What a run knows of one node. It is part of a checkpoint. */
export interface NodeData {
  readonly inbox: Fifo<WaitingTick>;
  /** Packets that wait for their partners in a join. */
  readonly lanes: Fifo<Uint8Array>[];
  results: Uint8Array[];
  /** For a race: by lane, how many packets have come. */
  arrivals?: number[] | undefined;
  mode: Mode;
  /** Like a tick's, for the steps of the node as a whole. */
  turn: number;
  started: boolean;
  flushed: boolean;
  /** Flushes so far. There can be several in a cycle. */
  flushes: number;
  /** A list has led to it since its last flush, though perhaps with no items. */
  inList?: boolean | undefined;
  /** Counts the times that a gate around it has given it a new actor. */
  life?: number | undefined;
  /** The turn that stored the actor's state, or -1. */
  savedTurn: number;
  clock?: StepEntry["clock"];
  failure?: Failure | undefined;
  readonly totals: { ticks: number; steps: number; failures: number; ms: number };
}

export function newNode({ isActor, joins, lazy, nested }: NodeShape): NodeData {
  return {
    inbox: fifo(),
    lanes: Array.from({ length: joins }, () => fifo()),
    results: [],
    mode: isActor ? "serial" : "parallel",
    turn: 0,
    started: !isActor || nested === true,
    flushed: lazy ?? nested ?? false,
    flushes: 0,
    savedTurn: -1,
    totals: { ticks: 0, steps: 0, failures: 0, ms: 0 },
  };
}

/** The nth packet on any lane of a race is in its nth round, and only the first of a round counts. */
function losesRace(node: NodeData, races: number, lane: number): boolean {
  if (lane < 0 || lane >= races) return false;
  node.arrivals ??= Array.from({ length: races }, () => 0);
  const round = (node.arrivals[lane] as number)++;
  return node.arrivals.some((count, other) => other !== lane && count > round);
}

export function receive(node: NodeData, { races = 0 }: NodeShape, lane: number, packet: Uint8Array): void {
  if (losesRace(node, races, lane)) return;
  const joined = node.lanes[lane];
  if (lane === RESULTS) node.results.push(packet);
  else if (!joined) push(node.inbox, { lane, packets: [packet], turn: 0 });
  else {
    push(joined, packet);
    if (node.lanes.every(({ items }) => items.size > 0))
      push(node.inbox, { lane: -1, packets: node.lanes.map(shift), turn: 0 });
  }
  node.flushed = false;
}

/** The record whose turn a step goes by, if that step can still commit. */
export function holderOf(node: NodeData, tick: number, turn: number): NodeData | WaitingTick | undefined {
  const own = node.mode === "parallel" ? node.inbox.items.get(tick) : undefined;
  const holder = tick === WHOLE_NODE ? node : own;
  return holder?.turn === turn ? holder : undefined;
}

/** Takes note of a step. Returns the outputs that may leave now, which keep the order of the ticks. */
export function record(node: NodeData, step: StepEntry): (readonly Send[])[] {
  const { inbox, totals } = node;
  const first = step.tick === WHOLE_NODE ? inbox.first : step.tick;
  const holder = holderOf(node, step.tick, step.turn) as NodeData | WaitingTick;
  holder.turn++;
  holder.failure = step.failure;
  totals.steps++;
  totals.ticks += step.took;
  totals.ms += step.ms;
  totals.failures += (step.handled?.length ?? 0) + (step.failure ? 1 : 0);
  if (step.failure && step.took === 0) return [];

  if (inbox.items.get(first)?.park?.inner && !step.retry) node.results = [];
  for (let done = 1; done <= step.took; done++) {
    const tick = inbox.items.get(first + done - 1) as WaitingTick;
    tick.sends = done === step.took ? (step.sends ?? []) : [];
  }
  const unfinished = inbox.items.get(first + step.took);
  if (unfinished && step.retry) unfinished.retry = step.retry;
  if (unfinished && step.park)
    Object.assign(unfinished, { park: step.park, signal: undefined, retry: undefined });
  // What `init` has sent is lost with the step that found out that the node must run as a whole.
  node.started ||= step.mode !== "whole";
  node.mode = step.mode ?? node.mode;
  node.clock = step.clock ?? node.clock;
  if (step.saved) node.savedTurn = step.turn;

  const leaving = step.took === 0 ? [step.sends ?? []] : [];
  while (peek(inbox)?.sends) leaving.push(shift(inbox).sends as Send[]);
  if (step.flushed) Object.assign(node, { flushed: inbox.items.size === 0, flushes: node.flushes + 1 });
  return leaving;
}

/** Leaves nothing of its work: no packet, no state, and no step under way that could still commit. */
export function clear(node: NodeData, { isActor, nested }: NodeShape): void {
  for (const queue of [node.inbox, ...node.lanes] as Fifo<unknown>[])
    while (queue.items.size > 0) shift(queue);
  Object.assign(node, { results: [], arrivals: undefined, failure: undefined, clock: undefined });
  if (!isActor) return;
  Object.assign(node, { savedTurn: -1, life: (node.life ?? 0) + 1, inList: false });
  if (nested) Object.assign(node, { started: true, flushed: true });
  node.turn++;
}

export function hasUnmatched({ lanes }: NodeData): boolean {
  return lanes.some(({ items }) => items.size > 0);
}

export function needsStart({ started, mode }: NodeData): boolean {
  return !started && mode !== "whole";
}
