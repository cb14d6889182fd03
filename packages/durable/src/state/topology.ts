import { stronglyConnected } from "#graph/internal";

/** All that the scheduling of a node goes by. It is stored with a run, so that reading one needs none of its code. */
export interface NodeShape {
  readonly id: string;
  readonly template: string;
  /** A workflow's step has no state, `init` or `flush`. */
  readonly isActor: boolean;
  /** Its inports, or for a step the nodes that lead to it. */
  readonly lanes: readonly string[];
  /** A tick takes a packet from each of the first so many lanes. A packet on any other is a tick by itself. */
  readonly joins: number;
  /** Of the first so many lanes, only the first packet of each round makes a tick. */
  readonly races?: number | undefined;
  /** An actor in a workflow flushes only once something has reached it, so not on a branch that is not taken. */
  readonly lazy?: true | undefined;
  /** The lazy actors that the items of a list would reach from here. They flush even if the list is empty. */
  readonly listeners?: readonly number[] | undefined;
  /** For an actor: the lazy actors that get all of its outputs, and so flush even if it has none. */
  readonly followers?: readonly number[] | undefined;
  /** An actor of a nested flow begins only when that is entered. */
  readonly nested?: true | undefined;
  /** Within its graph, an edge leads to a higher rank unless it closes a cycle. */
  readonly rank: number;
  /** For a gate: it handles the failures of the nodes inside it. */
  readonly catches?: true | undefined;
  readonly concurrency: number;
  /** It is not idle while it has a timer. */
  readonly endless: boolean;
  readonly targets: readonly number[];
  /** The batch or nested flow that it belongs to, or -1. */
  readonly outer: number;
  /** Whose context it has: "" for the run's, and else the id of a nested flow's node. */
  readonly scope: string;
}

export interface Topology {
  readonly nodes: readonly NodeShape[];
  readonly outports: readonly string[];
  /** The signals that its wait and events nodes go by. */
  readonly signals: readonly string[];
}

/** Nodes that can all reach each other. They end together. */
export interface Group {
  /** In the order of their flushes. Those of a nested flow are left to its gate. */
  readonly actors: readonly number[];
  readonly isCycle: boolean;
  readonly later: readonly number[];
  readonly earlierCount: number;
}

export interface Grouping {
  /** A group comes before those that it leads to. */
  readonly groups: readonly Group[];
  readonly groupOf: readonly number[];
  /** By gate: the nodes right inside it, and those of them that flush before it is left, in that order. */
  readonly gates: ReadonlyMap<number, { readonly members: number[]; readonly actors: number[] }>;
  /** By node: those with an edge to it that closes no cycle. */
  readonly before: readonly (readonly number[])[];
}

export function groupNodes({ nodes }: Topology): Grouping {
  const byRank = (a: number, b: number): number =>
    (nodes[a] as NodeShape).rank - (nodes[b] as NodeShape).rank;
  const gates = new Map<number, { members: number[]; actors: number[] }>();
  const before = nodes.map((): number[] => []);
  for (const [node, { outer, nested, targets }] of nodes.entries()) {
    for (const target of targets) if (byRank(node, target) < 0) before[target]?.push(node);
    if (outer < 0) continue;
    const gate = gates.get(outer) ?? { members: [], actors: [] };
    gates.set(outer, gate);
    gate.members.push(node);
    if (nested) gate.actors.push(node);
  }
  for (const { actors } of gates.values()) actors.sort(byRank);
  const next = nodes.map(({ targets, outer }) => (outer < 0 ? [...targets] : [...targets, outer]));
  for (const [index, { outer }] of nodes.entries()) next[outer]?.push(index);
  const nextOf = (node: number): number[] => next[node] as number[];
  const sets = stronglyConnected(nodes.keys(), nextOf).reverse();
  const groupOf = nodes.map(() => 0);
  for (const [group, members] of sets.entries()) for (const node of members) groupOf[node] = group;
  const earlier = sets.map(() => 0);
  const groups = sets.map((members, group) => {
    const reached = new Set(members.flatMap(nextOf).map((node) => groupOf[node] as number));
    const isCycle = reached.delete(group);
    for (const later of reached) (earlier[later] as number)++;
    const actors = members.filter((node) => nodes[node]?.isActor && !nodes[node]?.nested).sort(byRank);
    return { actors, isCycle, later: [...reached], earlierCount: earlier[group] as number };
  });
  return { groups, groupOf, gates, before };
}

/** The nearest gate around a node that handles its failures, or -1. */
export function catcherOf(nodes: readonly NodeShape[], node: number): number {
  let gate = nodes[node]?.outer ?? -1;
  while (gate >= 0 && !nodes[gate]?.catches) gate = nodes[gate]?.outer ?? -1;
  return gate;
}
