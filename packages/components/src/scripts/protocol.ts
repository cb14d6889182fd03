// What a script node and its guest, a thread or a Python process, say to each other.
import type { LogLevel } from "#core";

/** A value as `codec.ts` writes it: JSON, and the bytes that it refers to. */
export interface Wire {
  readonly text: string;
  readonly bytes?: Uint8Array | undefined;
}

export interface Source {
  /** What errors call it: the file's path, or `code`. */
  readonly name: string;
  readonly text: string;
}

export interface Fault {
  readonly kind: "syntax" | "thrown" | "value" | "size" | "outputs" | "memory" | "crash" | "access";
  readonly message: string;
  /** The stack or the traceback. */
  readonly trace?: string | undefined;
}

/** Once the guest has compiled its script and is `ready`, runs the top-level code and `init`, like one tick. */
export interface Load {
  readonly type: "load";
  /** `{ nodeId, settings, state, outports }`, and whatever the language adds. */
  readonly setup: Wire;
  /** The state that an earlier guest saved. */
  readonly saved: Wire | undefined;
}

/**
 * A guest runs at least the first of the ticks, and answers each that it runs. It stops when it has used its slice
 * of time or has given much output. It saves a small state after each tick, and a large one now and then and last.
 */
export interface Run {
  readonly type: "run";
  readonly hook: "process" | "flush";
  readonly inputs: readonly Wire[];
  readonly saveEach: boolean;
}

export interface Done {
  readonly type: "done";
  /** A list of `[port, value]`, unless there is a fault. */
  readonly outputs?: Wire | undefined;
  readonly fault?: Fault | undefined;
  /** The state after this tick, if it was saved. `null` says that the script has none. */
  readonly state?: Wire | null | undefined;
  readonly last: boolean;
}

export type Reply =
  | Done
  | { readonly type: "ready" }
  | { readonly type: "log"; readonly level: LogLevel; readonly text: string }
  /** The guest cannot go on. If that happened while it was `saving`, any tick since the last save may be the cause. */
  | { readonly type: "lost"; readonly fault: Fault; readonly saving?: boolean };

/** A guest's thread or process. It does not keep the host's process alive. */
export interface Link {
  send(request: Load | Run): void;
  /** Passes on any replies that wait to be fetched. */
  catchUp?(): void;
  /** `gently` gives an idle guest a moment to end by itself. It never rejects. */
  close(gently: boolean): Promise<void>;
}

export const MIB = 2 ** 20;
/** For one tick's inputs, and for its outputs. */
export const MOST_TICK_BYTES = 64 * MIB;
export const LONGEST_LOG_LINE = 8192;
/** A run of ticks ends after this many bytes of inputs or of outputs, or after this time. */
export const SLICE_BYTES = MIB;
export const SLICE_MS = 10;
/** Ticks get this many times as long as it takes to save a large state. */
export const WORK_PER_SAVE = 4;

export function sizeOf(wire: Wire | null | undefined): number {
  return (wire?.text.length ?? 0) + (wire?.bytes?.length ?? 0);
}

export const MOST_SOURCE_BYTES = 4 * MIB;
