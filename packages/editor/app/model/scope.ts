import type { Config, PortDescriptor, Template, TemplateRegistry } from "@reflow-ts/core";
import { findPort, nodeOutports, takesAliases } from "@reflow-ts/core/internal";
import { Graph, type GraphNode, type PortType } from "@reflow-ts/graph";
import { isRecord, MAX_SUBGRAPH_DEPTH, settingsOf } from "@reflow-ts/graph/internal";
import type { End, Side } from "../view.js";

export interface ResolvedPort extends PortDescriptor {
  /** Its node's id begins with that of the subgraph's node. */
  readonly leaf: End;
  /** Of that node. */
  readonly component: string;
}

export type Ports = Record<Side, readonly ResolvedPort[]>;

const parsed = new WeakMap<object, Graph>();

export function subgraphsOf(graph: Graph): Record<string, object> {
  const { subgraphs } = graph.properties();
  return isRecord(subgraphs) ? (subgraphs as Record<string, object>) : {};
}

/** A graph's records are frozen, so one that has not changed is the same object. */
function graphOf(json: object): Graph | undefined {
  try {
    return parsed.get(json) ?? parsed.set(json, Graph.fromJson(json)).get(json);
  } catch {
    // Validation reports it.
    return undefined;
  }
}

function describedFor(template: Template, config: Config): Template["descriptor"] {
  try {
    return ("create" in template ? (template.forConfig?.(config) ?? template) : template).descriptor;
  } catch {
    return template.descriptor;
  }
}

/** One graph, and what the components of its nodes mean there. */
export class Scope {
  readonly graph: Graph;
  /** The keys that lead to it through the `subgraphs` of the file's graph, unless it is from elsewhere. */
  readonly at: readonly string[] | undefined;
  readonly #registry: TemplateRegistry;
  readonly #outer: Scope | undefined;

  constructor(graph: Graph, at: readonly string[] | undefined, registry: TemplateRegistry, outer?: Scope) {
    this.graph = graph;
    this.at = at;
    this.#registry = registry;
    this.#outer = outer;
  }

  /** The graph that a component stands for, if it is one. */
  inner(component: string): Scope | undefined {
    const own = subgraphsOf(this.graph);
    if (Object.hasOwn(own, component)) {
      const graph = graphOf(own[component] as object);
      return graph && new Scope(graph, this.at && [...this.at, component], this.#registry, this);
    }
    if (this.#outer) return this.#outer.inner(component);
    const template = this.#registry.get(component);
    return template && "graph" in template
      ? new Scope(template.graph, undefined, this.#registry, this)
      : undefined;
  }

  /** `undefined` if its template is not known. */
  portsOf(node: GraphNode, depth = 0): Ports | undefined {
    const inner = depth < MAX_SUBGRAPH_DEPTH ? this.inner(node.component) : undefined;
    const template = inner ? undefined : this.#registry.get(node.component);
    const own = (port: PortDescriptor): ResolvedPort => ({
      ...port,
      leaf: { node: node.id, port: port.name },
      component: node.component,
    });
    if (template) {
      const descriptor = describedFor(template, settingsOf(node).config);
      return { inports: descriptor.inports.map(own), outports: nodeOutports(descriptor).map(own) };
    }
    if (!inner) return undefined;
    const exposed = (side: Side): ResolvedPort[] =>
      inner
        .exposed(side, depth + 1)
        .map((port) => ({ ...port, leaf: { ...port.leaf, node: `${node.id}/${port.leaf.node}` } }));
    const outports = exposed("outports");
    return {
      inports: exposed("inports"),
      outports: [...outports, ...nodeOutports({ outports }).slice(outports.length).map(own)],
    };
  }

  /** The port that a graph means by `name`, which need not be spelt as the template spells it. */
  find<Port extends PortDescriptor>(
    ports: readonly Port[],
    name: string,
    { component }: GraphNode,
  ): Port | undefined {
    const template = this.#registry.get(component);
    return ports[findPort(ports, name, this.graph.caseSensitive, template && takesAliases(template))];
  }

  /** The graph's own ports, with the types of those behind them. */
  exposed(side: Side, depth = 0): ResolvedPort[] {
    return Object.entries(this.graph[side]()).map(([name, { nodeId, portName, portType }]) => {
      const node = this.graph.getNode(nodeId);
      const behind = node ? this.find(this.portsOf(node, depth)?.[side] ?? [], portName, node) : undefined;
      const type: PortType = behind && behind.type.type !== "any" ? behind.type : portType;
      return {
        name,
        type,
        description: behind?.description ?? "",
        component: behind?.component ?? "",
        leaf: behind?.leaf ?? { node: nodeId, port: portName },
      };
    });
  }

  /** The templates that it uses, also through its subgraphs. */
  components(found = new Set<string>(), seen = new Set<Graph>()): Set<string> {
    if (seen.has(this.graph)) return found;
    seen.add(this.graph);
    for (const component of new Set(this.graph.nodes().map((node) => node.component))) {
      this.inner(component)?.components(found, seen);
      found.add(component);
    }
    return found;
  }
}
