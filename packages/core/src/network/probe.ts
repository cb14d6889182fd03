import type { ReflowError } from "#graph";
import type { EncodedStrings } from "../abi/encoded-strings.js";
import type { Redactor } from "../config/redaction.js";
import type { Packet } from "../messages/packet.js";
import type { RunningNode } from "./node.js";
import type { Link } from "./outlets.js";

// The part of the event seam that a tracer uses. A listener sees every tick, so its network goes tick by tick.
// A probe says which few ticks it wants, and the others still run in batches.
// `ahead` counts the ticks before one in the inbox, and `held` the outputs before its own that have yet to leave.

/** What `createTracer` of `reflow-ts/trace` gives. Its members are not public, and may change. */
export interface TraceSource {
  probeRun(about: AboutRun): RunProbe;
  /** For a durable run that is being stored: the trace context that its steps belong to. */
  contextFor(about: Omit<AboutRun, "secrets"> & { id: string }): TraceContext | undefined;
  probeSteps(about: AboutRun & { id: string; context: TraceContext | undefined }): StepProbe;
}

/** The headers of a W3C trace context. */
export type TraceContext = Readonly<Record<string, string>>;

export interface AboutRun {
  readonly name: string;
  readonly secrets: Redactor;
  readonly caller?: TraceCaller | undefined;
}

/** The run in another process that a run works for. */
export interface TraceCaller {
  readonly run: string;
  readonly context: TraceContext | undefined;
}

export interface RunProbe {
  asCaller(): TraceCaller | undefined;
  probeNode(node: RunningNode): NodeProbe;
  finish(failure: ReflowError | undefined): void;
}

export interface TracedTick {
  /** Calls the actor's code within the tick's span. */
  within<Result>(work: () => Result): Result;
  /** Its outputs are the next to leave. */
  lead(held: number): void;
  /** Its work is done, though it may have to wait for earlier ticks. */
  stop(): void;
  /** It has no further outputs. */
  end(held: number): void;
}

export interface TracedBatch {
  /** Before each output and the result of the first unsettled tick. */
  enter(ahead: number, held: number): void;
  leave(held: number): void;
  /** Before `completeMany`. */
  together(ahead: number, held: number, ticks: number, outputs: readonly Packet[] | EncodedStrings): void;
  end(ticks: number): void;
}

export interface NodeProbe {
  /** Before packets from the application are put in the inbox. */
  entering(port: number, packets: readonly Packet[]): void;
  /** Counts the next output and returns true, unless it may be traced. That spares it an array for `sending`. */
  skipsOne(): boolean;
  /** Before outputs are delivered. */
  sending(port: number, links: readonly Link[], packets: readonly Packet[] | EncodedStrings): void;
  /** How many ticks, from that one on, are not traced. */
  untraced(ahead: number): number;
  /** For a tick that is traced. */
  begin(ahead: number): TracedTick;
  beginFlush(): TracedTick | undefined;
  beginBatch(): TracedBatch;
  /** Whether a tick is waiting in `send` for room. */
  blocked(is: boolean): void;
  /** Before links are cut, whose counts go with them. */
  count(): void;
  ended(): void;
  /** Before a failure is sent on. */
  failing(error: ReflowError): void;
}

export interface StepNode {
  readonly id: string;
  readonly component: string;
}

export interface StepSend {
  readonly fromPort: string;
  /** `null` for an outport of the graph. */
  readonly to: string | null;
  readonly toPort: string;
  packet(): Packet;
}

export interface TracedStep {
  within<Result>(work: () => Result): Result;
  /** For a step that was committed. One that was not ends without arguments. */
  end(outcome?: { ticks: number; errors: readonly string[]; sends: Iterable<StepSend> }): void;
}

/** Watches what one worker does for one durable run. */
export interface StepProbe {
  begin(node: StepNode): TracedStep;
  finish(status: "completed" | "failed" | "cancelled" | "suspended"): void;
}
