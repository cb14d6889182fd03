import type { Graph } from "../graph.js";
import { checkOptionNames } from "../options.js";
import {
  criticalPath,
  type Estimate,
  estimate,
  type Load,
  loadsOf,
  type NodeCosts,
  readCosts,
} from "./costs.js";
import { findRedundant, type RedundantNode } from "./redundancy.js";
import { type GraphCycle, idOf, Shape, type Vertex } from "./shape.js";
import {
  type PortCatalog,
  type Suggestion,
  suggestLanes,
  suggestRemoval,
  suggestTypes,
} from "./suggestions.js";

export interface AnalyzeOptions {
  /** Given, or from `measureCosts`. Without them there is no estimate. */
  costs?: NodeCosts | undefined;
  /** A template registry, for suggestions about port types. */
  registry?: PortCatalog | undefined;
  /** From how many neighbours a node is a bottleneck. The default is 8. */
  highDegree?: number | undefined;
  /** From how many nodes an unbranched chain is one. The default is 8. */
  longChain?: number | undefined;
}

/** Chains that do not depend on each other. */
export interface ParallelBranches {
  /** The node that feeds them all, or `null` for those that begin at the graph's sources. */
  readonly from: string | null;
  readonly branches: readonly (readonly string[])[];
}

export type Bottleneck =
  /** `share` is its part of all nodes' time, from 0 to 1. */
  | { readonly kind: "busiest"; readonly node: string; readonly ms: number; readonly share: number }
  | { readonly kind: "degree"; readonly node: string; readonly senders: number; readonly receivers: number }
  | { readonly kind: "chain"; readonly nodes: readonly string[] };

export interface GraphAnalysis {
  readonly nodeCount: number;
  readonly connectionCount: number;
  /** How many receivers a node that has any has, on average. */
  readonly branchingFactor: number;
  readonly cycles: readonly GraphCycle[];
  /** Each node is one stage after its latest sender. The nodes of a cycle share a stage. Their number is the depth. */
  readonly stages: readonly (readonly string[])[];
  readonly parallel: readonly ParallelBranches[];
  /** The slowest path, or without costs the longest. */
  readonly criticalPath: readonly string[];
  readonly estimate: Estimate | null;
  readonly bottlenecks: readonly Bottleneck[];
  readonly redundant: readonly RedundantNode[];
  readonly suggestions: readonly Suggestion[];
}

function stagesOf(shape: Shape): string[][] {
  const { totals } = shape.heaviestPaths(() => 1);
  const depth = totals.reduce((most, total) => Math.max(most, total), 0);
  const stages = Array.from({ length: depth }, (): string[] => []);
  for (const [id, { set }] of shape.vertices) stages[(totals[set] as number) - 1]?.push(id);
  return stages;
}

/** The graph outside its cycles, cut into chains without a fork or a join, by their first nodes. */
function chainsOf(shape: Shape): Map<Vertex, string[]> {
  const onlyNext = ({ successors: [next, another] }: Vertex): Vertex | undefined =>
    !another && next?.predecessors.length === 1 && !next.inCycle ? next : undefined;
  const chains = new Map<Vertex, string[]>();
  for (const first of shape.vertices.values()) {
    const [sender] = first.predecessors;
    if (first.inCycle || (sender && !sender.inCycle && onlyNext(sender) === first)) continue;
    const chain: string[] = [];
    for (let vertex: Vertex | undefined = first; vertex; vertex = onlyNext(vertex)) chain.push(idOf(vertex));
    chains.set(first, chain);
  }
  return chains;
}

function parallelOf(chains: ReadonlyMap<Vertex, string[]>): ParallelBranches[] {
  const byFork = new Map<string | null, string[][]>();
  for (const [{ predecessors }, chain] of chains) {
    if (predecessors.length > 1) continue;
    const from = predecessors[0]?.node.id ?? null;
    if (!byFork.get(from)?.push(chain)) byFork.set(from, [chain]);
  }
  return [...byFork].flatMap(([from, branches]) => (branches.length > 1 ? [{ from, branches }] : []));
}

function busiestOf(loads: readonly Load[]): Bottleneck[] {
  const total = loads.reduce((sum, load) => sum + load.ms, 0);
  const [most] = loads;
  return most && total > 0 ? [{ kind: "busiest", node: most.node, ms: most.ms, share: most.ms / total }] : [];
}

function crowdedOf(shape: Shape, highDegree: number): Bottleneck[] {
  return [...shape.vertices.values()]
    .filter(({ predecessors, successors }) => predecessors.length + successors.length >= highDegree)
    .map(({ node, predecessors, successors }) => ({
      kind: "degree",
      node: node.id,
      senders: predecessors.length,
      receivers: successors.length,
    }));
}

/** The shape of a graph, and what it costs. The time that this takes is linear in the graph's size. */
export function analyzeGraph(graph: Graph, options: AnalyzeOptions = {}): GraphAnalysis {
  checkOptionNames(options, ["costs", "registry", "highDegree", "longChain"], "the analysis's options");
  const { registry, highDegree = 8, longChain = 8 } = options;
  const connections = graph.connections();
  const shape = new Shape(graph.nodes(), connections);
  const costs = readCosts(graph, options.costs ?? {});
  const loads = loadsOf(graph, costs);
  const path = criticalPath(shape, (id) => (costs.size > 0 ? (costs.get(id)?.ms ?? 0) : 1));
  const chains = chainsOf(shape);
  const longChains = [...chains.values()].filter((chain) => chain.length >= longChain);
  const redundant = findRedundant(graph, shape);
  const fanOuts = [...shape.vertices.values()].map(({ successors }) => successors.length).filter(Boolean);
  return {
    nodeCount: shape.vertices.size,
    connectionCount: connections.length,
    branchingFactor: fanOuts.reduce((sum, count) => sum + count, 0) / (fanOuts.length || 1),
    cycles: shape.cycles,
    stages: stagesOf(shape),
    parallel: parallelOf(chains),
    criticalPath: path.nodes,
    estimate: costs.size > 0 ? estimate(shape, costs, loads, path.weight) : null,
    bottlenecks: [
      ...busiestOf(loads),
      ...crowdedOf(shape, highDegree),
      ...longChains.map((nodes): Bottleneck => ({ kind: "chain", nodes })),
    ],
    redundant,
    suggestions: [
      ...suggestLanes(loads),
      ...redundant.map(suggestRemoval),
      ...(registry ? suggestTypes(graph, registry) : []),
    ],
  };
}
