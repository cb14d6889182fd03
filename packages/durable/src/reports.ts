import { setOwn } from "#graph/internal";
import { decodeValue } from "./codec.js";
import type { RecordedPack } from "./definition.js";
import type { AnyContext } from "./flows/step.js";
import type { Entry, Failure } from "./state/entries.js";
import { hasUnmatched } from "./state/node-data.js";
import type { RunState } from "./state/run-state.js";
import { catcherOf, type NodeShape, type Topology } from "./state/topology.js";
import type { RunStatus } from "./status.js";

// What the orchestrator tells about a run. Times are milliseconds since 1970.

export interface RunSummary {
  readonly id: string;
  /** Of its graph or flow. */
  readonly name: string;
  readonly status: RunStatus;
  readonly createdAt: number;
}

export interface RunError {
  /** Missing if it is about the run as a whole. */
  readonly node?: string;
  readonly code: string;
  readonly message: string;
  readonly hints: readonly string[];
}

export interface LoggedError extends RunError {
  readonly at: number;
  /** It was retried, or went to a fallback, a failure edge or an item's result. */
  readonly handled: boolean;
}

export interface PendingWork {
  readonly node: string;
  /** `ready` includes a step under way. `inner`: for the nodes inside it. `input`: for the end of its input. */
  readonly waitsFor: "ready" | "timer" | "signal" | "join" | "inner" | "input" | "retry";
  /** The ticks in its inbox. */
  readonly ticks: number;
  readonly signal?: string;
  readonly until?: number;
  /** For a join: the inports or nodes that it lacks a packet from. */
  readonly missing?: readonly string[];
}

export interface RunInfo extends RunSummary {
  readonly updatedAt: number;
  /** The failures that hold it up now. */
  readonly errors: readonly RunError[];
  readonly pending: readonly PendingWork[];
  readonly packs: readonly RecordedPack[];
  /** The modules that `start` was told of. */
  readonly modules: readonly string[];
}

export interface RunResult<Context = AnyContext> extends RunInfo {
  readonly context: Context;
  /** The plain values that have reached each of the graph's outports. */
  readonly outputs: Readonly<Record<string, unknown[]>>;
}

export interface NodeMetrics {
  readonly ticks: number;
  /** Commits. One can hold many ticks. */
  readonly steps: number;
  readonly failures: number;
  /** The time that its committed steps took, without their commits. */
  readonly ms: number;
}

export interface RunMetrics extends NodeMetrics {
  readonly nodes: Readonly<Record<string, NodeMetrics>>;
}

/** One committed write to a context. */
export interface ContextEvent {
  readonly at: number;
  /** Missing for the context that the run began with. */
  readonly node?: string;
  /** For the context of a nested flow: the id of its node. */
  readonly scope?: string;
  readonly key: string;
  readonly op: "set" | "delete";
  readonly value?: unknown;
  /** The rule that settled it against a concurrent write. */
  readonly merged?: string;
}

export interface Checkpoint<Context = AnyContext> {
  /** How many commits the run has. */
  readonly commits: number;
  readonly context: Context;
  readonly pending: readonly PendingWork[];
}

export function contextOf(state: RunState): AnyContext {
  const context = {};
  for (const [key, bytes] of state.context("")) setOwn(context, key, decodeValue(bytes));
  return context;
}

function errorOf({ code, summary, hints }: Failure, node: string | undefined): RunError {
  return { ...(node !== undefined && { node }), code, message: summary, hints };
}

export function currentErrors(state: RunState): RunError[] {
  const errors = [...state.schedule.outlooks].flatMap(([index, { failed }]) => {
    const data = state.node(index);
    const holders = failed ? [data, ...data.inbox.items.values()] : [];
    return holders.flatMap(({ failure }) =>
      failure ? errorOf(failure, state.topology.nodes[index]?.id) : [],
    );
  });
  const { fault } = state.data;
  const isFault = ({ message }: RunError): boolean => message === fault?.summary;
  return fault
    ? [errors.find(isFault) ?? errorOf(fault, undefined), ...errors.filter((error) => !isFault(error))]
    : errors;
}

export function errorsIn(entry: Entry, { nodes }: Topology): LoggedError[] {
  const { at } = entry;
  if (entry.kind === "fault") return [{ ...errorOf(entry.failure, undefined), at, handled: false }];
  if (entry.kind !== "step") return [];
  const failures = [...(entry.handled ?? []), ...(entry.failure ? [entry.failure] : [])];
  return failures.map((failure) => ({
    ...errorOf(failure, nodes[entry.node]?.id),
    at,
    handled: failure !== entry.failure || (!entry.aborts && catcherOf(nodes, entry.node) >= 0),
  }));
}

export function contextEventsIn(entry: Entry, { nodes }: Topology): ContextEvent[] {
  if (entry.kind !== "start" && entry.kind !== "step") return [];
  const shape = entry.kind === "step" ? nodes[entry.node] : undefined;
  return (entry.writes ?? []).map(([key, value, merged]) => ({
    at: entry.at,
    ...(shape && { node: shape.id }),
    ...(shape?.scope && { scope: shape.scope }),
    key,
    ...(value ? { op: "set", value: decodeValue(value) } : { op: "delete" }),
    ...(merged && { merged }),
  }));
}

function pendingAt(state: RunState, index: number, { id: node, lanes }: NodeShape): PendingWork[] {
  const data = state.node(index);
  const { tasks = [], signals = [], failed = false } = state.schedule.outlooks.get(index) ?? {};
  const own = { node, ticks: data.inbox.items.size };
  const timers = tasks.filter(({ at }) => at > 0).map(({ at }) => at);
  const timer = timers.length > 0 ? { until: timers.reduce((a, b) => Math.min(a, b)) } : undefined;
  if (failed) return [{ ...own, waitsFor: "retry" }];
  if (tasks.length > timers.length) return [{ ...own, waitsFor: "ready" }];
  if (signals.length > 0)
    return [...new Set(signals)].map((signal) => ({ ...own, waitsFor: "signal", signal, ...timer }));
  if (timer) return [{ ...own, waitsFor: "timer", ...timer }];
  if (own.ticks > 0) return [{ ...own, waitsFor: data.mode === "whole" ? "input" : "inner" }];
  const missing = lanes.filter((_, lane) => data.lanes[lane]?.items.size === 0);
  return hasUnmatched(data) ? [{ ...own, waitsFor: "join", missing }] : [];
}

export function pendingWork(state: RunState): PendingWork[] {
  return state.data.cancelled
    ? []
    : state.topology.nodes.flatMap((shape, index) => pendingAt(state, index, shape));
}

export function metricsOf(state: RunState): RunMetrics {
  const nodes = state.topology.nodes.map(({ id }, index) => [id, { ...state.node(index).totals }] as const);
  const total = (name: keyof NodeMetrics): number => nodes.reduce((sum, [, totals]) => sum + totals[name], 0);
  return {
    ticks: total("ticks"),
    steps: total("steps"),
    failures: total("failures"),
    ms: total("ms"),
    nodes: Object.fromEntries(nodes),
  };
}
