import { randomUUID } from "node:crypto";
import { hostname } from "node:os";
import { hostTriple } from "#bundle";
import { ReflowError } from "#core";
import { errorAt } from "#graph/internal";
import { Journal } from "../journal.js";
import type { Plan } from "../plan/plan.js";
import type { Programs } from "../programs.js";
import type { Task } from "../state/tasks.js";
import { isOver } from "../status.js";
import type { Consumer, Delivery, Store } from "../stores/store.js";
import type { Services } from "./assignment.js";
import { storedFailure } from "./routing.js";
import { isStoreError, Session } from "./session.js";

export interface WorkSettings {
  readonly concurrency: number;
  readonly leaseMs: number;
  readonly only?: string | undefined;
  readonly onError: (error: ReflowError) => void;
  /** Called when a run that it worked on has come to rest. */
  readonly onRest: (journal: Journal) => void;
}

/** A job goes on to the steps that follow from its own for this long. Then they queue behind other runs'. */
const SLICE_MS = 50;
/** How often it looks whether a run with steps under way has been cancelled. */
const WATCH_MS = 250;
/** A run's actors are kept for so long after its last step, in case more follow. */
const LINGER_MS = 10_000;
const MOST_SESSIONS = 1000;

/** Takes the jobs of a store, and runs their steps. */
export class StepWorker {
  readonly id = randomUUID();
  readonly #store: Store;
  readonly #programs: Programs;
  readonly #services: Services;
  readonly #settings: WorkSettings;
  readonly #sessions = new Map<string, Session>();
  readonly #opening = new Map<string, Promise<Session>>();
  readonly #ending = new Set<Promise<void>>();
  readonly #syncing = new WeakSet<Session>();
  readonly #timers: NodeJS.Timeout[] = [];
  readonly #startedAt = Date.now();
  #consumer: Consumer | undefined;
  #closing: Promise<void> | undefined;
  #abandoned = false;
  #steps = 0;

  constructor(store: Store, programs: Programs, services: Services, settings: WorkSettings) {
    this.#store = store;
    this.#programs = programs;
    this.#services = services;
    this.#settings = settings;
  }

  async start(): Promise<void> {
    const { concurrency, leaseMs, only } = this.#settings;
    const onError = (error: unknown): void => this.#report(error);
    await this.#beat();
    if (this.#closing) return;
    this.#consumer = this.#store.consume({
      worker: this.id,
      concurrency,
      leaseMs,
      only,
      onError,
      handle: (job) => this.#handle(job),
    });
    this.#timers.push(
      setInterval(() => this.#beat().catch(onError), leaseMs / 4),
      setInterval(() => this.#watch(), WATCH_MS),
    );
  }

