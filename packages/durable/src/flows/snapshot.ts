import { sha256 } from "#bundle/internal";
import type { Graph } from "#graph";
import type { Flow } from "./flow.js";

export type AnyFlow = Pick<Flow, "id" | "code" | "toGraph">;

interface Snapshot {
  readonly revision: number;
  /** All who ask share it, so it must not be changed. */
  readonly graph: Graph;
  readonly digest: string;
}

const snapshots = new WeakMap<AnyFlow, Snapshot>();

/** The flow's graph as it is now. It is the same object for as long as the flow does not change. */
export function snapshotOf(flow: AnyFlow): Snapshot {
  const { revision } = flow.code;
  const known = snapshots.get(flow);
  if (known?.revision === revision) return known;
  const graph = flow.toGraph();
  const snapshot = { revision, graph, digest: sha256(Buffer.from(graph.toText())) };
  snapshots.set(flow, snapshot);
  return snapshot;
}
