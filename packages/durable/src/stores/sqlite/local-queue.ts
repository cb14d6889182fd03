import { fifo, push, shift } from "../../state/fifo.js";
import { jobId } from "../job-id.js";
import { isAlive } from "../liveness.js";
import type { Consumption, Job } from "../store.js";
import type { Database } from "./database.js";

const POLL_MS = 200;
/** How long a run is left alone after one of its jobs has thrown. */
const COOLING_MS = 2000;
/** A worker takes on no more runs than this at a time, which leaves the rest to others. */
const MOST_FOUND = 1000;

const DUE = "(status = 'running' OR (status = 'awaiting' AND wake_at <= ?1))";
const FREE = "(owner IS NULL OR owner = ?2 OR owner NOT IN (SELECT value FROM json_each(?3)))";

/**
 * The jobs of one worker on a SQLite store. They are only in memory, since they follow from the runs' logs.
 * A run belongs to one worker for as long as that lives.
 */
export class LocalQueue {
  readonly #db: Database;
  readonly #consumption: Consumption;
  readonly #ready = fifo<Job>();
  /** Of the jobs that wait or run. A timer is there while one is not due yet. */
  readonly #known = new Map<string, NodeJS.Timeout | undefined>();
  readonly #running = new Set<Promise<void>>();
  readonly #owned = new Set<string>();
  readonly #coolingUntil = new Map<string, number>();
  readonly #poller: NodeJS.Timeout;
  #pumping = false;
  #closed = false;

  constructor(db: Database, consumption: Consumption) {
    this.#db = db;
    this.#consumption = consumption;
    this.#poller = setInterval(() => this.#poll(), POLL_MS);
    setImmediate(() => this.#poll());
  }

  /** Returns false if the run is not this worker's. */
  offer(job: Job): boolean {
    const { only = job.run } = this.#consumption;
    if (this.#closed || only !== job.run || !this.#claim(job.run)) return false;
    const [id, wait] = [jobId(job), (job.task?.at ?? 0) - Date.now()];
    // A poll comes across a later timer in time.
    if (this.#known.has(id) || wait > 2 * POLL_MS) return true;
    const makeReady = (): void => {
      push(this.#ready, job);
      this.#pump();
    };
    this.#known.set(id, wait > 0 ? setTimeout(makeReady, wait) : undefined);
    if (wait <= 0) makeReady();
    return true;
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearInterval(this.#poller);
    for (const timer of this.#known.values()) clearTimeout(timer);
    await Promise.all(this.#running);
  }

  #livingWorkers(): string {
    const workers = this.#db
      .rows<{ json: string }>("SELECT json FROM workers")
      .map(({ json }) => JSON.parse(json));
    return JSON.stringify(workers.filter(isAlive).map(({ id }) => id));
  }

  #claim(run: string): boolean {
    if (this.#owned.has(run)) return true;
    const { worker } = this.#consumption;
    const isMine = this.#db.rows("SELECT 1 FROM runs WHERE id = ? AND owner = ?", run, worker).length > 0;
    const sql = `UPDATE runs SET owner = ?2 WHERE id = ?1 AND ${FREE}`;
    if (!isMine && this.#db.run(sql, run, worker, this.#livingWorkers()) === 0) return false;
    this.#owned.add(run);
    return true;
  }

  #poll(): void {
    if (this.#closed || this.#ready.items.size >= MOST_FOUND) return;
    const { worker, only, onError } = this.#consumption;
    const now = Date.now();
    for (const [run, until] of this.#coolingUntil) if (until <= now) this.#coolingUntil.delete(run);
    // A worker that was silent for too long has lost its runs.
    this.#owned.clear();
    try {
      const which = only === undefined ? "?4 IS NULL" : "id = ?4";
      const sql = `SELECT id FROM runs WHERE ${DUE} AND ${FREE} AND ${which} LIMIT ${MOST_FOUND}`;
      for (const { id } of this.#db.rows<{ id: string }>(
        sql,
        now + POLL_MS,
        worker,
        this.#livingWorkers(),
        only ?? null,
      ))
        if (!this.#coolingUntil.has(id)) this.offer({ run: id, epoch: 0 });
    } catch (error) {
      onError(error);
    }
  }

  /** SQLite answers at once, so without a turn of the event loop a busy worker would starve all else. */
  #pump(): void {
    if (this.#pumping) return;
    this.#pumping = true;
    setImmediate(() => {
      this.#pumping = false;
      while (
        !this.#closed &&
        this.#ready.items.size > 0 &&
        this.#running.size < this.#consumption.concurrency
      )
        this.#begin(shift(this.#ready));
    });
  }

  #begin(job: Job): void {
    const { handle, onError } = this.#consumption;
    const running = handle({ ...job, repeated: false, final: true })
      .catch((error: unknown) => {
        this.#coolingUntil.set(job.run, Date.now() + COOLING_MS);
        onError(error);
      })
      .finally(() => {
        this.#running.delete(running);
        this.#known.delete(jobId(job));
        this.#pump();
      });
    this.#running.add(running);
  }
}
