import { type JobsOptions, Queue, Worker } from "bullmq";
import type { Redis } from "ioredis";
import { jobId } from "../job-id.js";
import type { Consumer, Consumption, Job } from "../store.js";
import { type Address, explain, RECONNECTING, runningKey, timersKey, withPatience } from "./connection.js";

const NAME = "steps";
const ATTEMPTS = 5;
const MOST_SWEPT = 1000;
/** A job with a longer delay is noted, so that it can be removed if its run ends first. */
const NOTED_DELAY_MS = 60_000;
/** BullMQ's word that a job has gone to another worker meanwhile, which does no harm. */
const LOST_LOCK = /Missing lock|Lock mismatch|could not renew lock/i;

/** A step's own failure is committed to its run. A job fails only if its worker cannot load the run or reach the store. */
const OPTIONS: JobsOptions = {
  attempts: ATTEMPTS,
  backoff: { type: "exponential", delay: 250 },
  removeOnComplete: true,
  removeOnFail: true,
};

/** The jobs of a Redis store. BullMQ gives them their locks, delays, retries and recovery from dead workers. */
export class BullQueue {
  readonly #address: Address;
  readonly #client: Redis;
  /** The runs that need a job: by when each was last worked on, or else when its timer rings. */
  readonly #runningKey: string;
  #queue: Queue<Job> | undefined;

  constructor(address: Address, client: Redis) {
    this.#address = address;
    this.#client = client;
    this.#runningKey = runningKey(address);
  }

  async add(jobs: readonly Job[]): Promise<void> {
    if (jobs.length === 0) return;
    const now = Date.now();
    const all = jobs.map((job) => ({
      name: NAME,
      data: job,
      opts: { ...OPTIONS, jobId: jobId(job), delay: Math.max(0, Math.ceil((job.task?.at ?? 0) - now)) },
    }));
    const noted = all.filter(({ opts }) => opts.delay > NOTED_DELAY_MS);
    await Promise.all(
      noted.flatMap(({ data: { run }, opts }) => [
        this.#client.zremrangebyscore(timersKey(this.#address, run), "-inf", now),
        this.#client.zadd(timersKey(this.#address, run), now + opts.delay, opts.jobId),
      ]),
    );
    await this.#using((queue) => queue.addBulk(all));
  }

  /** For a run that is over. A retry queues its timers anew. */
  async dropTimers(run: string): Promise<void> {
    const ids = await this.#client.zrange(timersKey(this.#address, run), 0, -1);
    for (const id of ids) {
      await this.#using((queue) => queue.remove(id));
      await this.#client.zrem(timersKey(this.#address, run), id);
    }
  }

  consume({ concurrency, leaseMs, handle, onError }: Consumption): Consumer {
    const report = (error: unknown): void => {
      if (!LOST_LOCK.test(String(error))) onError(explain(this.#address, error));
    };
    const handling = new Set<Promise<unknown>>();
    const worker = new Worker<Job>(
      NAME,
      ({ data, attemptsStarted, attemptsMade }) => {
        const done = handle({ ...data, repeated: attemptsStarted > 1, final: attemptsMade + 1 >= ATTEMPTS });
        const settled = done.catch(onError).finally(() => handling.delete(settled));
        handling.add(settled);
        return done;
      },
      {
        connection: { url: this.#address.url, ...RECONNECTING },
        prefix: this.#address.prefix,
        concurrency,
        lockDuration: leaseMs,
        stalledInterval: Math.ceil(leaseMs / 2),
        maxStalledCount: Number.MAX_SAFE_INTEGER,
        runRetryDelay: 500,
      },
    ).on("error", report);
    const sweeper = setInterval(() => this.#sweep(leaseMs).catch(report), leaseMs);
    return {
      close: async () => {
        clearInterval(sweeper);
        // A graceful close waits for Redis, for ever if it is gone.
        await worker.close(this.#client.status !== "ready");
        await Promise.all(handling);
      },
    };
  }

  async close(): Promise<void> {
    const queue = this.#queue;
    this.#queue = undefined;
    await queue?.close().catch(() => {});
  }

  async #using(work: (queue: Queue<Job>) => Promise<unknown>): Promise<void> {
    this.#queue ??= new Queue<Job>(NAME, { connection: this.#client, prefix: this.#address.prefix }).on(
      "error",
      () => {},
    );
    const queue = this.#queue;
    await withPatience(work(queue)).catch((error: unknown) => {
      // A queue that could not set itself up stays broken.
      if (this.#queue === queue) void this.close();
      throw error;
    });
  }

  /** A commit and the jobs that follow from it are two writes, and a process can die between them. */
  async #sweep(leaseMs: number): Promise<void> {
    const now = Date.now();
    const idle = await this.#client.zrangebyscore(
      this.#runningKey,
      "-inf",
      now - 2 * leaseMs,
      "LIMIT",
      0,
      MOST_SWEPT,
    );
    if (idle.length === 0) return;
    await this.add(idle.map((run) => ({ run, epoch: 0 })));
    await this.#client.zadd(this.#runningKey, "XX", ...idle.flatMap((run) => [now, run]));
  }
}
