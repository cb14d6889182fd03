import { type Graph, type GraphEnd, type GraphNode, type Metadata, ReflowError } from "#graph";
import { copyJson, type NodeSettings, nameTaken, quote, settingsOf, suggestName } from "#graph/internal";
import type { Template } from "../actors/template.js";
import type { NodePolicy } from "./policy.js";

export interface PortAddress {
  readonly node: string;
  readonly port: string;
}

export interface NodePlan extends Pick<NodeSettings, "config" | "configIsMetadata"> {
  readonly id: string;
  readonly component: string;
  readonly policy: NodePolicy | undefined;
  /** Stepped and durable runs have settings of their own there. */
  readonly metadata?: Metadata | null | undefined;
}

export function unknownNode(id: string, known: Iterable<string>): ReflowError {
  return new ReflowError("NODE_UNKNOWN", `there is no node ${quote(id)}`, {
    hint: suggestName(id, known, "nodes"),
  });
}

export function unknownConnection(from: PortAddress, to: PortAddress): ReflowError {
  const end = ({ node, port }: PortAddress): string => `node ${quote(node)} port ${quote(port)}`;
  return new ReflowError("CONNECTION_UNKNOWN", `there is no connection from ${end(from)} to ${end(to)}`, {
    hint: "name the sender first",
  });
}

export function planNode({ id, component, metadata }: GraphNode): NodePlan {
  return { id, component, ...settingsOf({ metadata: copyJson(metadata) }), metadata };
}

/** What a network will run. Unlike a Graph it may hold live values: functions in config, streams in packets. */
export class Blueprint {
  readonly nodes = new Map<string, NodePlan>();
  connections: {
    readonly from: PortAddress;
    readonly to: PortAddress;
    readonly metadata?: Metadata | null | undefined;
  }[] = [];
  initials: { readonly to: PortAddress; readonly data: () => unknown }[] = [];
  /** The graphs that its graph carries. They hide other templates of the same id. */
  readonly subgraphs = new Map<string, Template>();
  caseSensitive = true;

  static fromGraph(graph: Graph): Blueprint {
    const blueprint = new Blueprint();
    const address = (end: GraphEnd): PortAddress => ({ node: end.nodeId, port: end.portId });
    blueprint.caseSensitive = graph.caseSensitive;
    for (const node of graph.nodes()) blueprint.addNode(planNode(node));
    for (const { from, to, metadata } of graph.connections())
      blueprint.connections.push({ from: address(from), to: address(to), metadata });
    // A graph's records are frozen, and a subgraph is used many times: each use gets its own copy.
    for (const { to, data } of graph.initializers())
      blueprint.initials.push({ to: address(to), data: () => copyJson(data) });
    return blueprint;
  }

  addNode(plan: NodePlan): void {
    if (this.nodes.has(plan.id)) throw nameTaken("a node", plan.id);
    this.nodes.set(plan.id, plan);
  }

  clear(): void {
    this.nodes.clear();
    this.connections = [];
    this.initials = [];
  }

  removeNode(id: string): void {
    if (!this.nodes.delete(id)) throw unknownNode(id, this.nodes.keys());
    this.connections = this.connections.filter(({ from, to }) => from.node !== id && to.node !== id);
    this.initials = this.initials.filter(({ to }) => to.node !== id);
  }

  /** Returns false if there is no such connection. */
  removeConnection(source: PortAddress, target: PortAddress): boolean {
    const fold = (port: string): string => (this.caseSensitive ? port : port.toLowerCase());
    const same = (a: PortAddress, b: PortAddress): boolean =>
      a.node === b.node && fold(a.port) === fold(b.port);
    const before = this.connections.length;
    this.connections = this.connections.filter(({ from, to }) => !same(from, source) || !same(to, target));
    return this.connections.length < before;
  }

  address(node: string, port: string): PortAddress {
    if (!this.nodes.has(node)) throw unknownNode(node, this.nodes.keys());
    return { node, port };
  }
}
