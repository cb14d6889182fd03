// What the thread and its host say to each other besides what every guest does.
import type { Fault, Load, Reply, Run, Source, Wire } from "../protocol.js";

export interface ThreadOptions {
  readonly memoryLimit: number;
  readonly language: "javascript" | "typescript" | undefined;
  readonly source: Source;
}

export interface ThreadData extends ThreadOptions {
  readonly wasmModule: WebAssembly.Module;
  readonly journal: SharedArrayBuffer;
}

/** A script's request for a file or an address: `[name, ...arguments]`. */
export interface Call {
  readonly type: "call";
  readonly id: number;
  readonly request: Wire;
}

export interface CallResult {
  readonly type: "result";
  readonly id: number;
  /** `{ value }` or `{ error }`. */
  readonly result: Wire;
}

export interface CallError {
  readonly code: string;
  readonly message: string;
}

export type ToThread = Load | Run | CallResult;
export type FromThread = Reply | Call;

/** How the thread's code fails with a fault of the script's. */
export class ScriptFault extends Error {
  readonly fault: Fault;

  constructor(fault: Fault) {
    super(fault.message);
    this.fault = fault;
  }
}
