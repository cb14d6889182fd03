import type { GraphConnection, GraphNode } from "../model.js";
import { stronglyConnected, wayRound } from "./components.js";

export interface Vertex {
  readonly node: GraphNode;
  /** Each neighbour once, however many connections lead there. */
  successors: Vertex[];
  predecessors: Vertex[];
  /** Its place in `Shape.sets`. */
  set: number;
  inCycle: boolean;
}

export interface GraphCycle {
  /** Every node that packets can go round to from this one. They may hold many loops. */
  readonly nodes: readonly string[];
  /** A shortest loop through the first of them, which is at both its ends. */
  readonly path: readonly string[];
}

export const idOf = (vertex: Vertex): string => vertex.node.id;
const successorsOf = (vertex: Vertex): readonly Vertex[] => vertex.successors;
const distinct = (list: Vertex[]): Vertex[] => (list.length > 1 ? [...new Set(list)] : list);

/** Which node leads to which. */
export class Shape {
  readonly vertices = new Map<string, Vertex>();
  /** Single nodes and cycles, each before all that it leads to. */
  readonly sets: readonly Vertex[][];
  readonly cycles: GraphCycle[] = [];

  constructor(nodes: readonly GraphNode[], connections: readonly GraphConnection[]) {
    for (const node of nodes)
      this.vertices.set(node.id, { node, successors: [], predecessors: [], set: 0, inCycle: false });
    for (const { from, to } of connections) {
      const [source, target] = [this.vertices.get(from.nodeId), this.vertices.get(to.nodeId)];
      if (!source || !target) continue;
      source.successors.push(target);
      target.predecessors.push(source);
    }
    const all = [...this.vertices.values()];
    for (const vertex of all) {
      vertex.successors = distinct(vertex.successors);
      vertex.predecessors = distinct(vertex.predecessors);
    }
    // Starting from the sources makes a cycle's first node the one where packets enter it.
    const sources = all.filter((vertex) => vertex.predecessors.length === 0);
    this.sets = stronglyConnected([...sources, ...all], successorsOf).reverse();
    for (const [index, members] of this.sets.entries()) {
      const path = wayRound(members[0] as Vertex, members, successorsOf);
      for (const vertex of members) {
        vertex.set = index;
        vertex.inCycle = path.length > 0;
      }
      if (path.length > 0) this.cycles.push({ nodes: members.map(idOf), path: path.map(idOf) });
    }
  }

  /** For each set, the greatest total weight of a path that ends with it, and the set before it on that path. */
  heaviestPaths(weightOf: (members: readonly Vertex[]) => number): { totals: number[]; previous: number[] } {
    const totals: number[] = [];
    const previous: number[] = [];
    for (const [index, members] of this.sets.entries()) {
      let best = -1;
      for (const member of members) {
        for (const { set } of member.predecessors) {
          if (set !== index && (best < 0 || (totals[set] as number) > (totals[best] as number))) best = set;
        }
      }
      previous.push(best);
      totals.push((best < 0 ? 0 : (totals[best] as number)) + weightOf(members));
    }
    return { totals, previous };
  }
}

const MOST_SHOWN = 12;

/** Names joined by arrows, with the middle of a long path left out. */
export function describePath(path: readonly string[], show: (name: string) => string): string {
  if (path.length <= MOST_SHOWN) return path.map(show).join(" → ");
  const [head, tail] = [path.slice(0, MOST_SHOWN - 2), path.slice(-2)];
  return [...head.map(show), `(${path.length - MOST_SHOWN} more)`, ...tail.map(show)].join(" → ");
}
