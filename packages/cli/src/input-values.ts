import { defaultRegistry } from "#core";
import { findPort, reviveMessage, takesAliases } from "#core/internal";
import type { Graph, GraphEnd, PortType } from "#graph";
import { parseJson } from "#graph/internal";

/** The type of the port behind an exposed inport: the template's, or else the one that the graph gives. */
export function inportType(graph: Graph, end: GraphEnd, registry = defaultRegistry): PortType {
  const { component = "" } = graph.getNode(end.nodeId) ?? {};
  const template = registry.get(component);
  const ports = template?.descriptor.inports ?? [];
  const inner = ports[findPort(ports, end.portName, false, template && takesAliases(template))];
  return inner && inner.type.type !== "any" ? inner.type : end.portType;
}

export function jsonOrText(text: string): unknown {
  let json: unknown;
  try {
    json = parseJson(text);
  } catch {
    return text;
  }
  return reviveMessage(json);
}

/** Text from the command line as a packet. A string port gets it as it is; others get it as JSON, if it is JSON. */
export function parseValue(type: PortType, text: string): unknown {
  if (type.type === "option") return parseValue(type.value, text);
  if (type.type === "bytes" || type.type === "encoded") return new TextEncoder().encode(text);
  return type.type === "string" ? text : jsonOrText(text);
}

/** A line of a file as a packet. Unlike a value on the command line, it stays text at a port of any type. */
export function parseLine(type: PortType, line: string): unknown {
  return type.type === "any" ? line : parseValue(type, line);
}
