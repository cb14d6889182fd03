import type { RunStatus } from "../status.js";
import {
  type Entry,
  type Failure,
  OUTSIDE,
  type Send,
  type StartEntry,
  type StepEntry,
  type Write,
} from "./entries.js";
import { peek } from "./fifo.js";
import { clear, holderOf, type NodeData, newNode, receive, record } from "./node-data.js";
import { Schedule } from "./schedule.js";
import { hand, type SignalQueues, takeKept } from "./signals.js";
import { isSameTask, type Task } from "./tasks.js";
import { catcherOf, type Grouping, type NodeShape, type Topology } from "./topology.js";

/** A checkpoint: what the entries of a run come to. */
export interface RunData {
  readonly nodes: NodeData[];
  /** By scope: "" for the run's own, and else the id of a nested flow's node. */
  readonly contexts: Map<string, Map<string, Uint8Array>>;
  readonly signals: SignalQueues;
  readonly signalKeys: Set<string>;
  paused: boolean;
  cancelled: boolean;
  /** What has stopped all of its nodes. */
  fault: Failure | undefined;
  /** Counts resumes and retries, after which tasks are queued anew. */
  epoch: number;
  updatedAt: number;
  trace?: StartEntry["trace"];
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
  readonly #grouping: Grouping;

  constructor(topology: Topology, grouping: Grouping, checkpoint?: RunData) {
    const data = checkpoint ?? newData(topology);
    this.topology = topology;
    this.data = data;
    this.schedule = new Schedule(topology.nodes, data.nodes, grouping);
    this.#grouping = grouping;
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
  accepts({ node, tick, turn }: Task): boolean {
    return !this.data.cancelled && holderOf(this.node(node), tick, turn) !== undefined;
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
          receive(this.node(node), this.#shape(node), lane, packet);
          changed.add(node);
        }
      }
    };
    data.updatedAt = entry.at;
    switch (entry.kind) {
      case "start":
        for (const node of data.nodes.keys()) changed.add(node);
        if (entry.trace) data.trace = entry.trace;
        this.#write("", entry.writes);
        deliver(entry.sends);
        break;
      case "step":
        changed.add(entry.node);
        for (const sends of this.#takeStep(entry, changed)) deliver(sends);
        if (entry.failure && !entry.aborts) this.#catch(entry.node, entry.failure, changed);
        break;
      case "signal": {
        const waiters = [...this.schedule.outlooks]
          .flatMap(([node, { signals }]) => (signals.includes(entry.name) ? node : []))
          .sort((a, b) => a - b);
        const woken = hand(
          data.signals,
          entry,
          waiters.map((node) => [node, this.node(node)]),
        );
        if (woken !== undefined) changed.add(woken);
        if (entry.key !== undefined) data.signalKeys.add(entry.key);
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

  #shape(node: number): NodeShape {
    return this.topology.nodes[node] as NodeShape;
  }

  #takeStep(step: StepEntry, changed: Set<number>): (readonly Send[])[] {
    const { id, scope } = this.#shape(step.node);
    const node = this.node(step.node);
    if (step.aborts) this.data.fault = step.failure;
    this.#write(scope, step.writes ?? []);
    if (step.innerContext) {
      this.data.contexts.set(id, new Map(step.innerContext));
      // Each entry finds the nested flow as new. A gate is entered only when the last one has left it idle.
      this.#clearInside(step.node, changed);
      for (const actor of this.#grouping.gates.get(step.node)?.actors ?? [])
        Object.assign(this.node(actor), { started: false, flushed: this.#shape(actor).lazy ?? false });
    }
    const leaving = record(node, step);
    if (step.park) takeKept(this.data.signals, node.inbox.items.get(step.tick));
    this.#prime(step, changed);
    return leaving;
  }

  /** Has lazy actors flush although no packet may reach them. A list ends at the actor that gathers it. */
  #prime(step: StepEntry, changed: Set<number>): void {
    const { isActor, listeners, followers } = this.#shape(step.node);
    if (isActor ? !step.flushed : step.took === 0 || step.diverted) return;
    const node = this.node(step.node);
    const inList = !isActor || (node.inList === true && !step.gathered);
    if (isActor) node.inList = false;
    for (const lazy of (inList ? listeners : followers) ?? []) {
      const other = this.node(lazy);
      other.flushed = false;
      other.inList ||= inList;
      changed.add(lazy);
    }
  }

  /** A gate that handles a failure inside it ends all the work there, and then fails with that. */
  #catch(node: number, failure: Failure, changed: Set<number>): void {
    const gate = catcherOf(this.topology.nodes, node);
    const tick = gate < 0 ? undefined : peek(this.node(gate).inbox);
    if (!tick?.park?.inner) return;
    tick.caught = failure;
    this.#clearInside(gate, changed);
    changed.add(gate);
  }

  #clearInside(gate: number, changed: Set<number>): void {
    for (const node of this.#grouping.gates.get(gate)?.members ?? []) {
      clear(this.node(node), this.#shape(node));
      changed.add(node);
      this.#clearInside(node, changed);
    }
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

  #forgetFailures(changed: Set<number>): void {
    this.data.fault = undefined;
    for (const [index, { failed }] of this.schedule.outlooks) {
      if (!failed) continue;
      const node = this.node(index);
      node.failure = undefined;
      for (const tick of node.inbox.items.values()) {
        if (!tick.failure) continue;
        Object.assign(tick, { failure: undefined, retry: undefined });
        // Nothing is left of the work inside such a gate, so it is entered again.
        if (tick.caught) Object.assign(tick, { park: undefined, caught: undefined });
        takeKept(this.data.signals, tick);
      }
      changed.add(index);
    }
  }
}
