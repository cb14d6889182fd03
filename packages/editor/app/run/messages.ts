import type { Snapshot } from "@reflow-ts/core/internal";
import type { PortType } from "@reflow-ts/graph";
import type { ServerAccess } from "../server-api.js";
import type { InputForm } from "../view.js";

export interface RunInput {
  readonly port: string;
  readonly type: PortType;
  readonly source: string | File;
  readonly form: InputForm;
}

export interface RunOrder {
  /** The page chooses it, so that it can cancel a run on the server at any time. */
  readonly id: string;
  readonly graph: string;
  readonly inputs: readonly RunInput[];
  readonly packs: readonly Uint8Array[];
  /** Without it, the graph runs in the worker. */
  readonly server: ServerAccess | undefined;
}

export interface RunEnd {
  readonly status: "completed" | "failed" | "stopped";
  readonly error?: string | undefined;
  /** Of the server's refusal. */
  readonly code?: string | undefined;
  /** All the outputs, as JSON. */
  readonly results?: Blob | undefined;
}

export type FromRun = { readonly snapshot: Snapshot } | { readonly end: RunEnd };

export interface Running {
  /** Aborted when the user stops the run. */
  readonly signal: AbortSignal;
  show(snapshot: Snapshot): void;
}

/** How often the page is told how a run stands. */
export const SNAPSHOT_MS = 150;
