import type { RunStatus } from "../status.js";
import {
  type Entry,
  type Failure,
  OUTSIDE,
  type Send,
  type Signal,
  type StepEntry,
  type Write,
} from "./entries.js";
import { type Fifo, fifo, push, shift } from "./fifo.js";
import { holderOf, type NodeData, newNode, receive, record } from "./node-data.js";
import { Schedule } from "./schedule.js";
import { isSameTask, type Task } from "./tasks.js";
import type { Grouping, Topology } from "./topology.js";

/** A checkpoint: what the entries of a run come to. */
export interface RunData {
  readonly nodes: NodeData[];
  /** By scope: "" for the run's own, and else the id of a nested flow's node. */
  readonly contexts: Map<string, Map<string, Uint8Array>>;
  /** Those that no step has used yet. */
  readonly signals: Map<string, Fifo<Signal>>;
  readonly signalKeys: Set<string>;
  paused: boolean;
  cancelled: boolean;
  /** What has stopped all of its nodes. */
  fault: Failure | undefined;
  /** Counts resumes and retries, after which tasks are queued anew. */
  epoch: number;
  updatedAt: number;
}

export interface Applied {
  /** The tasks that there were not before. */
  readonly tasks: Task[];
  readonly outputs: Send[];
}

const NO_CONTEXT: ReadonlyMap<string, Uint8Array> = new Map();

function newData({ nodes }: Topology): RunData {
  return {
    nodes: nodes.map(newNode),
    contexts: new Map(),
    signals: new Map(),
    signalKeys: new Set(),
    paused: false,
    cancelled: false,
    fault: undefined,
    epoch: 0,
    updatedAt: 0,
  };
}

/** A run, as its log makes it. It has no clock and no I/O, so every process that reads the log agrees on it. */
export class RunState {
  readonly topology: Topology;
  readonly data: RunData;
  readonly schedule: Schedule;

  constructor(topology: Topology, grouping: Grouping, checkpoint?: RunData) {
    const data = checkpoint ?? newData(topology);
    this.topology = topology;
    this.data = data;
    this.schedule = new Schedule(topology.nodes, data.nodes, grouping, (name) => this.#hasSignal(name));
    // Without its first entry, a run would seem to have ended.
    if (checkpoint) this.schedule.update(new Set(data.nodes.keys()));
  }

  get status(): RunStatus {
    const { cancelled, fault, paused } = this.data;
    const { ready, failed, waiting, unended } = this.schedule.counts;
    if (cancelled) return "cancelled";
    if (fault) return "failed";
    if (ready === 0 && failed > 0) return "failed";
    if (ready + waiting === 0) return unended === 0 ? "completed" : "stalled";
    if (paused) return "paused";
    return ready > 0 ? "running" : "awaiting";
  }

  /** Whether its tasks should be run. */
  get isActive(): boolean {
    const { status } = this;
    return status === "running" || status === "awaiting";
  }

  node(index: number): NodeData {
    return this.data.nodes[index] as NodeData;
  }

  context(scope: string): ReadonlyMap<string, Uint8Array> {
    return this.data.contexts.get(scope) ?? NO_CONTEXT;
  }

  tasks(): Task[] {
    return [...this.schedule.outlooks.values()].flatMap(({ tasks }) => tasks);
  }

  has(task: Task): boolean {
    return this.schedule.outlooks.get(task.node)?.tasks.some((other) => isSameTask(other, task)) ?? false;
  }

  /** False if the step has been committed already, or what it went by is no longer so. */
  accepts({ node, tick, turn, signal }: Pick<StepEntry, "node" | "tick" | "turn" | "signal">): boolean {
    if (this.data.cancelled || !holderOf(this.node(node), tick, turn)) return false;
    return !signal || this.data.signals.get(signal[0])?.first === signal[1];
  }

  apply(entry: Entry): Applied {
    const { data } = this;
    const changed = new Set<number>();
    const outputs: Send[] = [];
    const deliver = (sends: readonly Send[]): void => {
      for (const send of sends) {
        const [node, lane, packet] = send;
        if (node === OUTSIDE) outputs.push(send);
        else {
          receive(this.node(node), lane, packet);
          changed.add(node);
        }
      }
    };
    data.updatedAt = entry.at;
    switch (entry.kind) {
      case "start":
        for (const node of data.nodes.keys()) changed.add(node);
        this.#write("", entry.writes);
        deliver(entry.sends);
        break;
      case "step":
        changed.add(entry.node);
        for (const sends of this.#takeStep(entry, changed)) deliver(sends);
        break;
      case "signal": {
        const queue = data.signals.get(entry.name) ?? fifo();
        data.signals.set(entry.name, queue);
        push(queue, entry.signal);
        if (entry.key !== undefined) data.signalKeys.add(entry.key);
        this.#touchWaiters(entry.name, changed);
        break;
      }
      case "retry":
        this.#forgetFailures(changed);
        data.epoch++;
        break;
      case "resume":
        data.paused = false;
        data.epoch++;
        break;
      case "pause":
        data.paused = true;
        break;
      case "cancel":
        data.cancelled = true;
        break;
      case "fault":
        data.fault = entry.failure;
    }
    return { tasks: this.schedule.update(changed), outputs };
  }

  /** The scope of the context that a node reads and writes. */
  scopeOf(node: number): string {
    return this.topology.nodes[node]?.scope ?? "";
  }

  #takeStep(step: StepEntry, changed: Set<number>): (readonly Send[])[] {
    if (step.aborts) this.data.fault = step.failure;
    if (step.signal) {
      shift(this.data.signals.get(step.signal[0]) as Fifo<Signal>);
      this.#touchWaiters(step.signal[0], changed);
    }
    this.#write(this.scopeOf(step.node), step.writes ?? []);
    const { id = "" } = this.topology.nodes[step.node] ?? {};
    if (step.innerContext) this.data.contexts.set(id, new Map(step.innerContext));
    return record(this.node(step.node), step);
  }

  #write(scope: string, writes: readonly Write[]): void {
    if (writes.length === 0) return;
    const context = this.data.contexts.get(scope) ?? new Map<string, Uint8Array>();
    this.data.contexts.set(scope, context);
    for (const [key, value] of writes) {
      if (value) context.set(key, value);
      else context.delete(key);
    }
  }

  #hasSignal(name: string): boolean {
    return (this.data.signals.get(name)?.items.size ?? 0) > 0;
  }

  #touchWaiters(name: string, changed: Set<number>): void {
    for (const [node, { signals }] of this.schedule.outlooks) if (signals.includes(name)) changed.add(node);
  }

  #forgetFailures(changed: Set<number>): void {
    this.data.fault = undefined;
    for (const [index, { failed }] of this.schedule.outlooks) {
      if (!failed) continue;
      const node = this.node(index);
      node.failure = undefined;
      for (const tick of node.inbox.items.values())
        if (tick.failure) Object.assign(tick, { failure: undefined, retry: undefined });
      changed.add(index);
    }
  }
}
