import type { GraphPermissions, TemplateDescriptor } from "#core";
import type { TraceContext } from "#core/internal";
import { type Failure, failureOf } from "#graph/internal";
import type { PackSettings } from "#loader";
import type { Seat } from "#remote/internal";
import type { TraceSettings } from "#trace";
import type { Limits } from "./limits.js";

// What the server and its runners say to each other, as JSON. Users' values travel as JSON text inside that,
// which keeps 64-bit integers exact and spares the server from reading them.

export interface PackFile {
  readonly path: string;
  /** What the operator called it. An upload has none. */
  readonly source?: string | undefined;
}

export interface RunnerSetup {
  readonly tenant: string;
  readonly limits: Limits;
  readonly permissions: GraphPermissions;
  readonly secretsDir: string | undefined;
  readonly inboxSize: number | undefined;
  readonly packs: readonly PackFile[];
  readonly packSettings: PackSettings;
  readonly flows: readonly string[];
  /** Of the graphs' scripts, if not the working directory. */
  readonly folder: string | undefined;
  /** Whether an upload may run whatever code the operator's packs may. */
  readonly trustsUploads: boolean;
  readonly store: string | undefined;
  readonly trace: TraceSettings;
}

export interface ExecuteTask {
  readonly name: "execute";
  /** The request's body; for `socket`, the whole message. */
  readonly text: string;
  readonly form: "reflow" | "zeal" | "socket" | "part";
  readonly id: string;
  readonly workflowId: string | undefined;
  /** Whether the server wants to hear that it has started. */
  readonly announce: boolean;
  readonly context: TraceContext | undefined;
}

export type DurableCall =
  | { readonly call: "start"; readonly text: string; readonly context: TraceContext | undefined }
  | { readonly call: "list"; readonly status: string | undefined; readonly limit: number | undefined }
  | { readonly call: "prune"; readonly text: string }
  | { readonly call: "survey" }
  | { readonly call: "signal"; readonly id: string; readonly text: string }
  | {
      readonly call: "status" | "results" | "drive" | "pause" | "resume" | "cancel" | "retry";
      readonly id: string;
    };

export type Task =
  | ExecuteTask
  | { readonly name: "catalog" }
  | { readonly name: "convert"; readonly text: string }
  | { readonly name: "admit"; readonly path: string; readonly replaces: string | undefined }
  | ({ readonly name: "durable" } & DurableCall);

/** Milliseconds by a clock that all processes of the machine share, and that is never set. */
export const sharedClock = (): number => Number(process.hrtime.bigint()) / 1e6;

/** A task's place among those of one runner. */
export interface Turn {
  readonly number: number;
  /** For one that waits in line: from then on the runner must not begin it, nor any that waits behind it. */
  readonly startBy: number | undefined;
}

/** What concerns the task under way. */
export type Order =
  | { readonly kind: "watch"; readonly watched: boolean }
  | { readonly kind: "upgrade"; readonly path: string; readonly pack: string }
  | { readonly kind: "stop"; readonly reason: Failure }
  | { readonly kind: "drain" };

export type Command =
  | { readonly kind: "setup"; readonly setup: RunnerSetup }
  | { readonly kind: "tasks"; readonly turns: readonly (Turn & { readonly task: Task })[] }
  | (Order & { readonly turn: number })
  | { readonly kind: "exit" };

/** Events, as JSON with one to a line. `weight` counts them, and those that they say were missed. */
export interface EventChunk {
  readonly text: string;
  readonly weight: number;
}

export interface Progress {
  /** How a monitored execution stands, as JSON. */
  readonly snapshot?: string | undefined;
  /** In the first report of a part of a graph. */
  readonly seat?: Seat | undefined;
  readonly events?: EventChunk | undefined;
  /** For each outport, more of its values, as JSON joined by commas. */
  readonly outputs?: readonly (readonly [string, string])[] | undefined;
}

export interface Tally {
  readonly traceId: string | null;
  readonly nodes: number;
  readonly nodesRun: number;
  readonly nodesFailed: number;
  readonly ticks: number;
  readonly ticksFailed: number;
  readonly errors: readonly string[];
}

/** An execution that could not start has no `value`. */
export interface Outcome<Value = unknown> extends Progress {
  readonly value?: Value | undefined;
  readonly failure?: Failure | undefined;
}

export type Report =
  | { readonly kind: "ready"; readonly failure: Failure | undefined }
  | { readonly kind: "warning"; readonly text: string }
  | ({ readonly kind: "progress" } & Progress)
  | { readonly kind: "late"; readonly turn: number }
  | {
      readonly kind: "done";
      readonly turn: number;
      readonly worn: boolean;
      readonly waited: boolean;
      readonly outcome: Outcome;
    };

export interface PackSummary {
  readonly name: string;
  readonly version: string;
  readonly target: string;
  readonly isolation: string;
  readonly templates: readonly string[];
  readonly uploaded: boolean;
}

export interface CatalogTemplate extends TemplateDescriptor {
  readonly pack: string | null;
}

export interface Catalog {
  readonly packs: readonly PackSummary[];
  readonly templates: readonly CatalogTemplate[];
}

/** A durable run that has work to do, and from when. */
export type Wake = readonly [id: string, at: number];

export const toFailure = (thrown: unknown): Failure => failureOf(thrown, "SERVER_FAULT");
