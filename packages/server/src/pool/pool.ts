import { availableParallelism } from "node:os";
import { ReflowError } from "#graph";
import { showMs } from "#trace/internal";
import { limitHint } from "../limits.js";
import {
  fromFailure,
  type Order,
  type Outcome,
  type Report,
  type RunnerSetup,
  type Task,
  toFailure,
} from "../protocol.js";
import { RunnerProcess } from "./runner-process.js";

/** A task that takes longer is not waited for: another runner is started for those behind it. */
const PATIENCE_MS = 50;
/** After this, a task gives way to quick ones and to the server itself. */
const LONG_MS = 1000;
/** How long a task has to heed a stop, before its process is killed. */
const GRACE_MS = 500;
const IDLE_MS = 30_000;
const START_MS = 120_000;
/** For listing, converting and the like while all runs are under way. */
const SPARE_RUNNERS = 4;
const SWEEP_MS = 25;
/** More quick runners than this would only compete with the server, and each would have to warm up. */
const MOST_QUICK = Math.max(1, availableParallelism() - 1);

export interface Job {
  readonly task: Task;
  onDispatch?(): void;
  onProgress?(progress: Extract<Report, { kind: "progress" }>): void;
  /** Called once. */
  onDone(outcome: Outcome): void;
}

interface Runner {
  readonly process: RunnerProcess;
  state: "starting" | "idle" | "busy" | "leaving";
  /** When it came into that state. */
  since: number;
  job: Job | undefined;
  /** It is not used again: its packs are out of date, or its priority is low. */
  stale: boolean;
  slowed: boolean;
  stop: { readonly reason: ReflowError; readonly killAt: number } | undefined;
}

/**
 * A tenant's runners. Each does one task at a time, so a task that blocks, crashes or fills its memory
 * harms no other. Quick tasks queue for a few warm runners, and each slow one comes to have its own.
 */
export class Pool {
  #setup: RunnerSetup;
  readonly #warn: (text: string) => void;
  readonly #runners = new Set<Runner>();
  /** The last is the warmest. */
  readonly #idle: Runner[] = [];
  readonly #queue = new Set<Job>();
  readonly #assigned = new Map<Job, Runner>();
  #sweeper: NodeJS.Timeout | undefined;
  readonly #reaper = setInterval(() => this.#reap(), IDLE_MS / 4).unref();
  #closed = false;

  constructor(setup: RunnerSetup, warn: (text: string) => void) {
    this.#setup = setup;
    this.#warn = warn;
  }

  get size(): number {
    return this.#runners.size;
  }

