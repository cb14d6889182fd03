import { peek } from "./fifo.js";
import { hasUnmatched, type NodeData, needsStart } from "./node-data.js";
import { isSameTask, NOTHING, type Outlook, outlookOf, type Task } from "./tasks.js";
import type { Group, Grouping, NodeShape } from "./topology.js";

/** Of a group, or of the inside of a gate. */
interface Progress {
  /** How many of its nodes have work, and how many have packets that wait for their partners in a join. */
  busy: number;
  unmatched: number;
  /** The node whose turn it is to flush, or -1. */
  flusher: number;
}

interface GroupProgress extends Progress {
  /** Earlier groups that have not ended. */
  open: number;
  ended: boolean;
}

/** For each member of a cycle, outside workflows. One whose flushes go on sending packets round it would never end. */
const MOST_FLUSHES = 1000;
const [BUSY, UNMATCHED] = [1, 2];

/**
 * What follows from the nodes' data: which steps can run, and which nodes have ended. It is kept up to date
 * node by node, so that a step costs the same however large its run is.
 */
export class Schedule {
  readonly counts = { ready: 0, waiting: 0, failed: 0, unended: 0 };
  /** Those that are not `NOTHING`. */
  readonly outlooks = new Map<number, Outlook>();
  readonly #shapes: readonly NodeShape[];
  readonly #nodes: readonly NodeData[];
  readonly #grouping: Grouping;
  readonly #groups: GroupProgress[];
  readonly #gates: ReadonlyMap<number, Progress>;
  /** By node: `BUSY` and `UNMATCHED`, as they have been counted. */
  readonly #counted: Uint8Array;

