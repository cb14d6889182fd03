import type { ZealEnd, ZealGraph, ZealNode } from "./workflow.js";

export type Side = "inports" | "outports";

/** Zeal's nodes for a graph's ports, and the property that names each. They become passthroughs. */
export const PORT_NODES = {
  inports: { template: "graph_input", property: "inputName", name: "input", port: "in" },
  outports: { template: "graph_output", property: "outputName", name: "output", port: "out" },
} as const;

export const isPortNode = ({ template }: ZealNode): boolean =>
  template === PORT_NODES.inports.template || template === PORT_NODES.outports.template;

/** A source is started through the port that is meant for that, and else through its first. */
function looseEnds(node: ZealNode, side: Side, declared: readonly string[]): [string, ZealEnd][] {
  const end = (portId: string): ZealEnd => ({ nodeId: node.id, portId });
  if (side === "inports") {
    const port = declared.find((id) => id === "trigger" || id === "start") ?? declared[0];
    return port === undefined ? [] : [[node.id, end(port)]];
  }
  const ports = declared.filter((id) => id !== "error");
  return ports.map((port) => [ports.length > 1 ? `${node.id}.${port}` : node.id, end(port)]);
}

/**
 * A graph's exposed ports on one side, by name: its `graph_input` or `graph_output` nodes.
 * If it has none, they are the ports of the nodes that have no connection on that side.
 */
export function boundaryOf(
  graph: ZealGraph,
  side: Side,
  portsOf: (node: ZealNode) => readonly string[],
): Map<string, ZealEnd> {
  const { template, property, name: usual, port } = PORT_NODES[side];
  const ports = new Map<string, ZealEnd>();
  for (const { id, config } of graph.nodes.filter((node) => node.template === template)) {
    const name = String(config[property] || usual);
    ports.set(ports.has(name) ? id : name, { nodeId: id, portId: port });
  }
  if (ports.size > 0) return ports;
  const connected = new Set(graph.connections.map(({ from, to }) => (side === "inports" ? to : from).nodeId));
  const loose = graph.nodes.filter((node) => !connected.has(node.id) && !isPortNode(node));
  return new Map(loose.flatMap((node) => looseEnds(node, side, portsOf(node))));
}

/** Zeal does not fix what a subgraph's node calls its ports: by name, by inner node or port, or anyhow if there is one. */
export function nameOfPort(boundary: ReadonlyMap<string, ZealEnd>, portId: string): string | undefined {
  if (boundary.has(portId)) return portId;
  const all = [...boundary];
  const candidates = [
    all.filter(([, end]) => end.nodeId === portId),
    all.filter(([, end]) => end.portId === portId),
    all,
  ];
  return candidates.find((some) => some.length === 1)?.[0]?.[0];
}
