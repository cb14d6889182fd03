import { hasUnmatched, type NodeData, needsStart } from "./node-data.js";
import { isSameTask, NOTHING, type Outlook, outlookOf, type Task } from "./tasks.js";
import type { Group, Grouping, NodeShape } from "./topology.js";

interface GroupProgress {
  /** Earlier groups that have not ended. */
  open: number;
  busy: number;
  /** The member whose turn it is to flush, or -1. */
  flusher: number;
  ended: boolean;
}

/** For each member of a cycle. One whose flushes go on sending packets round it would never end. */
const MOST_FLUSHES = 1000;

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
  readonly #hasSignal: (name: string) => boolean;
  readonly #progress: GroupProgress[];
  readonly #busy = new Set<number>();
  readonly #busyInside: number[];

  constructor(
    shapes: readonly NodeShape[],
    nodes: readonly NodeData[],
    grouping: Grouping,
    hasSignal: (name: string) => boolean,
  ) {
    this.#shapes = shapes;
    this.#nodes = nodes;
    this.#grouping = grouping;
    this.#hasSignal = hasSignal;
    this.#busyInside = nodes.map(() => 0);
    this.#progress = grouping.groups.map(({ earlierCount }) => ({
      open: earlierCount,
      busy: 0,
      flusher: -1,
      ended: false,
    }));
    this.counts.unended = grouping.groups.length;
  }

  /** Whether the node will get no more ticks than it has, and so may flush after them. */
  flushesNext(node: number): boolean {
    const group = this.#grouping.groupOf[node] as number;
    const { open, flusher } = this.#progress[group] as GroupProgress;
    const data = this.#nodes[node] as NodeData;
    return flusher === node || (open === 0 && !this.#grouping.groups[group]?.isCycle && !hasUnmatched(data));
  }

  /** Takes over `changed`, the nodes whose data has changed. Returns the tasks that there were not before. */
  update(changed: Set<number>): Task[] {
    const groups = new Set<number>();
    for (const node of [...changed]) {
      this.#noteBusy(node, changed);
      groups.add(this.#grouping.groupOf[node] as number);
    }
    const unsettled = [...groups];
    for (const group of unsettled) this.#settle(group, changed, unsettled);
    const fresh: Task[] = [];
    for (const node of changed) this.#look(node, fresh);
    return fresh;
  }

  #noteBusy(node: number, changed: Set<number>): void {
    const data = this.#nodes[node] as NodeData;
    const { endless, outer } = this.#shapes[node] as NodeShape;
    const hasTicks = data.inbox.items.size > 0 && data.mode !== "whole";
    const hasTimer = endless && data.clock?.wakeAt !== undefined;
    const busy = hasTicks || hasTimer || needsStart(data) || data.failure !== undefined || hasUnmatched(data);
    if (busy === this.#busy.has(node)) return;
    if (busy) this.#busy.add(node);
    else this.#busy.delete(node);
    (this.#progress[this.#grouping.groupOf[node] as number] as GroupProgress).busy += busy ? 1 : -1;
    if (outer < 0) return;
    (this.#busyInside[outer] as number) += busy ? 1 : -1;
    changed.add(outer);
  }

  /** Once nothing more can enter a group and it is idle, its actors flush one by one, and then it ends. */
  #settle(index: number, changed: Set<number>, unsettled: number[]): void {
    const progress = this.#progress[index] as GroupProgress;
    if (progress.ended || progress.open > 0) return;
    const { actors, later } = this.#grouping.groups[index] as Group;
    const unflushed = progress.busy > 0 ? undefined : actors.find((node) => !this.#nodes[node]?.flushed);
    const mayFlush = unflushed !== undefined && (this.#nodes[unflushed] as NodeData).flushes < MOST_FLUSHES;
    if (progress.flusher >= 0) changed.add(progress.flusher);
    progress.flusher = mayFlush ? unflushed : -1;
    if (mayFlush) changed.add(unflushed);
    if (progress.busy > 0 || unflushed !== undefined) return;
    progress.ended = true;
    this.counts.unended--;
    for (const next of later) if (--(this.#progress[next] as GroupProgress).open === 0) unsettled.push(next);
  }

  #look(node: number, fresh: Task[]): void {
    const before = this.outlooks.get(node) ?? NOTHING;
    const now = outlookOf(node, this.#shapes[node] as NodeShape, this.#nodes[node] as NodeData, {
      hasSignal: this.#hasSignal,
      innerIdle: this.#busyInside[node] === 0,
      flushDue: this.#progress[this.#grouping.groupOf[node] as number]?.flusher === node,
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
