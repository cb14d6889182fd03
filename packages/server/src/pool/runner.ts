import { ReflowError } from "#graph";
import { fromFailure } from "#graph/internal";
import { showMs } from "#trace/internal";
import { limitHint } from "../limits.js";
import { type Order, type Report, type RunnerSetup, sharedClock, type Turn, toFailure } from "../protocol.js";
import { failJob, type Job } from "./job.js";
import { RunnerProcess } from "./runner-process.js";

/** A task that takes longer is not waited for by others. */
const PATIENCE_MS = 25;
/** After this, a task gives way to quick ones and to the server itself. */
const LONG_MS = 1000;
/** How long a task has to heed a stop, before its process is killed. */
const GRACE_MS = 500;
const START_MS = 120_000;
const MOST_IN_LINE = 32;
/** Taking a task back relies on a write to a pipe being readable at once. */
const HAS_LINE = process.platform !== "win32";

export interface RunnerOwner {
  warn(text: string): void;
  /** The jobs have not begun, and never will here. */
  takeBack(jobs: readonly Job[]): void;
  /** It can take more jobs. */
  onRoom(): void;
  onStartFailed(cause: ReflowError): void;
  onExit(runner: Runner): void;
}

interface Assignment extends Turn {
  readonly job: Job;
  stop: ReflowError | undefined;
}

/**
 * One runner, and its jobs. Waking a process costs more than a small execution, so further jobs can wait in line
 * behind the current one. The runner begins each only before its deadline, and only after it has reported the one
 * before. So if that report is not here after the deadline, the line can go to another runner without any job
 * running twice, even while this one is stuck.
 */
export class Runner {
  state: "starting" | "idle" | "busy" | "leaving" = "starting";
  /** When it came into that state, or began its current job. */
  since = sharedClock();
  /** It gets no more jobs: its packs are out of date, its memory is full, its priority is low or a job was stopped. */
  stale = false;
  readonly #process: RunnerProcess;
  readonly #owner: RunnerOwner;
  readonly #runMs: number;
  #current: Assignment | undefined;
  #line: Assignment[] = [];
  #lastTurn = 0;
  /** Once a line has been taken back, the runner refuses all that would wait in it, until it has been idle. */
  #lineIsCut = false;
  /** Whether its last job spent time waiting, in which others could have run. */
  #waited = false;
  #killAt = Infinity;
  #slowed = false;

