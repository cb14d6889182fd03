import { setMaxListeners } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";
import { ReflowError } from "#core";
import { callSafely, type StepProbe, type TracedStep } from "#core/internal";
import type { Change, Journal } from "../journal.js";
import type { Plan, PlanNode } from "../plan/plan.js";
import type { Effects, StepEntry } from "../state/entries.js";
import type { Task } from "../state/tasks.js";
import { catcherOf } from "../state/topology.js";
import { isOver } from "../status.js";
import type { Store } from "../stores/store.js";
import { ActorPool, withTurn } from "./actors/actor-pool.js";
import { takeActorStep } from "./actors/actor-step.js";
import type { Assignment, Outcome, Services } from "./assignment.js";
import { ContextDraft } from "./context-draft.js";
import { failureOf } from "./routing.js";
import { traceOf } from "./step-trace.js";
import { takeStep } from "./steps/take-step.js";
import { untilAborted } from "./until-aborted.js";

type Mutable<Fields> = { -readonly [Key in keyof Fields]: Fields[Key] };

/** A step that has been committed. */
interface Taken {
  readonly effects: Effects;
  readonly followers: Task[];
}

export const isStoreError = (error: unknown): boolean =>
  error instanceof ReflowError && (error.code.startsWith("STORE_") || error.code === "RUN_UNKNOWN");

/** A worker's dealings with one run: it takes steps, and commits them. */
export class Session {
  readonly journal: Journal;
  /** The jobs that are using it. */
  users = 0;
  lastUsed = Date.now();
  readonly #services: Services;
  readonly #pool: ActorPool;
  #probe: StepProbe | undefined;
  readonly #controller = new AbortController();
  readonly #underWay = new Set<string>();
  /** The steps under way that a failure beside them would end. */
  readonly #revocable = new Map<Task, AbortController>();

  constructor(store: Store, journal: Journal, services: Services) {
    this.journal = journal;
    this.#services = services;
    this.#pool = new ActorPool(store);
    setMaxListeners(0, this.#controller.signal);
  }

  get active(): number {
    return this.#underWay.size;
  }

  get closed(): boolean {
    return this.#controller.signal.aborted;
  }

  /** Takes a step, unless it is under way or has been taken. Gives the tasks that follow, if it was this call that took it. */
  async perform(plan: Plan, task: Task): Promise<Task[] | undefined> {
    const { state } = this.journal;
    const holder = `${task.node}_${task.tick}_${task.turn}`;
    if (this.#underWay.has(holder)) return undefined;
    this.#underWay.add(holder);
    try {
      // A key that it has read may have changed, or its node may have found other work to do first.
      for (
        let current: Task | undefined = task;
        current && state.isActive && state.has(current);
        current = this.#successor(task)
      ) {
        const followers = await this.#try(plan, current);
        if (followers) return followers;
        // SQLite answers at once, so a step that is refused again and again would starve all else.
        await nextTurn();
        await this.journal.sync();
      }
      return undefined;
    } finally {
      this.#underWay.delete(holder);
    }
  }

  /** Aborts the steps under way, which then commit nothing, and disposes of the actors. */
  close(reason: string): Promise<void> {
    this.#controller.abort(new ReflowError("CANCELLED", reason));
    this.dropStale();
    const { status } = this.journal.state;
    this.#probe?.finish(status === "stalled" ? "failed" : isOver(status) ? status : "suspended");
    this.#probe = undefined;
    return this.#pool.close();
  }

  /** Aborts the steps whose gate has caught a failure, and so has ended them. */
  dropStale(): void {
    for (const [task, controller] of this.#revocable) {
      if (this.closed || !this.journal.state.accepts(task))
        controller.abort(
          this.#controller.signal.reason ?? new ReflowError("CANCELLED", "its flow has failed"),
        );
    }
  }

  #successor({ node, tick, turn }: Task): Task | undefined {
    const { tasks = [] } = this.journal.state.schedule.outlooks.get(node) ?? {};
    return tasks.find((other) => other.tick === tick && other.turn === turn && other.at <= Date.now());
  }

  #beginTrace({ name, secrets }: Plan, node: PlanNode): TracedStep | undefined {
    const { id, state } = this.journal;
    if (!this.closed)
      this.#probe ??= this.#services.tracer?.probeSteps({ id, name, secrets, context: state.data.trace });
    return this.#probe?.begin(node);
  }

  async #try(plan: Plan, task: Task): Promise<Task[] | undefined> {
    const node = plan.nodes[task.node] as PlanNode;
    const traced = this.#beginTrace(plan, node);
    let taken: Taken | undefined;
    try {
      taken = await (traced ? traced.within(() => this.#take(plan, task)) : this.#take(plan, task));
      return taken?.followers;
    } finally {
      traced?.end(taken && traceOf(plan, node, taken.effects));
    }
  }

  async #take(plan: Plan, task: Task): Promise<Taken | undefined> {
    const { nodes } = plan.topology;
    const own =
      !nodes[task.node]?.isActor && catcherOf(nodes, task.node) >= 0 ? new AbortController() : undefined;
    if (own) this.#revocable.set(task, own);
    const assignment = this.#assign(plan, task, (own && !this.closed ? own : this.#controller).signal);
    const { node, signal } = assignment;
    const failed = (error: unknown): Outcome => {
      if (this.closed || isStoreError(error)) throw error;
      return { effects: { took: 0, failure: failureOf(plan, node, error) } };
    };
    const began = performance.now();
    const work = async (): Promise<Outcome | undefined> =>
      node.step ? { effects: await takeStep(assignment) } : takeActorStep(assignment, this.#pool);
    const outcome = await untilAborted(signal, work).catch((error: unknown) => {
      this.#revocable.delete(task);
      return signal.aborted && !this.closed ? undefined : failed(error);
    });
    this.#revocable.delete(task);
    if (!outcome) return undefined;
    const ms = Math.round((performance.now() - began) * 1000) / 1000;
    const commit = async (result: Outcome): Promise<Taken | undefined> => {
      const followers = await this.journal.commit(() => this.#change(assignment, result, ms));
      return followers && { followers, effects: result.effects };
    };
    let committed = false;
    try {
      const taken = await commit(outcome);
      committed = taken !== undefined;
      return taken;
    } catch (error) {
      // A merge has failed, or the entry is too large.
      return await commit(failed(error));
    } finally {
      outcome.settled?.(committed);
      this.dropStale();
    }
  }

  #change({ node, task, state, draft }: Assignment, outcome: Outcome, ms: number): Change | undefined {
    const { effects, state: saved } = outcome;
    const { tick, turn } = task;
    this.#controller.signal.throwIfAborted();
    if (!state.accepts(task)) return undefined;
    const writes = effects.failure && effects.took === 0 ? [] : draft.settle(node.mergeRules);
    if (!writes) return undefined;
    const step: Mutable<StepEntry> = { kind: "step", node: node.index, tick, turn, ms, ...effects };
    if (writes.length > 0) step.writes = writes;
    if (saved) step.saved = true;
    return { event: step, state: saved && [node.index, withTurn(turn, saved)] };
  }

  #assign(plan: Plan, task: Task, signal: AbortSignal): Assignment {
    const { id: run, state } = this.journal;
    const node = plan.nodes[task.node] as PlanNode;
    const services = this.#services;
    return {
      plan,
      node,
      task,
      state,
      services,
      runId: run,
      draft: new ContextDraft(() => state.context(node.scope)),
      signal,
      log: (level, text) =>
        callSafely(services.onLog, { run, node: node.id, level, text: plan.secrets.text(String(text)) }),
    };
  }
}
