import { ReflowError } from "../error.js";
import type { Graph } from "../graph.js";
import { isRecord } from "../json-value.js";
import { quote } from "../near-names.js";
import { checkOptionNames } from "../options.js";
import { idOf, type Shape, type Vertex } from "./shape.js";
import { requireNode } from "./traverse.js";

export interface NodeCost {
  /** The time of one tick. */
  readonly ms: number;
  /** How many ticks the node runs for the work in question. The default is 1. */
  readonly ticks?: number | undefined;
  readonly memoryBytes?: number | undefined;
}

/** Costs by node id. A number is the milliseconds of one tick. */
export type NodeCosts = Readonly<Record<string, number | NodeCost>>;

export interface Estimate {
  /** One packet's time along the critical path, with one turn through each cycle on it. */
  readonly latencyMs: number;
  /** All ticks of all nodes, one after another. */
  readonly workMs: number;
  /** The least that the work can take if every node runs beside the others, with its policy's concurrency. */
  readonly leastMs: number;
  /** The sum of those that were given, or `null`. */
  readonly memoryBytes: number | null;
  /** The nodes without a cost. They count as free, so with any here the figures are too low. */
  readonly uncosted: readonly string[];
}

export interface Load {
  readonly node: string;
  /** Its ticks' time, divided among those that may run at once. */
  readonly ms: number;
  readonly lanes: number;
}

export function readCosts(graph: Graph, costs: NodeCosts): Map<string, NodeCost> {
  const read = ([id, given]: [string, number | NodeCost]): [string, NodeCost] => {
    const cost = typeof given === "number" ? { ms: given } : given;
    checkOptionNames(cost, ["ms", "ticks", "memoryBytes"], `the cost of node ${quote(id)}`);
    if (!graph.getNode(id) && graph.getNode(id.split("/", 1)[0] as string)) {
      throw new ReflowError("NODE_UNKNOWN", `there is a cost for ${quote(id)}, which is inside a subgraph`, {
        hint: "flatten the graph before you analyse it",
      });
    }
    requireNode(graph, id);
    if ([cost.ms, cost.ticks ?? 1, cost.memoryBytes ?? 0].every((n) => Number.isFinite(n) && n >= 0))
      return [id, cost];
    throw new ReflowError("OPTION_INVALID", `the cost of node ${quote(id)} is not valid`, {
      hint: "ms, ticks and memoryBytes are numbers from 0",
    });
  };
  return new Map(Object.entries(costs).map(read));
}

/** The path on which the nodes' weights add up to most. */
export function criticalPath(
  shape: Shape,
  weightOf: (id: string) => number,
): { nodes: string[]; weight: number } {
  const weightOfSet = (members: readonly Vertex[]): number =>
    members.reduce((sum, member) => sum + weightOf(idOf(member)), 0);
  const { totals, previous } = shape.heaviestPaths(weightOfSet);
  let last = totals.length - 1;
  for (const [index, total] of totals.entries()) if (total > (totals[last] as number)) last = index;
  const sets: (readonly Vertex[])[] = [];
  for (let set = last; set >= 0; set = previous[set] as number) sets.push(shape.sets[set] as Vertex[]);
  return { nodes: sets.reverse().flat().map(idOf), weight: totals[last] ?? 0 };
}

/** The costed nodes, busiest first. */
export function loadsOf(graph: Graph, costs: ReadonlyMap<string, NodeCost>): Load[] {
  const loads = [...costs].map(([node, { ms, ticks = 1 }]) => {
    const policy = graph.getNode(node)?.metadata?.policy;
    const given = isRecord(policy) ? [policy.concurrency, policy.replicas] : [];
    const lanes = Math.max(1, ...given.filter((count) => typeof count === "number"));
    return { node, lanes, ms: (ms * ticks) / lanes };
  });
  return loads.sort((a, b) => b.ms - a.ms);
}

export function estimate(
  shape: Shape,
  costs: ReadonlyMap<string, NodeCost>,
  loads: readonly Load[],
  latencyMs: number,
): Estimate {
  const sizes = [...costs.values()].flatMap(({ memoryBytes }) => memoryBytes ?? []);
  return {
    latencyMs,
    workMs: loads.reduce((sum, { ms, lanes }) => sum + ms * lanes, 0),
    leastMs: Math.max(latencyMs, loads[0]?.ms ?? 0),
    memoryBytes: sizes.length > 0 ? sizes.reduce((sum, bytes) => sum + bytes) : null,
    uncosted: [...shape.vertices.keys()].filter((id) => !costs.has(id)),
  };
}
