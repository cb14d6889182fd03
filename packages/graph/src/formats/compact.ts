import { isRecord } from "../json-value.js";
import type { GraphConnection, GraphEnd, GraphJson, Metadata } from "../model.js";

type Fields = Record<string, unknown>;

export interface CompactEnd extends Fields {
  nodeId: string;
  portId: string;
  portName?: string;
  index?: number;
}

interface Described extends Fields {
  metadata?: Metadata;
}

/** Graph JSON whose records have none of the fields that reading would fill in. */
export interface CompactGraph extends Fields {
  caseSensitive?: true;
  properties: Fields;
  processes: Record<string, Described & { component: string }>;
  /** With `data` it is an initial packet, whose `from` means nothing. */
  connections: (Described & { from?: CompactEnd; to: CompactEnd; data?: unknown })[];
  inports: Record<string, CompactEnd>;
  outports: Record<string, CompactEnd>;
  groups: (Described & { id: string; nodes: string[] })[];
}

export function mapValues<From, To>(
  record: Record<string, From>,
  change: (item: From) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, item]) => [key, change(item)]));
}

function without<Result>(record: Readonly<Fields>, isDefault: Record<string, boolean>): Result {
  return Object.fromEntries(Object.entries(record).filter(([key]) => isDefault[key] !== true)) as Result;
}

function compactEnd(end: GraphEnd): CompactEnd {
  return without(end, {
    portName: end.portName === end.portId,
    index: end.index === null,
    expose: end.expose === false,
    portType: isRecord(end.portType) && end.portType.type === "any" && Object.keys(end.portType).length === 1,
    data: end.data === null,
    metadata: end.metadata === null,
  });
}

/** Whether this is the `from` that `toJson` gives an initial packet. One from a file is kept as it came. */
function isBlank(end: GraphEnd): boolean {
  if (!isRecord(end) || end.nodeId !== "" || end.portId !== "") return false;
  return Object.keys(end).length === 8 && Object.keys(compactEnd(end)).length === 2;
}

function compactConnection(connection: GraphConnection): CompactGraph["connections"][number] {
  const { from, to, data, metadata } = connection;
  const isInitial = data !== null;
  return without(
    { ...connection, from: isInitial ? from : compactEnd(from), to: compactEnd(to) },
    { from: isInitial && isBlank(from), data: !isInitial, metadata: metadata === null },
  );
}

export function compactGraph(json: GraphJson): CompactGraph {
  const compact = {
    ...json,
    properties: without(json.properties, { name: json.properties.name === "" }),
    processes: mapValues(json.processes, (node) =>
      without(node, { id: true, metadata: node.metadata === null }),
    ),
    connections: json.connections.map(compactConnection),
    inports: mapValues(json.inports, compactEnd),
    outports: mapValues(json.outports, compactEnd),
    groups: json.groups.map((group) => without(group, { metadata: group.metadata === null })),
  };
  return without(compact, { caseSensitive: !json.caseSensitive });
}

/** The graph's own fields, less the optional ones that hold nothing. */
export function withoutEmptyParts(graph: Fields): Fields {
  const parts = ["properties", "connections", "inports", "outports", "groups"];
  return without(
    graph,
    Object.fromEntries(parts.map((part) => [part, Object.keys(graph[part] ?? {}).length === 0])),
  );
}
