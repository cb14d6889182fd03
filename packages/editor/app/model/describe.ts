import { type GraphConnection, type GraphNode, parsePortType } from "@reflow-ts/graph";
import { isRecord, settingsOf, stringifyJson } from "@reflow-ts/graph/internal";
import {
  type EdgeView,
  type End,
  type NodeView,
  ORIGIN,
  type Point,
  type PortView,
  type Side,
} from "../view.js";
import type { Scope } from "./scope.js";

type Draft = Omit<PortView, "isConnected"> & {
  exposedAs: string[];
  initials: string[];
  isConnected: boolean;
};

const ANY = parsePortType("any");
/** Where metadata is the config, these are no part of it that anyone would edit. */
const LOOKS = ["x", "y", "position", "label", "stepped", "placement"];

const LONGEST_LINE = 36;

function readable(value: unknown): string {
  const line = stringifyJson(value);
  return line.length > LONGEST_LINE ? stringifyJson(value, 2) : line;
}

const unused = () => ({ exposedAs: [], initials: [], isConnected: false });

export const edgeId = ({ from, to }: GraphConnection): string =>
  JSON.stringify([from.nodeId, from.portId, to.nodeId, to.portId]);

export function configOf(node: GraphNode, schema: unknown): Record<string, unknown> {
  const { config, configIsMetadata } = settingsOf(node);
  const known = isRecord(schema) && isRecord(schema.properties) ? schema.properties : {};
  const isConfig = ([key]: [string, unknown]): boolean =>
    !configIsMetadata || !LOOKS.includes(key) || Object.hasOwn(known, key);
  return Object.fromEntries(Object.entries(config).filter(isConfig));
}

export interface Describing {
  readonly scope: Scope;
  readonly positions: ReadonlyMap<string, Point>;
  needsServer(component: string): boolean;
  schemaOf(component: string): unknown;
}

/** A port that the graph uses is shown even if its template lacks it, so that its connection can be seen and removed. */
export function describeGraph({ scope, positions, needsServer, schemaOf }: Describing): {
  nodes: NodeView[];
  edges: EdgeView[];
} {
  const { graph } = scope;
  const drafts = new Map(
    graph.nodes().map((node) => {
      const known = scope.portsOf(node);
      const draftsOf = (side: Side): Draft[] =>
        (known?.[side] ?? []).map((port) => ({ ...port, ...unused(), isMissing: false }));
      return [
        node.id,
        { node, isKnown: known !== undefined, inports: draftsOf("inports"), outports: draftsOf("outports") },
      ];
    }),
  );
  const portAt = (id: string, side: Side, name: string): Draft | undefined => {
    const draft = drafts.get(id);
    const found = draft && scope.find(draft[side], name, draft.node);
    if (found || !draft) return found;
    draft[side].push({
      name,
      type: ANY,
      description: "",
      leaf: { node: id, port: name },
      ...unused(),
      isMissing: draft.isKnown,
    });
    return draft[side].at(-1);
  };
  const endAt = (node: string, side: Side, name: string): End => {
    const port = portAt(node, side, name);
    if (port) port.isConnected = true;
    return { node, port: port?.name ?? name };
  };
  const edges = graph.connections().map((connection) => ({
    id: edgeId(connection),
    from: endAt(connection.from.nodeId, "outports", connection.from.portId),
    to: endAt(connection.to.nodeId, "inports", connection.to.portId),
  }));
  for (const { to, data } of graph.initializers())
    portAt(to.nodeId, "inports", to.portId)?.initials.push(stringifyJson(data));
  for (const side of ["inports", "outports"] as const)
    for (const [name, end] of Object.entries(graph[side]()))
      portAt(end.nodeId, side, end.portName)?.exposedAs.push(name);

  const nodes = [...drafts.values()].map(({ node, isKnown, inports, outports }): NodeView => {
    const { id, component } = node;
    const [inner, { policy }] = [scope.inner(component), settingsOf(node)];
    return {
      id,
      component,
      inports,
      outports,
      ...(positions.get(id) ?? ORIGIN),
      kind: inner ? "subgraph" : isKnown ? "actor" : "unknown",
      opens: inner?.at !== undefined,
      needsServer: needsServer(component),
      config: Object.entries(configOf(node, schemaOf(component))).map(([key, value]) => [
        key,
        readable(value),
      ]),
      policy: policy ? readable(policy) : "",
    };
  });
  return { nodes, edges };
}