  /** Waits for the steps under way. With `now` it aborts them, and they are taken again elsewhere. */
  close(now: boolean): Promise<void> {
    this.#abandoned ||= now;
    if (now) for (const session of this.#sessions.values()) this.#end(session, "the worker is stopping");
    this.#closing ??= (async () => {
      await this.#consumer?.close();
      for (const timer of this.#timers) clearInterval(timer);
      for (const session of this.#sessions.values()) this.#end(session, "the worker is stopping");
      await Promise.all(this.#ending);
      // Others take it for dead soon enough, if the store cannot be told.
      await this.#store.forgetWorker(this.id).catch(() => {});
    })();
    return this.#closing;
  }

  async #handle(delivery: Delivery): Promise<void> {
    let session: Session | undefined;
    try {
      const known = this.#sessions.get(delivery.run);
      session = known ?? (await this.#open(delivery.run));
      session.users++;
      if (this.#abandoned) throw new ReflowError("CANCELLED", "the worker is stopping");
      if (known) await session.journal.sync();
      await this.#work(session, delivery);
    } catch (error) {
      if (session) this.#end(session, "its worker has lost touch with the store");
      if (error instanceof ReflowError && error.code === "RUN_UNKNOWN") return;
      if (!session || !isOver(session.journal.state.status)) throw error;
    } finally {
      if (session) this.#release(session);
    }
  }

  async #work(session: Session, { task: first, repeated, final }: Delivery): Promise<void> {
    const { journal } = session;
    const { state } = journal;
    let task = first && state.isActive && state.has(first) ? first : undefined;
    // What was queued after the last commit may have been lost with the worker that made it.
    const others =
      !first || repeated
        ? state.tasks().filter((other) => !task || other.node !== task.node || other.tick !== task.tick)
        : [];
    if (!first) task = takeDue(others);
    if (others.length > 0 || !task) await journal.dispatch(others);
    const plan = task && state.isActive ? await this.#planFor(journal, final) : undefined;
    for (const stopAt = performance.now() + SLICE_MS; plan && task; ) {
      const followers: Task[] | undefined = await session.perform(plan, task);
      if (followers) this.#steps++;
      task = followers && !this.#closing && performance.now() < stopAt ? takeDue(followers) : undefined;
      await journal.dispatch(followers ?? []);
    }
    if (state.status !== "running") this.#settings.onRest(journal);
  }

  /** If no worker can load a run, it fails with the reason, and can be retried. */
  async #planFor(journal: Journal, final: boolean): Promise<Plan | undefined> {
    try {
      return await this.#programs.planOf(journal.id, journal.definition);
    } catch (thrown) {
      const error = errorAt(`run ${journal.id} cannot be loaded`, thrown, "GRAPH_INVALID");
      if (!final || isStoreError(error)) throw error;
      await journal.commit(({ isActive }) =>
        isActive ? { event: { kind: "fault", failure: storedFailure(error) } } : undefined,
      );
      await journal.dispatch([]);
      return undefined;
    }
  }

  #open(run: string): Promise<Session> {
    const opening =
      this.#opening.get(run) ??
      Journal.open(this.#store, run)
        .then((journal) => {
          const session = new Session(this.#store, journal, this.#services);
          this.#sessions.set(run, session);
          return session;
        })
        .finally(() => this.#opening.delete(run));
    this.#opening.set(run, opening);
    return opening;
  }

  #release(session: Session): void {
    session.lastUsed = Date.now();
    if (--session.users > 0) return;
    if (isOver(session.journal.state.status) || this.#sessions.size > MOST_SESSIONS)
      this.#end(session, "the run has ended");
  }

  #end(session: Session, reason: string): void {
    const { id } = session.journal;
    if (this.#sessions.get(id) === session) this.#sessions.delete(id);
    const ending = session.close(reason).finally(() => this.#ending.delete(ending));
    this.#ending.add(ending);
  }

  #watch(): void {
    for (const session of this.#sessions.values()) {
      if (session.users === 0 && Date.now() - session.lastUsed > LINGER_MS)
        this.#end(session, "the run is idle");
      if (session.active === 0 || this.#syncing.has(session)) continue;
      this.#syncing.add(session);
      void session.journal
        .sync()
        .catch(({ code }: ReflowError) => {
          // If the store is only away, the step finds out when it commits.
          if (code === "RUN_UNKNOWN" || code === "STORE_ROLLED_BACK")
            this.#end(session, "the store no longer has its run");
        })
        .then(() => {
          const { cancelled, fault } = session.journal.state.data;
          this.#syncing.delete(session);
          session.dropStale();
          if (cancelled || fault)
            this.#end(session, cancelled ? "the run has been cancelled" : "the run has been aborted");
        });
    }
  }

  #beat(): Promise<void> {
    const busy = [...this.#sessions.values()].filter(({ active }) => active > 0);
    const record = {
      id: this.id,
      host: hostname(),
      pid: process.pid,
      triple: hostTriple(),
      startedAt: this.#startedAt,
      seenAt: Date.now(),
      leaseMs: this.#settings.leaseMs,
      active: busy.reduce((sum, { active }) => sum + active, 0),
      steps: this.#steps,
    };
    return this.#store.beat(
      record,
      busy.map(({ journal }) => journal.id),
    );
  }

  #report(error: unknown): void {
    if (error instanceof ReflowError && error.code === "CANCELLED") return;
    this.#settings.onError(
      error instanceof ReflowError ? error : errorAt("the worker", error, "WORKER_FAILED"),
    );
  }
}

function takeDue(tasks: Task[]): Task | undefined {
  const at = tasks.findIndex((task) => task.at === 0);
  return at < 0 ? undefined : tasks.splice(at, 1)[0];
}
