import { ReflowError } from "#core";
import type { Task } from "../state/tasks.js";
import type { RunStatus } from "../status.js";

/** Of the tables and keys of a store, and of the records in them. */
export const STORE_VERSION = 1;

/** Each entry of a log begins with a tag of so many bytes, which no other entry has. */
export const TAG_BYTES = 8;

/** Where a log ends: how many entries it has, and the tag of the last. */
export interface Head {
  readonly length: number;
  readonly tag: Uint8Array;
}

/** A run in a list. Its status can lag a moment behind its log, and then reads `running`. */
export interface RunRecord {
  readonly id: string;
  readonly name: string;
  readonly status: RunStatus;
  readonly createdAt: number;
  /** When it last came to rest, or else when it was created. */
  readonly restedAt: number;
  /** When its next timer rings, if it is awaiting one. */
  readonly wakeAt: number | undefined;
  /** The digests of its packs. */
  readonly packs: readonly string[];
}

export type NewRun = Pick<RunRecord, "id" | "name" | "createdAt" | "packs">;
export type Rest = Pick<RunRecord, "status" | "restedAt" | "wakeAt">;

/** All runs with the same digest share one copy of it. */
export interface StoredDefinition {
  readonly digest: string;
  readonly bytes: Uint8Array;
}

export interface Addition {
  readonly entry: Uint8Array;
  /** Replaces a node's state, together with the entry. */
  readonly state?: readonly [node: number, bytes: Uint8Array] | undefined;
  /** Whether the run may have been listed as at rest. It is listed as running from this entry on. */
  readonly wakes: boolean;
}

export interface WorkerRecord {
  readonly id: string;
  readonly host: string;
  readonly pid: number;
  readonly triple: string;
  readonly startedAt: number;
  readonly seenAt: number;
  /** How long it may be silent before it counts as dead. */
  readonly leaseMs: number;
  /** The steps that it is running, and those that it has committed. */
  readonly active: number;
  readonly steps: number;
}

/** Without a task, it asks a worker to queue all that the run can do. */
export interface Job {
  readonly run: string;
  readonly epoch: number;
  readonly task?: Task | undefined;
}

export interface Delivery extends Job {
  /** A worker may have died with it, before it had queued what follows from it. */
  readonly repeated: boolean;
  /** If its handler throws, it is not delivered again. */
  readonly final: boolean;
}

export interface Consumption {
  readonly worker: string;
  readonly concurrency: number;
  readonly leaseMs: number;
  /** The one run to take jobs of. Only an embedded store can do that. */
  readonly only?: string | undefined;
  handle(delivery: Delivery): Promise<void>;
  onError(error: unknown): void;
}

export interface Consumer {
  /** Takes no more jobs, and waits for those that it has. */
  close(): Promise<void>;
}

/**
 * Where runs are kept. It knows nothing of graphs: a run is a log that only grows, and only from the head that
 * the writer has seen. A run that is listed as running, or whose timer is due, gets a job sooner or later, even if
 * its jobs are lost.
 */
export interface Store {
  /** For messages. It has no password. */
  readonly label: string;
  /** Whether it runs within this process, so that a run needs no other worker. */
  readonly embedded: boolean;
  /** Returns false if the id is taken. */
  create(run: NewRun, definition: StoredDefinition, firstEntry: Uint8Array): Promise<boolean>;
  load(id: string): Promise<{ digest: string; checkpoint: Uint8Array | undefined } | undefined>;
  /** It is kept for as long as a run has it. */
  readDefinition(digest: string): Promise<Uint8Array | undefined>;
  /** Up to `most` entries, from a position that counts from 0. */
  read(id: string, from: number, most: number): Promise<Uint8Array[]>;
  /** Returns false, and changes nothing, unless the log ends at `head`. */
  append(id: string, head: Head, addition: Addition): Promise<boolean>;
  readState(id: string, node: number): Promise<Uint8Array | undefined>;
  /** These two do nothing unless the log ends at `head`. */
  saveCheckpoint(id: string, head: Head, checkpoint: Uint8Array): Promise<void>;
  markRest(id: string, head: Head, rest: Rest): Promise<void>;
  record(id: string): Promise<RunRecord | undefined>;
  /** The newest first. */
  list(status: RunStatus | undefined): AsyncIterable<RunRecord>;
  /** Returns false, and changes nothing, unless the run is still listed with that status. */
  remove(id: string, status: RunStatus): Promise<boolean>;

  /** Notes that the pack is in use, and stores it unless it is there. */
  keepPack(digest: string, bytes: Uint8Array): Promise<void>;
  readPack(digest: string): Promise<Uint8Array | undefined>;
  dropPacks(except: ReadonlySet<string>, unusedSince: number): Promise<void>;

  /** `runs` are those that the worker has steps of under way. */
  beat(worker: WorkerRecord, runs: readonly string[]): Promise<void>;
  workers(): Promise<WorkerRecord[]>;
  forgetWorker(id: string): Promise<void>;

  /** A job that is queued already is not queued again. */
  enqueue(jobs: readonly Job[]): Promise<void>;
  consume(consumption: Consumption): Consumer;
  close(): Promise<void>;
}

export function checkStoreVersion(label: string, version: number): void {
  if (version === STORE_VERSION) return;
  throw new ReflowError(
    "STORE_VERSION",
    `store ${label} has format ${version}, and this release reads ${STORE_VERSION}`,
    {
      hint: "upgrade reflow-ts",
    },
  );
}

export function storeFull(label: string, cause: unknown): ReflowError {
  return new ReflowError("STORE_FULL", `store ${label} is full, or cannot write to its disk`, {
    hint: "make room, then resume the run; all that it has committed is safe",
    cause,
  });
}