  constructor(shapes: readonly NodeShape[], nodes: readonly NodeData[], grouping: Grouping) {
    this.#shapes = shapes;
    this.#nodes = nodes;
    this.#grouping = grouping;
    this.#counted = new Uint8Array(nodes.length);
    this.#gates = new Map(
      [...grouping.gates.keys()].map((gate) => [gate, { busy: 0, unmatched: 0, flusher: -1 }]),
    );
    this.#groups = grouping.groups.map(({ earlierCount }) => ({
      busy: 0,
      unmatched: 0,
      flusher: -1,
      open: earlierCount,
      ended: false,
    }));
    this.counts.unended = grouping.groups.length;
  }

  /** Whether the node will get no more ticks than it has, and so may flush after them. */
  flushesNext(node: number): boolean {
    const { isCycle } = this.#grouping.groups[this.#grouping.groupOf[node] as number] as Group;
    const isLast = this.#groupOf(node).open === 0 && !isCycle && !hasUnmatched(this.#nodes[node] as NodeData);
    return isLast || this.#isFlusher(node);
  }

  /** Takes over `changed`, the nodes whose data has changed. Returns the tasks that there were not before. */
  update(changed: Set<number>): Task[] {
    const groups = new Set<number>();
    for (const node of [...changed]) {
      this.#recount(node, changed);
      groups.add(this.#grouping.groupOf[node] as number);
    }
    if (this.#gates.size > 0) for (const node of [...changed]) this.#settleGate(node, changed);
    const unsettled = [...groups];
    for (const group of unsettled) this.#settleGroup(group, changed, unsettled);
    const fresh: Task[] = [];
    for (const node of changed) this.#look(node, fresh);
    return fresh;
  }

  #groupOf(node: number): GroupProgress {
    return this.#groups[this.#grouping.groupOf[node] as number] as GroupProgress;
  }

  #isFlusher(node: number): boolean {
    const { outer } = this.#shapes[node] as NodeShape;
    return this.#groupOf(node).flusher === node || this.#gates.get(outer)?.flusher === node;
  }

  #recount(node: number, changed: Set<number>): void {
    const data = this.#nodes[node] as NodeData;
    const { endless, outer } = this.#shapes[node] as NodeShape;
    const hasTicks = data.inbox.items.size > 0 && data.mode !== "whole";
    const hasTimer = endless && data.clock?.wakeAt !== undefined;
    const isBusy = hasTicks || hasTimer || needsStart(data) || data.failure !== undefined;
    const [before, now] = [
      this.#counted[node] as number,
      (isBusy ? BUSY : 0) | (hasUnmatched(data) ? UNMATCHED : 0),
    ];
    this.#counted[node] = now;
    for (const progress of [this.#groupOf(node), this.#gates.get(outer)]) {
      if (!progress) continue;
      progress.busy += Math.sign((now & BUSY) - (before & BUSY));
      progress.unmatched += Math.sign((now & UNMATCHED) - (before & UNMATCHED));
    }
    if (outer >= 0) changed.add(outer);
  }

  /** A join's missing packets may come from another's flush, so it holds back only its own. */
  #nextToFlush({ busy }: Progress, actors: readonly number[]): number {
    const mayFlush = (node: number): boolean =>
      !this.#nodes[node]?.flushed && this.#counted[node] === 0 && (busy === 0 || this.#hasAllInput(node));
    return actors.find(mayFlush) ?? -1;
  }

  /** An actor in a workflow does not wait for branches that do not lead to it. */
  #hasAllInput(actor: number): boolean {
    if (!this.#shapes[actor]?.lazy) return false;
    const earlier = new Set(this.#grouping.before[actor]);
    for (const node of earlier) {
      if (this.#counted[node] !== 0 || (this.#shapes[node]?.isActor && !this.#nodes[node]?.flushed))
        return false;
      for (const other of this.#grouping.before[node] ?? []) earlier.add(other);
    }
    return true;
  }

  #setFlusher(progress: Progress, node: number, changed: Set<number>): void {
    if (progress.flusher >= 0) changed.add(progress.flusher);
    if (node >= 0) changed.add(node);
    progress.flusher = node;
  }

  /** While a gate is entered, its actors flush one by one, each once it has all of its input. */
  #settleGate(gate: number, changed: Set<number>): void {
    const progress = this.#gates.get(gate);
    if (!progress) return;
    const tick = peek((this.#nodes[gate] as NodeData).inbox);
    const actors = tick?.park?.inner && !tick.caught ? this.#grouping.gates.get(gate)?.actors : undefined;
    this.#setFlusher(progress, this.#nextToFlush(progress, actors ?? []), changed);
  }

  /** Once nothing more can enter a group, its actors flush likewise. It ends when it is idle after that. */
  #settleGroup(index: number, changed: Set<number>, unsettled: number[]): void {
    const progress = this.#groups[index] as GroupProgress;
    if (progress.ended || progress.open > 0) return;
    const { actors, later } = this.#grouping.groups[index] as Group;
    const next = this.#nextToFlush(progress, actors);
    const isSpent =
      next >= 0 && !this.#shapes[next]?.lazy && (this.#nodes[next] as NodeData).flushes >= MOST_FLUSHES;
    this.#setFlusher(progress, isSpent ? -1 : next, changed);
    if (progress.busy + progress.unmatched > 0 || next >= 0) return;
    progress.ended = true;
    this.counts.unended--;
    for (const group of later) if (--(this.#groups[group] as GroupProgress).open === 0) unsettled.push(group);
  }

  #look(node: number, fresh: Task[]): void {
    const before = this.outlooks.get(node) ?? NOTHING;
    const inside = this.#gates.get(node);
    const now = outlookOf(node, this.#shapes[node] as NodeShape, this.#nodes[node] as NodeData, {
      innerIdle: !inside || (inside.busy + inside.unmatched === 0 && inside.flusher < 0),
      flushDue: this.#isFlusher(node),
    });
    this.#count(before, -1);
    this.#count(now, 1);
    if (now === NOTHING) this.outlooks.delete(node);
    else this.outlooks.set(node, now);
    // Both lists are in the order of their ticks.
    let at = 0;
    for (const task of now.tasks) {
      while (at < before.tasks.length && (before.tasks[at] as Task).tick < task.tick) at++;
      const known = before.tasks[at];
      if (!known || !isSameTask(known, task)) fresh.push(task);
    }
  }

  #count({ tasks, signals, failed }: Outlook, sign: 1 | -1): void {
    for (const { at } of tasks) this.counts[at === 0 ? "ready" : "waiting"] += sign;
    this.counts.waiting += sign * signals.length;
    if (failed) this.counts.failed += sign;
  }
}
