import { availableParallelism } from "node:os";
import { ReflowError } from "#graph";
import { fromFailure } from "#graph/internal";
import { type Order, type RunnerSetup, sharedClock, type Task } from "../protocol.js";
import { failJob, type Job, stopping } from "./job.js";
import { Runner, type RunnerOwner } from "./runner.js";

const IDLE_MS = 30_000;
/** For listing, converting and the like while all runs are under way. */
const SPARE_RUNNERS = 4;
const CHECK_MS = 10;
/** More quick runners than this would only compete with the server, and each would have to warm up. */
const MOST_QUICK = Math.max(1, availableParallelism() - 1);
const LONGEST_IN_LINE = 1 << 16;

const canWaitInLine = ({ task }: Job): boolean =>
  task.name === "execute" && task.text.length <= LONGEST_IN_LINE;

/**
 * A tenant's runners. Each does one task at a time, so a task that blocks, crashes or fills its memory
 * harms no other. Quick tasks share a few warm runners, and each slow one comes to have its own.
 */
export class Pool implements RunnerOwner {
  readonly warn: (text: string) => void;
  #setup: RunnerSetup;
  /** The oldest, and so the warmest, first. */
  #runners: Runner[] = [];
  #queue: Job[] = [];
  #checker: NodeJS.Timeout | undefined;
  #dispatchComing = false;
  readonly #reaper = setInterval(() => this.#reap(), IDLE_MS / 4).unref();
  #closed = false;
  /** Until then, a runner that cannot start means that the server cannot. */
  opened = false;

  constructor(setup: RunnerSetup, warn: (text: string) => void) {
    this.#setup = setup;
    this.warn = warn;
  }

  get size(): number {
    return this.#runners.length;
  }

  submit(job: Job): void {
    this.#queue.push(job);
    if (this.#closed) this.#failQueue(stopping());
    else this.onRoom();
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
    for (const runner of this.#runners) runner.tell(job, order);
  }

  /** The job fails with `reason`, unless it ends by itself first. */
  stop(job: Job, reason: ReflowError): void {
    const at = this.#queue.indexOf(job);
    if (at >= 0) failJob(this.#queue.splice(at, 1)[0] as Job, reason);
    else this.#runners.some((runner) => runner.stop(job, reason));
  }

  /** Later tasks get runners with this setup. */
  replace(setup: RunnerSetup): void {
    this.#setup = setup;
    for (const runner of this.#runners) runner.retire();
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearInterval(this.#reaper);
    this.#failQueue(stopping());
    for (const runner of this.#runners) {
      runner.retire();
      for (const job of runner.jobs) runner.stop(job, stopping());
    }
    await Promise.all(this.#runners.map(({ exited }) => exited));
  }

  takeBack(jobs: readonly Job[]): void {
    this.#queue = [...jobs, ...this.#queue];
    this.onRoom();
  }

  /** The jobs that come in one turn of the event loop go to a runner together. */
  onRoom(): void {
    if (this.#dispatchComing || this.#queue.length === 0) return;
    this.#dispatchComing = true;
    setImmediate(() => {
      this.#dispatchComing = false;
      this.#dispatch();
    });
  }

  /** The next runner would fail in the same way, so what waits for one is told why. */
  onStartFailed(cause: ReflowError): void {
    const later = new ReflowError("RUNNER_FAILED", `no runner can start: ${cause.summary}`, {
      hint: cause.hints,
    });
    this.#failQueue(this.opened ? later : cause);
  }

  onExit(runner: Runner): void {
    this.#runners = this.#runners.filter((other) => other !== runner);
  }

  #dispatch(): void {
    const now = sharedClock();
    let quick = 0;
    for (const runner of this.#runners) {
      if (this.#queue.length === 0) break;
      const isFirst = quick < MOST_QUICK;
      if (runner.state === "idle" && (isFirst || !canWaitInLine(this.#queue[0] as Job)))
        runner.give(this.#queue.splice(0, 1));
      const room = isFirst ? runner.room(now) : 0;
      if (room > 0) quick++;
      const end = this.#queue.findIndex((job, index) => index >= room || !canWaitInLine(job));
      if (end !== 0 && this.#queue.length > 0) runner.give(this.#queue.splice(0, end < 0 ? room : end));
    }
    // A timer runs before the pipes are read, and an immediate after.
    this.#checker ??= setInterval(() => setImmediate((time) => this.#check(time), sharedClock()), CHECK_MS);
    if (this.#runners.every(({ state }) => state === "leaving")) this.#grow(now);
  }

  #check(now: number): void {
    for (const runner of this.#runners) runner.check(now);
    this.#grow(now);
    this.onRoom();
    if (this.#queue.length > 0 || this.#runners.some(({ state }) => state === "busy" || state === "starting"))
      return;
    clearInterval(this.#checker);
    this.#checker = undefined;
  }

  /** Keeps runners for the queue, and one in hand while the others are slow. */
  #grow(now: number): void {
    const active = this.#runners.filter(({ state }) => state !== "leaving");
    const slow = active.filter((runner) => runner.isSlow(now) || runner.stale).length;
    if (this.#closed) this.#failQueue(stopping());
    if (this.#closed || this.#queue.length + slow === 0) return;
    const wanted = slow + Math.min(Math.max(1, this.#queue.length), MOST_QUICK + (slow > 1 ? 1 : 0));
    const most = this.#setup.limits.concurrentRuns + SPARE_RUNNERS;
    for (let count = active.length; count < Math.min(wanted, most); count++)
      this.#runners.push(new Runner(this.#setup, this));
  }

  #failQueue(reason: ReflowError): void {
    for (const job of this.#queue.splice(0)) failJob(job, reason);
  }

  /** The warmest stays, so that the next request need not wait for a start. */
  #reap(): void {
    const [, ...others] = this.#runners.filter(({ state }) => state === "idle");
    for (const runner of others) if (sharedClock() - runner.since > IDLE_MS) runner.retire();
  }
}
