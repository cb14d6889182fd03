import type { LogEntry, LogLevel } from "#core";
import type { TraceSource } from "#core/internal";
import type { Middleware } from "../flows/step.js";
import type { Plan, PlanNode } from "../plan/plan.js";
import type { Effects } from "../state/entries.js";
import type { RunState } from "../state/run-state.js";
import type { Task } from "../state/tasks.js";
import type { ContextDraft } from "./context-draft.js";

/** What the application gives to the code of its runs. */
export interface Services {
  readonly dependencies: unknown;
  readonly middleware: readonly Middleware[];
  readonly onLog: (entry: LogEntry & { readonly run: string }) => void;
  readonly tracer: TraceSource | undefined;
}

/** One step that a worker is to take. */
export interface Assignment {
  readonly runId: string;
  readonly plan: Plan;
  readonly node: PlanNode;
  readonly task: Task;
  /** It moves on while the step is under way. */
  readonly state: RunState;
  readonly draft: ContextDraft;
  readonly services: Services;
  readonly signal: AbortSignal;
  readonly log: (level: LogLevel, text: string) => void;
}

/** What a step asks to commit. */
export interface Outcome {
  readonly effects: Effects;
  /** The actor's state, if it has changed. */
  readonly state?: Uint8Array | undefined;
  /** Called last, with whether it was committed. */
  readonly settled?: (committed: boolean) => void;
}

export function idempotencyKey({ runId, node }: Assignment, tick: number | string): string {
  return `${runId}:${encodeURIComponent(node.id)}:${tick}`;
}