  constructor(setup: RunnerSetup, owner: RunnerOwner) {
    this.#owner = owner;
    this.#runMs = setup.limits.runMs;
    this.#process = new RunnerProcess(setup, {
      onReport: (report) => this.#hear(report),
      onExit: (cause) => this.#lose(cause),
    });
  }

  get exited(): Promise<void> {
    return this.#process.exited;
  }

  get jobs(): Job[] {
    return this.#current ? [this.#current, ...this.#line].map(({ job }) => job) : [];
  }

  /** How many more jobs can wait in its line. */
  room(now: number): number {
    const takesLine =
      HAS_LINE && this.state === "busy" && !this.#lineIsCut && !this.stale && !this.isSlow(now);
    return takesLine ? MOST_IN_LINE - this.#line.length : 0;
  }

  isSlow(now: number): boolean {
    return this.state === "busy" && (this.#waited || now - this.since > PATIENCE_MS);
  }

  /** If it is idle, it begins the first at once. */
  give(jobs: readonly Job[]): void {
    const deadline = sharedClock() + PATIENCE_MS;
    const isIdle = this.state === "idle";
    const given = jobs.map((job, index): Assignment => {
      const startBy = isIdle && index === 0 ? undefined : deadline;
      return { job, number: ++this.#lastTurn, startBy, stop: undefined };
    });
    this.#process.send({
      kind: "tasks",
      turns: given.map(({ job, number, startBy }) => ({ number, startBy, task: job.task })),
    });
    this.#line.push(...given);
    if (isIdle) this.#advance();
  }

  /** Does nothing unless the job is its current one. */
  tell(job: Job, order: Order): void {
    if (this.#current?.job === job) this.#process.send({ ...order, turn: this.#current.number });
  }

  /** The job fails with `reason`, unless it ends by itself first. Returns false if it is not one of its own. */
  stop(job: Job, reason: ReflowError): boolean {
    const assignment = [this.#current, ...this.#line].find((each) => each?.job === job);
    if (!assignment || assignment.stop) return assignment !== undefined;
    assignment.stop = reason;
    if (assignment === this.#current) this.#askToStop(job, reason);
    return true;
  }

  /** All that the runner had reported by `now` must have been heard. */
  check(now: number): void {
    if (now >= this.#killAt || (this.state === "starting" && now - this.since > START_MS))
      this.#process.kill();
    if (!this.#current) return;
    if (now > (this.#line[0]?.startBy ?? Infinity)) this.#cutLine();
    if (now - this.since > this.#runMs) this.stop(this.#current.job, timedOut(this.#runMs));
    if (now - this.since > LONG_MS && !this.#slowed) {
      this.#slowed = this.stale = true;
      this.#process.lowerPriority();
    }
  }

  /** It leaves as soon as it has done the jobs that it has. */
  retire(): void {
    const { state } = this;
    this.stale = true;
    if (state === "busy" || state === "leaving") return;
    this.state = "leaving";
    if (state === "starting") this.#process.kill();
    else this.#process.retire();
  }

  #askToStop(job: Job, reason: ReflowError): void {
    this.#killAt = sharedClock() + GRACE_MS;
    // Its ticks may go on after it has been stopped.
    this.stale = true;
    this.tell(job, { kind: "stop", reason: toFailure(reason) });
  }

  #advance(): void {
    const next = this.#line.shift();
    this.#current = next;
    this.since = sharedClock();
    this.state = next ? "busy" : "idle";
    this.#killAt = Infinity;
    if (!next) {
      this.#lineIsCut = false;
      if (this.stale) this.retire();
      return;
    }
    // It may be given a pack that the server then refuses to keep.
    this.stale ||= next.job.task.name === "admit";
    next.job.onDispatch?.();
    if (next.stop) this.#askToStop(next.job, next.stop);
  }

  #cutLine(): void {
    const line = this.#line.splice(0);
    this.#lineIsCut = true;
    this.#owner.takeBack(line.filter(({ stop }) => !stop).map(({ job }) => job));
    for (const { job, stop } of line) if (stop) failJob(job, stop);
  }

  #hear(report: Report): void {
    const current = this.#current;
    if (report.kind === "warning") {
      this.#owner.warn(report.text);
    } else if (report.kind === "progress") {
      current?.job.onProgress?.(report);
    } else if (report.kind === "ready" && this.state === "starting") {
      if (report.failure) this.retire();
      else this.#advance();
      if (report.failure) this.#owner.onStartFailed(fromFailure(report.failure));
    } else if (report.kind === "late" && report.turn === current?.number) {
      this.#line.unshift(current);
      this.#current = undefined;
      this.#cutLine();
      this.#advance();
    } else if (report.kind === "done" && report.turn === current?.number) {
      this.#waited = report.waited;
      this.stale ||= report.worn;
      this.#advance();
      const { outcome } = report;
      current.job.onDone(
        current.stop && outcome.failure ? { ...outcome, failure: toFailure(current.stop) } : outcome,
      );
    }
    this.#owner.onRoom();
  }

  #lose(cause: ReflowError): void {
    const [state, current] = [this.state, this.#current];
    this.state = "leaving";
    this.#current = undefined;
    this.#owner.onExit(this);
    if (state === "starting") this.#owner.onStartFailed(cause);
    this.#cutLine();
    if (current) failJob(current.job, current.stop ?? cause);
  }
}

function timedOut(ms: number): ReflowError {
  return new ReflowError("RUN_TIMEOUT", `the run took longer than ${showMs(ms)}`, {
    hint: limitHint("runMs"),
  });
}
