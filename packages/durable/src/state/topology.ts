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
  readonly actors: readonly number[];
  readonly isCycle: boolean;
  readonly later: readonly number[];
  readonly earlierCount: number;
}

export interface Grouping {
  /** A group comes before those that it leads to. */
  readonly groups: readonly Group[];
  readonly groupOf: readonly number[];
}

export function groupNodes({ nodes }: Topology): Grouping {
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
    const actors = members.filter((node) => nodes[node]?.isActor);
    return { actors, isCycle, later: [...reached], earlierCount: earlier[group] as number };
  });
  return { groups, groupOf };
}
