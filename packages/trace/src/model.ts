// What a trace is made of. Times are milliseconds since 1970, with a fraction.

export type Attributes = Readonly<Record<string, unknown>>;

/** A connection. `from` is `null` for what the application sends in, and `to` for what it reads. */
export interface Edge {
  readonly from: string | null;
  readonly fromPort: string | null;
  readonly to: string | null;
  readonly toPort: string | null;
}

interface EventFields {
  /** The id of its run. */
  readonly run: string;
  /** It counts from 1 in each run. */
  readonly id: number;
  readonly time: number;
  /** The events that caused it. Empty where tracing began. */
  readonly parents: readonly number[];
}

/** A packet has crossed an edge. Its parent is the tick that sent it. */
export interface FlowEvent extends EventFields, Edge {
  readonly kind: "flow";
  /** The kind of message. */
  readonly type: string;
  /** The bytes of its texts, keys and binary data, and 8 for each other value. A stream has 0. */
  readonly size: number;
  /** How many packets were waiting before it. */
  readonly queueDepth: number;
  /** With the option `content`: its value, cut short if it is large. */
  readonly content?: unknown;
  readonly attributes?: Attributes;
}

/** A node has run. Its parents are the packets that it took; for a flush, the last that was traced. */
export interface TickEvent extends EventFields {
  readonly kind: "tick";
  readonly node: string;
  readonly template: string;
  /** Without the time that it waited for room downstream. */
  readonly durationMs: number;
  /** How long its packet lay in the inbox. */
  readonly waitMs: number;
  /** How many ticks ran in one call with it. Its duration is their mean. 0 if it was not timed. */
  readonly batch: number;
  readonly flush: boolean;
  readonly error?: string;
}

export type TraceEvent = FlowEvent | TickEvent;

/** `ticks` and `failures` are exact. The times are of the `traced` ticks. */
export interface NodeTotals {
  readonly id: string;
  readonly template: string;
  readonly ticks: number;
  readonly failures: number;
  readonly traced: number;
  readonly tracedMs: number;
  readonly tracedWaitMs: number;
  readonly maxMs: number;
  readonly flushMs: number;
}

/** `packets` is exact. The other figures are of the `traced` packets. */
export interface EdgeTotals extends Edge {
  readonly packets: number;
  readonly traced: number;
  readonly tracedBytes: number;
  readonly maxQueueDepth: number;
}

/** `suspended` is for a durable run that its worker has put aside. One whose process was killed stays `running`. */
export type TraceStatus = "running" | "completed" | "failed" | "cancelled" | "suspended";

export interface TraceRun {
  readonly id: string;
  /** Of its graph, unless the tracer was given another. */
  readonly name: string;
  readonly status: TraceStatus;
  readonly startedAt: number;
  readonly endedAt: number | null;
  readonly error: string | null;
  readonly sample: number;
  readonly attributes: Attributes;
  readonly nodes: readonly NodeTotals[];
  readonly edges: readonly EdgeTotals[];
}

export interface TraceObserver {
  /** Called when a run begins, every few seconds while it goes on, and when it has ended. */
  onRun?(run: TraceRun): void;
  /** Called with the events of one run, a batch at a time, in the order in which they ended. */
  onEvents?(events: Iterable<TraceEvent>): void;
}
