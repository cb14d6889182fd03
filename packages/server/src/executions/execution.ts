import { type Failure, fromFailure } from "#graph/internal";
import type { Job } from "../pool/job.js";
import { LOSSES } from "../pool/losses.js";
import type { ExecuteTask, Outcome, Progress, Tally } from "../protocol.js";
import { EventLog } from "./event-log.js";

/** They are the Rust Reflow's. */
export const STATUSES = ["Queued", "Running", "Completed", "Failed", "Cancelled"] as const;
export type Status = (typeof STATUSES)[number];

/** The size that an execution has besides its events and outputs, roughly. */
const OWN_BYTES = 1024;

export interface ExecutionOwner {
  onDispatch(execution: Execution): void;
  onStart(execution: Execution): void;
  onEnd(execution: Execution): void;
}

/** One run of a submitted graph, as the server knows it. */
export class Execution implements Job {
  /** Its text is let go of at the end. */
  readonly task: ExecuteTask & { text: string };
  readonly id: string;
  readonly workflowId: string | undefined;
  readonly log = new EventLog();
  readonly createdAt = Date.now();
  status: Status = "Queued";
  /** False for one whose graph was refused. */
  started = false;
  startedAt = 0;
  endedAt = 0;
  tally: Tally | undefined;
  failure: Failure | undefined;
  /** If it is a part of a graph, where that takes its links. */
  seat: Progress["seat"];
  /** How many subscribers want all of its events. */
  watchers = 0;
  outputLength = 0;
  /** If it is monitored, how it last stood, as JSON. */
  snapshot = "null";
  readonly #owner: ExecutionOwner;
  /** By outport, its values as JSON joined by commas. */
  readonly #outputs = new Map<string, string>();
  #listeners: Set<() => void> | undefined;

  constructor(task: ExecuteTask, owner: ExecutionOwner) {
    this.task = task;
    this.id = task.id;
    this.workflowId = task.workflowId;
    this.#owner = owner;
  }

  get ended(): boolean {
    return this.endedAt > 0;
  }

  get bytes(): number {
    return (
      OWN_BYTES +
      this.log.length +
      this.outputLength +
      this.snapshot.length +
      (this.tally?.errors.join().length ?? 0)
    );
  }

  /** Calls `listener` after each change, until it has ended. Returns a function that stops that. */
  listen(listener: () => void): () => void {
    this.#listeners ??= new Set();
    this.#listeners.add(listener);
    return () => void this.#listeners?.delete(listener);
  }

  /** Resolves once it has started, or has ended; with `toEnd`, only then. `offer` gets a way to give up. */
  reached(toEnd: boolean, offer?: (giveUp: () => void) => void): Promise<void> {
    return new Promise((resolve) => {
      const hasCome = (): boolean => this.ended || (this.started && !toEnd);
      if (hasCome()) return resolve();
      const stop = this.listen(() => hasCome() && resolve());
      offer?.(() => resolve(stop()));
    });
  }

  onDispatch(): void {
    this.status = "Running";
    this.startedAt = Date.now();
    this.#owner.onDispatch(this);
  }

  onProgress(progress: Progress): void {
    this.seat ??= progress.seat;
    this.#take(progress, true);
    this.#notify();
  }

  onDone(outcome: Outcome): void {
    const { failure, value } = outcome as Outcome<Tally>;
    this.task.text = "";
    this.#take(outcome, value !== undefined || (failure !== undefined && STOPS.includes(failure.code)));
    this.tally = value;
    this.failure = failure;
    this.endedAt = Date.now();
    this.startedAt ||= this.endedAt;
    this.status = !failure ? "Completed" : CANCELS.includes(failure.code) ? "Cancelled" : "Failed";
    this.log.close(this.endedAt);
    this.#owner.onEnd(this);
    this.#notify();
    this.#listeners = undefined;
  }

  errors(): string[] {
    const { failure, tally } = this;
    if (!failure) return [];
    const own = failure.code === "RUN_FAILED" ? [] : [failure.summary];
    return [...new Set([...own, ...(tally?.errors ?? [])])];
  }

  /** In the Rust Reflow's shape, where a node that is executed is a tick. */
  state(): object {
    const { id, status, tally, failure } = this;
    if (!this.ended) return { id, status, result: null };
    const results = {
      status: failure?.code === "RUN_FAILED" ? "completed_with_errors" : status.toLowerCase(),
      execution_id: id,
      workflow_id: this.workflowId ?? null,
      duration_ms: this.endedAt - this.startedAt,
      nodes_executed: tally?.ticks ?? 0,
      nodes_failed: tally?.ticksFailed ?? 0,
    };
    const result = {
      success: !failure,
      execution_id: id,
      start_time: new Date(this.startedAt).toISOString(),
      end_time: new Date(this.endedAt).toISOString(),
      results,
      errors: failure ? this.errors() : null,
      error_code: failure?.code ?? null,
      trace_session_id: tally?.traceId ?? null,
    };
    return { id, status, result };
  }

  summary(): object {
    const { id, workflowId = null, status, createdAt } = this;
    const duration_ms = this.ended ? this.endedAt - this.startedAt : null;
    return {
      id,
      workflow_id: workflowId,
      status,
      created_at: new Date(createdAt).toISOString(),
      duration_ms,
    };
  }

  /** As JSON, with the outputs so far. */
  results(): string {
    const outputs = Array.from(this.#outputs, ([port, values]) => `${JSON.stringify(port)}:[${values}]`);
    const fields = JSON.stringify({ execution_id: this.id, status: this.status, errors: this.errors() });
    return `${fields.slice(0, -1)},"outputs":{${outputs}}}`;
  }

  /** Throws why its graph was refused, if it was. */
  checkStarted(): void {
    if (this.failure && !this.started) throw fromFailure(this.failure);
  }

  #take({ events, outputs = [], snapshot }: Progress, hasStarted: boolean): void {
    this.snapshot = snapshot ?? this.snapshot;
    if (events) this.log.add(events);
    for (const [port, values] of outputs) {
      const earlier = this.#outputs.get(port) ?? "";
      this.#outputs.set(port, earlier && values ? `${earlier},${values}` : earlier || values);
      this.outputLength += values.length;
    }
    if (this.started || !hasStarted) return;
    this.started = true;
    this.#owner.onStart(this);
  }

  #notify(): void {
    for (const listener of this.#listeners ?? []) listener();
  }
}

const CANCELS = ["CANCELLED", "SERVER_STOPPING"];
/** These can come at any time, and say nothing against the graph as it was submitted. */
const STOPS = ["CANCELLED", ...LOSSES];