  submit(job: Job): void {
    if (this.#closed) {
      job.onDone({ failure: toFailure(stopping()) });
      return;
    }
    this.#queue.add(job);
    this.#sweeper ??= setInterval(() => this.#sweep(), SWEEP_MS);
    this.#dispatch();
    if (this.#runners.size === 0) this.#grow();
  }

  ask<Value>(task: Task): Promise<Value> {
    return new Promise((resolve, reject) =>
      this.submit({
        task,
        onDone: ({ value, failure }) => (failure ? reject(fromFailure(failure)) : resolve(value as Value)),
      }),
    );
  }

  /** Does nothing unless the job is under way. */
  tell(job: Job, order: Order): void {
    this.#assigned.get(job)?.process.send(order);
  }

  /** The job fails with `reason`, unless it ends by itself first. */
  stop(job: Job, reason: ReflowError): void {
    if (this.#queue.delete(job)) job.onDone({ failure: toFailure(reason) });
    const runner = this.#assigned.get(job);
    if (!runner || runner.stop) return;
    runner.stop = { reason, killAt: performance.now() + GRACE_MS };
    runner.process.send({ kind: "stop" });
  }

  /** Later tasks get runners with this setup. */
  replace(setup: RunnerSetup): void {
    this.#setup = setup;
    for (const runner of this.#runners) runner.stale = true;
    for (const runner of this.#idle.splice(0)) this.#retire(runner);
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearInterval(this.#reaper);
    this.replace(this.#setup);
    for (const job of [...this.#queue, ...this.#assigned.keys()]) this.stop(job, stopping());
    for (const { state, process } of this.#runners) if (state === "starting") process.kill();
    await Promise.all(Array.from(this.#runners, ({ process }) => process.exited));
    clearInterval(this.#sweeper);
  }

  #dispatch(): void {
    for (const job of this.#queue) {
      const runner = this.#idle.pop();
      if (!runner) return;
      this.#queue.delete(job);
      this.#assigned.set(job, runner);
      runner.state = "busy";
      runner.since = performance.now();
      runner.job = job;
      // It may have been given a pack that the server then refuses to keep.
      runner.stale = job.task.name === "admit";
      runner.process.send({ kind: "task", task: job.task });
      job.onDispatch?.();
    }
  }

  #sweep(): void {
    const now = performance.now();
    for (const runner of this.#runners) {
      const { state, since, job, stop, process } = runner;
      if ((stop && now >= stop.killAt) || (state === "starting" && now - since > START_MS)) process.kill();
      if (!job) continue;
      if (now - since > this.#setup.limits.runMs) this.stop(job, timedOut(this.#setup.limits.runMs));
      if (now - since > LONG_MS && !runner.slowed) {
        runner.slowed = runner.stale = true;
        process.lowerPriority();
      }
    }
    this.#grow();
    if (this.#queue.size + this.#assigned.size > 0) return;
    clearInterval(this.#sweeper);
    this.#sweeper = undefined;
  }

  /** Keeps runners for the queue, and one in hand while the others are slow. */
  #grow(): void {
    if (this.#closed || this.#queue.size + this.#assigned.size === 0) return;
    const now = performance.now();
    const active = [...this.#runners].filter(({ state }) => state !== "leaving");
    const slow = active.filter(({ state, since }) => state === "busy" && now - since > PATIENCE_MS).length;
    const wanted = slow + Math.min(Math.max(1, this.#queue.size), MOST_QUICK + (slow > 0 ? 1 : 0));
    const most = this.#setup.limits.concurrentRuns + SPARE_RUNNERS;
    for (let count = active.length; count < Math.min(wanted, most); count++) this.#spawn();
  }

  #spawn(): void {
    const process = new RunnerProcess(this.#setup, {
      onReport: (report) => this.#hear(runner, report),
      onExit: (cause) => this.#lose(runner, cause),
    });
    const since = performance.now();
    const runner: Runner = {
      process,
      state: "starting",
      since,
      job: undefined,
      stale: false,
      slowed: false,
      stop: undefined,
    };
    this.#runners.add(runner);
  }

  #hear(runner: Runner, report: Report): void {
    if (report.kind === "warning") {
      this.#warn(report.text);
    } else if (report.kind === "progress") {
      runner.job?.onProgress?.(report);
    } else if (report.kind === "ready" && report.failure) {
      runner.state = "leaving";
      runner.process.kill();
      this.#failQueue(fromFailure(report.failure));
    } else {
      this.#free(runner, report);
    }
  }

  #free(runner: Runner, report: Report): void {
    const { job, stop } = runner;
    if (job) this.#assigned.delete(job);
    runner.job = runner.stop = undefined;
    if (
      runner.stale ||
      (report.kind === "done" && report.worn) ||
      (stop && performance.now() >= stop.killAt)
    ) {
      this.#retire(runner);
    } else {
      runner.state = "idle";
      runner.since = performance.now();
      this.#idle.push(runner);
      this.#dispatch();
    }
    if (report.kind === "done")
      job?.onDone(stop && report.failure ? { ...report, failure: toFailure(stop.reason) } : report);
  }

  #lose(runner: Runner, cause: ReflowError): void {
    const { state, job, stop } = runner;
    this.#runners.delete(runner);
    runner.job = undefined;
    runner.stale = true;
    if (state === "idle") this.#idle.splice(this.#idle.indexOf(runner), 1);
    if (state === "starting") this.#failQueue(cause);
    if (job && this.#assigned.delete(job)) job.onDone({ failure: toFailure(stop?.reason ?? cause) });
  }

  /** The next runner would fail in the same way, so what waits for one is told why. */
  #failQueue(cause: ReflowError): void {
    const failure = toFailure(
      new ReflowError("RUNNER_FAILED", `no runner can start: ${cause.summary}`, { hint: cause.hints }),
    );
    for (const job of [...this.#queue]) if (this.#queue.delete(job)) job.onDone({ failure });
  }

  #retire(runner: Runner): void {
    runner.state = "leaving";
    runner.process.retire();
  }

  /** The warmest stays, so that the next request need not wait for a start. */
  #reap(): void {
    while (this.#idle.length > 1 && performance.now() - (this.#idle[0] as Runner).since > IDLE_MS)
      this.#retire(this.#idle.shift() as Runner);
  }
}

export function stopping(): ReflowError {
  return new ReflowError("SERVER_STOPPING", "the server is stopping", { hint: "try again when it is back" });
}

function timedOut(ms: number): ReflowError {
  return new ReflowError("RUN_TIMEOUT", `the run took longer than ${showMs(ms)}`, {
    hint: limitHint("runMs"),
  });
}
