import { format, parse } from "node:path";
import { ReflowError } from "#graph";
import type { Job } from "./pool/job.js";
import { LOSSES } from "./pool/losses.js";
import type { Pool } from "./pool/pool.js";
import type { DurableCall, Outcome, Task, Wake } from "./protocol.js";
import type { Slots } from "./slots.js";
import { DEFAULT_TENANT } from "./tenants-file.js";

/** Timers overflow beyond some 24 days. */
const LONGEST_SLEEP_MS = 86_400_000;
const RETRY_MS = 5000;

const isShared = (store: string): boolean => /^rediss?:/i.test(store);

/** Each tenant has its own file, or its own keys in Redis. */
export function storeFor(tenant: string, store: string): string {
  if (store === ":memory:")
    throw new ReflowError("OPTION_INVALID", "a server's store cannot be in memory", {
      hint: "name a file or a Redis URL",
    });
  if (tenant === DEFAULT_TENANT) return store;
  if (!isShared(store) || !URL.canParse(store)) {
    const { dir, name, ext } = parse(store);
    return format({ dir, name: `${name}.${tenant}`, ext });
  }
  const url = new URL(store);
  url.searchParams.set("prefix", `${url.searchParams.get("prefix") ?? "reflow"}-${tenant}`);
  return url.href;
}

/**
 * A tenant's durable runs. On SQLite, a run that has work to do gets a runner until it waits or ends, under the same
 * limits as an execution. On Redis that is for `reflow worker`.
 */
export class DurableRuns {
  readonly #pool: Pool;
  readonly #slots: Slots;
  readonly #ask: (task: Task) => Promise<string>;
  readonly #warn: (text: string) => void;
  readonly #drives: boolean;
  readonly #due = new Set<string>();
  readonly #driving = new Map<string, Job>();
  readonly #timers = new Map<string, NodeJS.Timeout>();
  /** Why the server has paused a run. */
  readonly #reasons = new Map<string, string>();
  #survey: NodeJS.Timeout | undefined;

  constructor(
    store: string,
    pool: Pool,
    slots: Slots,
    ask: (task: Task) => Promise<string>,
    warn: (text: string) => void,
  ) {
    this.#pool = pool;
    this.#slots = slots;
    this.#ask = ask;
    this.#warn = warn;
    this.#drives = !isShared(store);
    slots.onRelease = () => this.#driveDue();
  }

  /** Opens the store, and takes up the runs that were left unfinished. */
  async open(): Promise<void> {
    if (this.#drives) this.#wakeAll(await this.#ask({ name: "durable", call: "survey" }));
    else await this.#ask({ name: "durable", call: "list", status: undefined, limit: 1 });
  }

  /** Gives the answer as JSON. */
  async call(call: DurableCall): Promise<string> {
    if (call.call === "start") this.#slots.check();
    const answer = await this.#ask({ name: "durable", ...call }).catch((error: ReflowError) => {
      // Its runner may have committed it before it was lost.
      if (LOSSES.includes(error.code)) this.#surveySoon();
      throw error;
    });
    if (["start", "signal", "resume", "retry"].includes(call.call)) this.#wake([JSON.parse(answer).id, 0]);
    if (!("id" in call)) return answer;
    const job = this.#driving.get(call.id);
    if (call.call === "cancel" && job)
      this.#pool.stop(job, new ReflowError("CANCELLED", "the run was cancelled"));
    if (call.call === "resume" || call.call === "cancel") this.#reasons.delete(call.id);
    const reason = this.#reasons.get(call.id);
    return reason === undefined
      ? answer
      : `${answer.slice(0, -1)},"pausedBecause":${JSON.stringify(reason)}}`;
  }

  close(): void {
    clearTimeout(this.#survey);
    for (const timer of this.#timers.values()) clearTimeout(timer);
  }

  #surveySoon(): void {
    if (!this.#drives || this.#slots.draining) return;
    clearTimeout(this.#survey);
    this.#survey = setTimeout(() => this.open().catch(() => this.#surveySoon()), RETRY_MS);
  }

  #wakeAll(json: string): void {
    for (const wake of JSON.parse(json) as Wake[]) this.#wake(wake);
  }

  #wake([id, at]: Wake): void {
    clearTimeout(this.#timers.get(id));
    this.#timers.delete(id);
    if (!this.#drives || this.#slots.draining) return;
    const wait = Math.min(at - Date.now(), LONGEST_SLEEP_MS);
    if (wait > 0)
      this.#timers.set(
        id,
        setTimeout(() => this.#wake([id, at]), wait),
      );
    else this.#due.add(id);
    this.#driveDue();
  }

  #driveDue(): void {
    for (const id of this.#due) {
      if (!this.#slots.free) return;
      if (this.#driving.has(id)) continue;
      const job: Job = {
        task: { name: "durable", call: "drive", id },
        onDone: (outcome) => void this.#afterDrive(id, outcome),
      };
      this.#due.delete(id);
      this.#driving.set(id, job);
      this.#slots.take();
      this.#pool.submit(job);
    }
  }

  async #afterDrive(id: string, { value, failure }: Outcome): Promise<void> {
    if (!failure) {
      this.#wakeAll(value as string);
    } else if (!["CANCELLED", "SERVER_STOPPING", "RUN_UNKNOWN"].includes(failure.code)) {
      const passes = /^(STORE_|RUNNER_)/.test(failure.code);
      this.#warn(`run ${id} ${passes ? "is held up" : "is paused"}: ${failure.summary}`);
      if (passes) this.#wake([id, Date.now() + RETRY_MS]);
      else await this.#pause(id, failure.summary);
    }
    this.#driving.delete(id);
    this.#slots.release();
  }

  /** Taken up again, it would only fail again in the same way. */
  async #pause(id: string, reason: string): Promise<void> {
    try {
      this.#reasons.set(id, reason);
      await this.#pool.ask({ name: "durable", call: "pause", id });
    } catch {
      this.#reasons.delete(id);
      this.#surveySoon();
    }
  }
}
