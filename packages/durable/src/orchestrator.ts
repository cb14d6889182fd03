import { EventEmitter } from "node:events";
import { defaultRegistry, type ReflowError } from "#core";
import { checkNumber, checkTracer, logToConsole } from "#core/internal";
import type { Graph } from "#graph";
import { checkChoice, checkOptionNames, printable } from "#graph/internal";
import { command, sendSignal } from "./control.js";
import type { Flow } from "./flows/flow.js";
import type { AnyContext } from "./flows/step.js";
import { stepTemplate } from "./flows/step-template.js";
import { listRuns, pruneRuns, workerHealth } from "./inventory.js";
import { Journal, unknownRun } from "./journal.js";
import { KnownFlows } from "./known-flows.js";
import { launch } from "./launch.js";
import {
  type ListOptions,
  ORCHESTRATOR_OPTIONS,
  type OrchestratorOptions,
  type PruneOptions,
  type SignalOptions,
  type StartOptions,
  WAIT_OPTIONS,
  type WaitOptions,
  type Worker,
  type WorkerHealth,
  type WorkerOptions,
} from "./options.js";
import { Programs } from "./programs.js";
import {
  type Checkpoint,
  type ContextEvent,
  contextEventsIn,
  contextOf,
  currentErrors,
  errorsIn,
  type LoggedError,
  metricsOf,
  type PendingWork,
  pendingWork,
  type RunInfo,
  type RunMetrics,
  type RunResult,
  type RunSummary,
} from "./reports.js";
import { RunPacks } from "./run-packs.js";
import type { Entry } from "./state/entries.js";
import type { Topology } from "./state/topology.js";
import { openStore } from "./stores/open-store.js";
import type { Store } from "./stores/store.js";
import { waitFor } from "./waiting.js";
import type { Services } from "./work/assignment.js";
import { StepWorker, type WorkSettings } from "./work/worker.js";

/** A flow, a graph, or the text or JSON of a graph in any format, such as a Flowcraft blueprint. */
export type Runnable<Context = AnyContext, Dependencies = AnyContext> =
  Flow<Context, Dependencies> | Graph | string | object;

const LEASE_MS = 30_000;
/** For a run that has the process to itself. */
const OWN_CONCURRENCY = 1024;

/** Starts, runs, watches and controls the durable runs in one store. */
export class Orchestrator {
  readonly #store: Store;
  readonly #packs: RunPacks;
  readonly #flows: KnownFlows;
  readonly #programs: Programs;
  readonly #services: Services;
  readonly #workers = new Set<StepWorker>();
  readonly #rests = new EventEmitter().setMaxListeners(0);

  private constructor(store: Store, options: OrchestratorOptions) {
    const {
      registry = defaultRegistry,
      permissions,
      secrets,
      dependencies = {},
      middleware = [],
      onLog = logToConsole,
    } = options;
    const steps = new Map(
      Object.entries(options.steps ?? {}).map(([id, step]) => [id, stepTemplate(id, step)]),
    );
    this.#store = store;
    this.#packs = new RunPacks(store, registry, options.packs);
    this.#flows = new KnownFlows(store, options.flows ?? []);
    this.#programs = new Programs(this.#packs, this.#flows, { registry, steps, permissions, secrets });
    this.#services = { dependencies, middleware, onLog, tracer: checkTracer(options.tracer) };
  }

  static async open(options: OrchestratorOptions = {}): Promise<Orchestrator> {
    checkOptionNames(options, ORCHESTRATOR_OPTIONS, "the orchestrator's options");
    const store = await openStore(options.store ?? "reflow-runs.db", options.mustExist ?? false);
    try {
      return new Orchestrator(store, options);
    } catch (error) {
      await store.close();
      throw error;
    }
  }

  /** Checks and stores a run, for any worker to take. Resolves to its id. */
  start<Context = AnyContext, Dependencies = AnyContext>(
    source: Runnable<Context, Dependencies>,
    options: StartOptions<NoInfer<Context>> = {},
  ): Promise<string> {
    return launch(
      this.#store,
      this.#programs,
      this.#flows,
      source,
      options as StartOptions,
      this.#services.tracer,
    );
  }

  /** `start`, then `finish`. Aborting the signal cancels the run. */
  async run<Context = AnyContext, Dependencies = AnyContext>(
    source: Runnable<Context, Dependencies>,
    { until, signal, onOutput, ...options }: StartOptions<NoInfer<Context>> & WaitOptions = {},
  ): Promise<RunResult<Context>> {
    signal?.throwIfAborted();
    const id = await this.start(source, options);
    try {
      return await this.finish(id, { until, signal, onOutput });
    } catch (error) {
      if (!signal?.aborted) throw error;
      await this.cancel(id).catch((refusal: ReflowError) => {
        if (refusal.code !== "RUN_STATUS") throw refusal;
      });
      return this.wait(id);
    }
  }

