import { checkNumber } from "#core/internal";
import { checkChoice, checkOptionNames } from "#graph/internal";
import { durationMs } from "./flows/duration.js";
import type { ListOptions, PruneOptions, WorkerHealth } from "./options.js";
import type { RunSummary } from "./reports.js";
import { isOver, RUN_STATUSES } from "./status.js";
import { isAlive } from "./stores/liveness.js";
import type { Store } from "./stores/store.js";

/** A pack is stored a moment before the run that needs it. */
const PACK_GRACE_MS = 600_000;

export async function listRuns(store: Store, options: ListOptions): Promise<RunSummary[]> {
  checkOptionNames(options, ["status", "limit"], "the options of a list");
  const { status: wanted, limit = 100 } = options;
  checkChoice(wanted ?? "running", RUN_STATUSES, "status");
  checkNumber(limit, "limit", 1, true);
  const runs: RunSummary[] = [];
  for await (const { id, name, status, createdAt } of store.list(wanted))
    if (runs.push({ id, name, status, createdAt }) >= limit) break;
  return runs;
}

export async function workerHealth(store: Store): Promise<WorkerHealth[]> {
  const workers = (await store.workers()).sort((a, b) => a.startedAt - b.startedAt);
  return workers.map((worker) => {
    const { leaseMs: _, ...shown } = worker;
    return { ...shown, alive: isAlive(worker) };
  });
}

export async function pruneRuns(store: Store, options: PruneOptions): Promise<string[]> {
  checkOptionNames(options, ["olderThan", "statuses"], "prune's options");
  const { olderThan = 0, statuses = ["completed", "cancelled"] } = options;
  for (const status of statuses) checkChoice(status, RUN_STATUSES.filter(isOver), "a status to prune");
  const now = Date.now();
  const latest = now - durationMs(olderThan);
  const pruned: string[] = [];
  const needed = new Set<string>();
  for await (const { id, status, restedAt, packs } of store.list(undefined)) {
    if (statuses.includes(status) && restedAt <= latest && (await store.remove(id, status))) pruned.push(id);
    else for (const digest of packs) needed.add(digest);
  }
  await store.dropPacks(needed, now - PACK_GRACE_MS);
  for (const worker of await store.workers()) if (!isAlive(worker)) await store.forgetWorker(worker.id);
  return pruned;
}
