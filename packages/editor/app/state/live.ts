import type { NodeSnapshot, PortSnapshot } from "@reflow-ts/core/internal";
import type { EdgeView, End, Side } from "../view.js";
import { ownerOf } from "./editing.js";
import { isActive } from "./running.js";
import { type Live, prefixOf, type State } from "./store.js";

// What a run's snapshot says of the nodes and edges that are on the canvas.

export interface NodeStatus {
  readonly state: NodeSnapshot["state"] | "stopped";
  readonly ticks: number;
  readonly failures: number;
  readonly error: string | undefined;
}

const PRECEDENCE = ["working", "blocked", "waiting", "ended"] as const;

let gathered: { live: Live; nodes: State["nodesById"]; byOwner: Map<string, NodeSnapshot[]> } | undefined;

/** A subgraph's node stands for many. */
export function snapshotsOf(state: State, id: string): readonly NodeSnapshot[] {
  const { live, nodesById: nodes } = state;
  if (!live) return [];
  if (gathered?.live !== live || gathered.nodes !== nodes) {
    const [byOwner, prefix] = [new Map<string, NodeSnapshot[]>(), prefixOf(state)];
    for (const node of live.nodes.values()) {
      const owner = ownerOf(node.id, prefix, nodes);
      if (owner !== undefined && !byOwner.get(owner)?.push(node)) byOwner.set(owner, [node]);
    }
    gathered = { live, nodes, byOwner };
  }
  return gathered.byOwner.get(id) ?? [];
}

export function statusOf(state: State, id: string): NodeStatus | undefined {
  const all = snapshotsOf(state, id);
  const own = PRECEDENCE.find((each) => all.some((node) => node.state === each));
  if (!own) return undefined;
  const sum = (key: "ticks" | "failures"): number => all.reduce((total, node) => total + node[key], 0);
  const wasCutOff = state.run.status === "stopped" || (!isActive(state.run) && own !== "ended");
  return {
    state: wasCutOff ? "stopped" : own,
    ticks: sum("ticks"),
    failures: sum("failures"),
    error: all.flatMap(({ errors }) => errors).at(-1),
  };
}

function leafOf(
  state: State,
  side: Side,
  { node, port }: End,
): [NodeSnapshot | undefined, string | undefined] {
  const leaf = state.nodesById.get(node)?.[side].find(({ name }) => name === port)?.leaf;
  return [leaf && state.live?.nodes.get(prefixOf(state) + leaf.node), leaf?.port];
}

/** `undefined` if its sender has not run. */
export function sentOn(state: State, { from }: EdgeView): PortSnapshot | undefined {
  const [node, port] = leafOf(state, "outports", from);
  return node && (node.sent.find((each) => each.port === port) ?? { port: from.port, packets: 0, last: [] });
}

/** Edges into one node share its queue, which cannot hold more of one's packets than that has carried. */
export function queuedOn(state: State, edge: EdgeView): number {
  const [node, port] = leafOf(state, "inports", edge.to);
  return Math.min(
    node?.queues.find((each) => each.port === port)?.packets ?? 0,
    sentOn(state, edge)?.packets ?? 0,
  );
}
