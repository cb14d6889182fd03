import type { Snapshot } from "@reflow-ts/core/internal";
import type { PortType } from "@reflow-ts/graph";
import type { ServerAccess } from "../server-api.js";

export interface RunInput {
  readonly port: string;
  readonly type: PortType;
  /** A packet to a line. To a port for bytes, a file is one packet. */
  readonly source: string | File;
}

export interface RunOrder {
  readonly graph: string;
  readonly inputs: readonly RunInput[];
  readonly packs: readonly Uint8Array[];
  /** Without it, the graph runs in the worker. */
  readonly server: ServerAccess | undefined;
}

export interface RunEnd {
  readonly status: "completed" | "failed" | "stopped";
  readonly error?: string | undefined;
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