  /**
   * Takes a run as far as it can go: on SQLite in this process, and on Redis by waiting for the workers.
   * Aborting the signal rejects, and leaves the run to be finished later.
   */
  async finish<Context = AnyContext>(id: string, options: WaitOptions = {}): Promise<RunResult<Context>> {
    if (!this.#store.embedded) return this.wait(id, options);
    await this.#checkLoadable(String(id));
    const trouble = new AbortController();
    const stop = (): void => trouble.abort(options.signal?.reason);
    options.signal?.throwIfAborted();
    options.signal?.addEventListener("abort", stop);
    let worker: Worker | undefined;
    try {
      worker = await this.#work({
        concurrency: OWN_CONCURRENCY,
        leaseMs: LEASE_MS,
        only: id,
        onError: (error) => trouble.abort(error),
      });
      return await this.wait(id, { ...options, signal: trouble.signal });
    } finally {
      options.signal?.removeEventListener("abort", stop);
      await worker?.close({ now: trouble.signal.aborted });
    }
  }

  /** Waits for a run that others work on. A run that fails resolves too: look at its status. */
  async wait<Context = AnyContext>(id: string, options: WaitOptions = {}): Promise<RunResult<Context>> {
    checkOptionNames(options, WAIT_OPTIONS, "the options of a wait");
    checkChoice(options.until ?? "signal", ["idle", "signal", "end"], "until");
    const { journal, outputs } = await waitFor(this.#store, this.#rests, String(id), options);
    return { ...(await this.#info(journal)), context: contextOf(journal.state) as Context, outputs };
  }

  /** Makes this process a worker for all runs in the store. */
  async work(options: WorkerOptions = {}): Promise<Worker> {
    checkOptionNames(options, ["concurrency", "leaseMs", "onError"], "a worker's options");
    const {
      concurrency = 32,
      leaseMs = LEASE_MS,
      onError = ({ message }) => console.error("%s", printable(`error: ${message}`)),
    } = options;
    checkNumber(concurrency, "concurrency", 1, true);
    checkNumber(leaseMs, "leaseMs", 100, true);
    return this.#work({ concurrency, leaseMs, onError });
  }

  async status(id: string): Promise<RunInfo> {
    return this.#info(await this.#open(id));
  }

  /** Steps under way finish, and no other begins. */
  async pause(id: string): Promise<void> {
    await command(await this.#open(id), "pause");
  }

  /** Undoes a pause. An interrupted run needs only a worker, or `finish`. */
  async resume(id: string): Promise<void> {
    await command(await this.#open(id), "resume");
  }

  /** Aborts the steps under way, and ends the run for good. */
  async cancel(id: string): Promise<void> {
    await command(await this.#open(id), "cancel");
  }

  /** Lets the steps that have failed run again. What has been committed stays. */
  async retry(id: string): Promise<void> {
    await command(await this.#open(id), "retry");
  }

  /** A signal that comes before its node is reached is kept for it. */
  async signal(id: string, name: string, value?: unknown, options: SignalOptions = {}): Promise<void> {
    await sendSignal(await this.#open(id), name, value, options);
  }

  /** Every failure that the run has had, the handled ones too. */
  errors(id: string): Promise<LoggedError[]> {
    return this.#history(id, errorsIn);
  }

  /** Every write to the run's context, in the order of the commits. */
  contextLog(id: string): Promise<ContextEvent[]> {
    return this.#history(id, contextEventsIn);
  }

  async metrics(id: string): Promise<RunMetrics> {
    return metricsOf((await this.#open(id)).state);
  }

  async pending(id: string): Promise<PendingWork[]> {
    return pendingWork((await this.#open(id)).state);
  }

  /** What the run would go on from, if every worker died now. */
  async checkpoint<Context = AnyContext>(id: string): Promise<Checkpoint<Context>> {
    const { length, state } = await this.#open(id);
    return { commits: length, context: contextOf(state) as Context, pending: pendingWork(state) };
  }

  /** The newest first. */
  list(options: ListOptions = {}): Promise<RunSummary[]> {
    return listRuns(this.#store, options);
  }

  workers(): Promise<WorkerHealth[]> {
    return workerHealth(this.#store);
  }

  /** Deletes runs that are over, packs that no run needs, and dead workers. Resolves to the ids of the runs. */
  prune(options: PruneOptions = {}): Promise<string[]> {
    return pruneRuns(this.#store, options);
  }

  /** Closes its workers, and then the store. */
  async close(): Promise<void> {
    await Promise.all([...this.#workers].map((worker) => worker.close(false)));
    await this.#packs.close();
    await this.#store.close();
  }

  #open(id: string): Promise<Journal> {
    return Journal.open(this.#store, String(id));
  }

  /** A run that has work to do, but that this process cannot load, is left as it is. */
  async #checkLoadable(id: string): Promise<void> {
    const definition = await Journal.definitionOf(this.#store, id);
    const { status } = (await this.#store.record(id)) ?? {};
    if (status !== "running" && status !== "awaiting") return;
    try {
      await this.#programs.planOf(id, definition);
    } catch (error) {
      if ((await this.#open(id)).state.isActive) throw error;
    }
  }

  async #info({ id, state, definition: { packs, modules } }: Journal): Promise<RunInfo> {
    const record = await this.#store.record(id);
    if (!record) throw unknownRun(id, this.#store);
    const { name, createdAt } = record;
    const { status, data } = state;
    return {
      id,
      name,
      status,
      createdAt,
      updatedAt: data.updatedAt,
      errors: currentErrors(state),
      pending: pendingWork(state),
      packs,
      modules,
    };
  }

  async #history<Item>(id: string, pick: (entry: Entry, topology: Topology) => Item[]): Promise<Item[]> {
    const { topology } = await Journal.definitionOf(this.#store, String(id));
    const items: Item[][] = [];
    await Journal.open(this.#store, String(id), (entry) => items.push(pick(entry, topology)));
    return items.flat();
  }

  async #work(settings: Omit<WorkSettings, "onRest">): Promise<Worker> {
    const onRest = (journal: Journal): void => void this.#rests.emit(journal.id, journal);
    const worker = new StepWorker(this.#store, this.#programs, this.#services, { ...settings, onRest });
    await worker.start();
    this.#workers.add(worker);
    return {
      id: worker.id,
      close: ({ now = false } = {}) => worker.close(now).finally(() => this.#workers.delete(worker)),
    };
  }
}
