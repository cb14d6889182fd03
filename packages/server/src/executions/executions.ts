import { randomUUID } from "node:crypto";
import { Queue } from "#core/internal";
import { ReflowError } from "#graph";
import { quote } from "#graph/internal";
import type { Limits } from "../limits.js";
import type { Pool } from "../pool/pool.js";
import type { ExecuteTask, Order } from "../protocol.js";
import type { Slots } from "../slots.js";
import { Execution, type ExecutionOwner, type Status } from "./execution.js";

export interface Submission extends Omit<ExecuteTask, "name" | "id"> {
  readonly id: string | undefined;
}

export interface ExecutionObserver {
  onStart(execution: Execution): void;
  onEnd(execution: Execution): void;
}

const PRUNE_MS = 1000;

/** A tenant's executions: those under way, and the latest that have ended. */
export class Executions implements ExecutionOwner {
  readonly observers: Partial<ExecutionObserver>[] = [];
  readonly #pool: Pool;
  readonly #slots: Slots;
  readonly #limits: Limits;
  readonly #byId = new Map<string, Execution>();
  readonly #active = new Set<Execution>();
  readonly #finished = new Queue<Execution>();
  #finishedBytes = 0;
  readonly #pruner = setInterval(() => this.#prune(), PRUNE_MS).unref();

  constructor(pool: Pool, slots: Slots, limits: Limits) {
    this.#pool = pool;
    this.#slots = slots;
    this.#limits = limits;
  }

  get kept(): number {
    return this.#finished.length;
  }

  start(submission: Submission): Execution {
    const { text, form, workflowId, announce, context } = submission;
    const id = submission.id ?? `${form === "zeal" ? "zeal_exec_" : ""}${randomUUID()}`;
    if (this.#byId.has(id)) {
      throw new ReflowError("EXECUTION_EXISTS", `there is an execution ${quote(id)} already`, {
        hint: "give each its own id, or leave the id out",
      });
    }
    this.#slots.take();
    const execution = new Execution({ name: "execute", id, text, form, workflowId, announce, context }, this);
    this.#byId.set(id, execution);
    this.#active.add(execution);
    this.#pool.submit(execution);
    return execution;
  }

  get(id: string): Execution {
    const execution = this.#byId.get(id);
    if (execution) return execution;
    throw new ReflowError("EXECUTION_UNKNOWN", `there is no execution ${quote(id)}`, {
      hint: "those that have ended are forgotten after a while",
    });
  }

  /** The newest first. */
  list(status: Status | undefined, workflowId: string | undefined): Execution[] {
    const matches = (each: Execution): boolean =>
      each.status === (status ?? each.status) && each.workflowId === (workflowId ?? each.workflowId);
    return [...this.#byId.values()].filter(matches).reverse();
  }

  /** Resolves when it has ended. One that had already stays as it was. */
  async cancel(id: string): Promise<Execution> {
    const execution = this.get(id);
    this.#pool.stop(execution, new ReflowError("CANCELLED", "the execution was cancelled"));
    await execution.reached(true);
    return execution;
  }

  /** Asks for as many of its events as can be had. Returns a function that takes that back. */
  watch(execution: Execution): () => void {
    if (execution.watchers++ === 0) this.#pool.tell(execution, { kind: "watch", watched: true });
    return () => {
      if (--execution.watchers === 0) this.#pool.tell(execution, { kind: "watch", watched: false });
    };
  }

  tellAll(order: Order): void {
    for (const execution of this.#active) this.#pool.tell(execution, order);
  }

  close(): void {
    clearInterval(this.#pruner);
  }

  onDispatch(execution: Execution): void {
    if (execution.watchers > 0) this.#pool.tell(execution, { kind: "watch", watched: true });
    if (this.#slots.draining) this.#pool.tell(execution, { kind: "drain" });
  }

  onStart(execution: Execution): void {
    for (const observer of this.observers) observer.onStart?.(execution);
  }

  onEnd(execution: Execution): void {
    this.#active.delete(execution);
    if (execution.started) {
      this.#finished.push(execution);
      this.#finishedBytes += execution.bytes;
      for (const observer of this.observers) observer.onEnd?.(execution);
      this.#prune();
    } else {
      this.#byId.delete(execution.id);
    }
    this.#slots.release();
  }

  #prune(): void {
    const { keptRuns, keptMs, keptBytes } = this.#limits;
    const finished = this.#finished;
    const isOver = (): boolean =>
      finished.length > keptRuns || (this.#finishedBytes > keptBytes && finished.length > 1);
    while (finished.length > 0 && (isOver() || Date.now() - finished.at(0).endedAt > keptMs)) {
      const oldest = finished.shift();
      this.#finishedBytes -= oldest.bytes;
      this.#byId.delete(oldest.id);
      // A subscriber that has stopped reading may still hold it.
      oldest.log.discard();
    }
  }
}
