import { ReflowError } from "#graph";
import { Directory } from "#remote/internal";
import { Rate } from "#trace/internal";
import { DurableRuns } from "./durable-runs.js";
import { Executions } from "./executions/executions.js";
import { type Limits, limitHint } from "./limits.js";
import { Pool } from "./pool/pool.js";
import type { PackFile, RunnerSetup, Task } from "./protocol.js";
import { Slots } from "./slots.js";
import { type PackOwner, TenantPacks } from "./tenant-packs.js";

/** Requests that need a runner for a moment, such as a conversion. They queue, so this only bounds their memory. */
const MOST_ASKED = 256;

/** All that one holder of tokens has. Nothing in it is shared with another. */
export class Tenant implements PackOwner {
  readonly name: string;
  readonly limits: Limits;
  readonly allowUpload: boolean;
  readonly pool: Pool;
  readonly slots: Slots;
  readonly executions: Executions;
  readonly packs: TenantPacks;
  /** Those that the operator has given it. */
  readonly ownPacks: readonly PackFile[];
  /** The networks that have registered with it. */
  readonly directory = new Directory();
  sockets = 0;
  /** Of its large requests and answers. */
  bytesUnderWay = 0;
  readonly #setup: RunnerSetup;
  readonly #durable: DurableRuns | undefined;
  readonly #asked = new Slots(MOST_ASKED, "requests");
  readonly #rate: Rate;

  constructor(
    setup: RunnerSetup,
    uploads: { allowed: boolean; folder: string },
    warn: (text: string) => void,
  ) {
    const { tenant, limits, store } = setup;
    this.name = tenant;
    this.limits = limits;
    this.allowUpload = uploads.allowed;
    this.#setup = setup;
    this.ownPacks = setup.packs;
    this.#rate = new Rate(limits.requestsPerSecond, 2 * limits.requestsPerSecond);
    this.pool = new Pool(setup, warn);
    this.slots = new Slots(limits.concurrentRuns, "runs");
    this.executions = new Executions(this.pool, this.slots, limits);
    this.packs = new TenantPacks(this, setup.packs, uploads.folder);
    this.#durable =
      store === undefined
        ? undefined
        : new DurableRuns(store, this.pool, this.slots, (task) => this.ask(task), warn);
  }

  get durable(): DurableRuns {
    if (this.#durable) return this.#durable;
    throw new ReflowError("PERMISSION_DENIED", "this server has no durable runs", {
      hint: "its operator can give it a --store",
    });
  }

  /** Starts a runner, which shows that its packs, modules and store can be used. */
  async open(): Promise<void> {
    this.onPacks(await this.packs.files());
    await this.packs.catalog();
    this.pool.opened = true;
    await this.#durable?.open();
  }

  countRequest(): void {
    if (this.#rate.take()) return;
    throw new ReflowError(
      "RATE_LIMITED",
      `there are more than ${this.limits.requestsPerSecond} requests a second`,
      {
        hint: limitHint("requestsPerSecond"),
      },
    );
  }

  checkRoomForSocket(): void {
    if (this.sockets < this.limits.sockets) return;
    throw new ReflowError("RATE_LIMITED", `${this.limits.sockets} WebSockets are open already`, {
      hint: limitHint("sockets"),
    });
  }

  async ask<Value>(task: Task): Promise<Value> {
    this.#asked.take();
    return this.pool.ask<Value>(task).finally(() => this.#asked.release());
  }

  onPacks(packs: readonly PackFile[], upgraded?: { pack: string; path: string }): void {
    this.pool.replace({ ...this.#setup, packs });
    if (upgraded) this.executions.tellAll({ kind: "upgrade", ...upgraded });
  }

  /** Takes no more runs, ends the triggers of those under way, and resolves when they have ended. */
  drain(): Promise<void> {
    const drained = this.slots.drain();
    this.executions.tellAll({ kind: "drain" });
    return drained;
  }

  /** Stops what is still under way. */
  async close(): Promise<void> {
    this.slots.draining = true;
    this.#durable?.close();
    this.executions.close();
    await this.pool.close();
  }
}
