import { stronglyConnected } from "#graph/internal";
import type { Address, Edge, PlanNode } from "./plan.js";

/** A connection, before the lanes of its target are known. */
export interface Wire {
  readonly from: PlanNode;
  readonly fromPort: number;
  readonly to: PlanNode;
  readonly toPort: number;
  readonly edges: readonly Edge[];
}

export interface Wiring {
  readonly nodes: readonly PlanNode[];
  readonly wires: readonly Wire[];
  /** By the node that fails. */
  readonly fallbacks: ReadonlyMap<PlanNode, PlanNode>;
  /** Those that get initial packets or the graph's inputs. */
  readonly fed: ReadonlySet<PlanNode>;
  /** Where to enter a cycle that nothing leads to. By default, at its first node. */
  readonly preferred: readonly unknown[];
}

type Successors = (node: PlanNode) => readonly PlanNode[];

function successors({ nodes, wires, fallbacks }: Wiring): Successors {
  const next = new Map(nodes.map((node) => [node, [] as PlanNode[]]));
  for (const { from, to } of wires) next.get(from)?.push(to);
  for (const [from, to] of fallbacks) next.get(from)?.push(to);
  return (node) => next.get(node) ?? [];
}

/** The steps that begin by themselves: one in each set of nodes that nothing outside it leads to. */
function findEntries(
  { fed, preferred }: Wiring,
  sets: readonly PlanNode[][],
  nextOf: Successors,
): PlanNode[] {
  const reached = new Set(fed);
  const entries: PlanNode[] = [];
  for (const set of sets) {
    const steps = set.filter(({ step }) => step).sort((a, b) => a.index - b.index);
    const entry = steps.find(({ key }) => preferred.includes(key)) ?? steps[0];
    if (entry && !set.some((node) => reached.has(node))) entries.push(entry);
    for (const node of set.flatMap(nextOf)) reached.add(node);
  }
  return entries.sort((a, b) => a.index - b.index);
}

/** When a depth-first search leaves each node. An edge closes a cycle if it does not lead to an earlier one. */
function leavingOrder(roots: readonly PlanNode[], nextOf: Successors): Map<PlanNode, number> {
  const order = new Map<PlanNode, number>();
  const seen = new Set<PlanNode>();
  const path: [PlanNode | undefined, Iterator<PlanNode>][] = [[undefined, roots.values()]];
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const { done, value } = top[1].next();
    if (done) path.pop();
    if (done && top[0]) order.set(top[0], order.size);
    if (done || seen.has(value)) continue;
    seen.add(value);
    path.push([value, nextOf(value).values()]);
  }
  return order;
}

/** The lane for what comes to a node from elsewhere than an edge. */
export function directAddress(node: PlanNode, port = 0): Address {
  return { target: node.index, lane: node.step ? node.lanes.length - 1 : port };
}

function route({ from, fromPort, to, edges }: Wire, lane: number): void {
  from.routes[fromPort]?.push({ target: to.index, lane, edges });
}

/**
 * Gives each node its lanes and routes, and returns the steps that begin by themselves.
 * A step joins the edges that lead forward to it. One that closes a loop or carries a failure fires by itself.
 */
export function layLanes(wiring: Wiring): Address[] {
  const { nodes, wires, fallbacks, fed } = wiring;
  const nextOf = successors(wiring);
  const sets = stronglyConnected(nodes, nextOf).reverse();
  const inCycles = new Set(
    sets.filter((set) => set.length > 1 || set.flatMap(nextOf).includes(set[0] as PlanNode)).flat(),
  );
  const entries = findEntries(wiring, sets, nextOf);
  const hasWire = new Set(wires.map(({ to }) => to));
  const order = leavingOrder(
    [...entries, ...fed, ...nodes.filter((node) => !hasWire.has(node)), ...nodes],
    nextOf,
  );
  const isJoined = ({ from, fromPort, to }: Wire): boolean =>
    fromPort !== from.errorPort && (order.get(to) as number) < (order.get(from) as number);
  const incoming = new Map(nodes.map((node) => [node, [] as Wire[]]));
  for (const wire of wires) incoming.get(wire.to)?.push(wire);

  for (const [node, own] of incoming) {
    node.rank = nodes.length - (order.get(node) as number);
    if (!node.step) {
      for (const wire of own) route(wire, wire.toPort);
      continue;
    }
    const lanes: { name: string; transforms: boolean }[] = [];
    const addLanes = (some: readonly Wire[]): number => {
      const bySender = new Map<PlanNode, number>();
      for (const wire of some) {
        const lane = bySender.get(wire.from) ?? lanes.length;
        bySender.set(wire.from, lane);
        lanes[lane] = { name: wire.from.key, transforms: wire.edges.some(({ transform }) => transform) };
        route(wire, lane);
      }
      return bySender.size;
    };
    const senders = addLanes(own.filter(isJoined));
    addLanes(own.filter((wire) => !isJoined(wire)));
    node.lanes = [...lanes, { name: "", transforms: false }];
    const strategy = senders > 1 && !node.step.joinsAny ? (node.metadata.joinStrategy ?? "all") : "any";
    node.joins = strategy === "all" ? senders : 0;
    // In a cycle each round may come by another edge, and would then be taken for a loser of the last.
    if (strategy === "first" && !inCycles.has(node)) node.races = senders;
  }
  inheritRoutes(fallbacks);
  return entries.map((node) => directAddress(node));
}

/** A fallback goes on where the node that it stands in for would have, also through a chain of fallbacks. */
function inheritRoutes(fallbacks: ReadonlyMap<PlanNode, PlanNode>): void {
  for (const [failing, first] of fallbacks) {
    failing.fallback = directAddress(first);
    const heirs = new Set([first]);
    for (const heir of heirs) {
      const own = heir.routes[0] ?? [];
      own.push(
        ...(failing.routes[0] ?? []).filter(({ target }) => !own.some((other) => other.target === target)),
      );
      heirs.add(fallbacks.get(heir) ?? heir);
    }
  }
}
