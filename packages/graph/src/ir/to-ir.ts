import { type CompactEnd, type CompactGraph, compactGraph, withoutEmptyParts } from "../formats/compact.js";
import type { Graph } from "../graph.js";
import { isRecord } from "../json-value.js";
import { idsForWriting, KEY } from "./ids.js";
import {
  IR_VERSION,
  type IrAttributes,
  type IrDocument,
  type IrNode,
  isOwnType,
  isUuid,
  TYPE,
} from "./model.js";

const isUserType = (type: unknown): type is string =>
  typeof type === "string" && type !== "" && !isOwnType(type);

const hasOnly = (record: object, ...keys: string[]): boolean =>
  Object.keys(record).every((key) => keys.includes(key));

const portOf = ({ nodeId: _, ...port }: CompactEnd): IrAttributes => port;

/** A node that came from a user's type goes back to it, unless it has gained what that type has no room for. */
function asUserNode(id: string, node: CompactGraph["processes"][string]): IrNode | undefined {
  const { irType, component, metadata = {} } = node;
  if (!isUserType(irType) || irType !== component || !isUuid(id) || !isRecord(metadata.config))
    return undefined;
  const fits = hasOnly(node, "irType", "component", "metadata") && hasOnly(metadata, "config");
  return fits ? { id, type: irType, attributes: metadata.config } : undefined;
}

function userEdgeType(connection: CompactGraph["connections"][number]): string | undefined {
  const { irType, from, to, metadata } = connection;
  if (!isUserType(irType) || !metadata || from?.portId !== "out" || to.portId !== "in") return undefined;
  const plainEnds = hasOnly(from, "nodeId", "portId") && hasOnly(to, "nodeId", "portId");
  return plainEnds && hasOnly(connection, "irType", "from", "to", "metadata") ? irType : undefined;
}

/** The graph as an IR document. The same graph always gives the same ids. */
export function toIr(graph: Graph): IrDocument {
  const { processes, connections, inports, outports, groups, irIds, ...whole } = compactGraph(graph.toJson());
  const ir: IrDocument = {
    irVersion: IR_VERSION,
    attributes: withoutEmptyParts(whole),
    nodes: [],
    edges: [],
  };
  const userNodes = new Map<string, IrNode>();
  for (const [id, node] of Object.entries(processes)) {
    const userNode = asUserNode(id, node);
    if (userNode) userNodes.set(id, userNode);
  }
  const idOf = idsForWriting(irIds, userNodes.keys());
  const addNode = (key: readonly unknown[], type: string, attributes: IrAttributes): string => {
    const id = idOf(key);
    ir.nodes.push({ id, type, attributes });
    return id;
  };
  const addEdge = (
    key: readonly unknown[],
    type: string,
    [source, target]: [string, string],
    attributes = {},
  ): void => void ir.edges.push({ id: idOf(key), type, source, target, attributes });

  const uuids = new Map<string, string>();
  for (const [id, node] of Object.entries(processes)) {
    const userNode = userNodes.get(id);
    if (userNode) ir.nodes.push(userNode);
    uuids.set(id, userNode ? id : addNode(KEY.process(id), TYPE.process, { id, ...node }));
  }
  const nodeAt = (end: CompactEnd): string => uuids.get(end.nodeId) as string;

  for (const connection of connections) {
    const { to, ...fields } = connection;
    const { from } = connection;
    if (from && !("data" in connection)) {
      const userType = userEdgeType(connection);
      const attributes = userType
        ? connection.metadata
        : { ...connection, from: portOf(from), to: portOf(to) };
      addEdge(KEY.connection(from, to), userType ?? TYPE.connection, [nodeAt(from), nodeAt(to)], attributes);
    } else {
      const key = KEY.initial(to);
      addEdge(KEY.binding(key), TYPE.binding, [addNode(key, TYPE.initial, fields), nodeAt(to)], portOf(to));
    }
  }
  for (const type of [TYPE.inport, TYPE.outport]) {
    for (const [name, end] of Object.entries(type === TYPE.inport ? inports : outports)) {
      const key = KEY.port(type, name);
      const port = addNode(key, type, { name });
      const ends: [string, string] = type === TYPE.inport ? [port, nodeAt(end)] : [nodeAt(end), port];
      addEdge(KEY.binding(key), TYPE.binding, ends, portOf(end));
    }
  }
  for (const group of groups) {
    const { nodes: members, ...fields } = group;
    // A group may list a node that the graph lacks, and no edge can lead there.
    const isWhole = members.every((member) => uuids.has(member));
    const id = addNode(KEY.group(group.id), TYPE.group, isWhole ? fields : group);
    for (const member of isWhole ? members : []) {
      addEdge(KEY.member(group.id, member), TYPE.member, [id, uuids.get(member) as string]);
    }
  }
  return ir;
}
