import { checkPolicy, checkPortTypes } from "@reflow-ts/core/internal";
import { type Graph, type GraphNode, type Metadata, ReflowError } from "@reflow-ts/graph";
import { parseGraph } from "@reflow-ts/graph/formats";
import { isRecord, parseJson, quote, settingsOf } from "@reflow-ts/graph/internal";
import { setPosition } from "@reflow-ts/layout";
import { type End, ORIGIN, type Point, type Side } from "../view.js";
import { edgeId } from "./describe.js";
import { paste } from "./excerpts.js";
import { addPort, hasPort, removePort } from "./graph-ports.js";
import { freeName, shortName } from "./names.js";
import { nest, unnest } from "./nesting.js";
import type { Scope } from "./scope.js";
import { droppingUnused } from "./subgraphs.js";

export interface Editing {
  /** A copy that may be changed, if `scope` is that of a subgraph. */
  readonly graph: Graph;
  readonly scope: Scope;
  readonly positions: ReadonlyMap<string, Point>;
}

const FIRST_CODE = new Map([
  ["tpl_javascript_script", "function process(inputs, context) {\n  return { out: inputs.in };\n}\n"],
  ["tpl_python_script", 'def process(inputs, context):\n    return {"out": inputs["in"]}\n'],
]);

function checkedName(name: string): string {
  if (name.trim() !== "") return name;
  throw new ReflowError("GRAPH_INVALID", "a name cannot be blank");
}

function nodeOf(graph: Graph, id: string): GraphNode {
  const node = graph.getNode(id);
  if (node) return node;
  throw new ReflowError("NODE_UNKNOWN", `there is no node ${quote(id)}`);
}

/** To `setNodeMetadata`, `undefined` removes a key. */
function setConfig(graph: Graph, id: string, changes: Metadata): void {
  const { config, configIsMetadata } = settingsOf(nodeOf(graph, id));
  const merged = Object.entries({ ...config, ...changes }).filter(([, value]) => value !== undefined);
  if (!configIsMetadata) graph.setNodeMetadata(id, { config: Object.fromEntries(merged) });
  else if (Object.keys(changes).length > 0) graph.setNodeMetadata(id, changes);
}

function objectIn(json: string, what: string): Metadata {
  const value = parseJson(json);
  if (isRecord(value)) return value;
  throw new ReflowError("CONFIG_INVALID", `${what} must be a JSON object`);
}

function connect({ graph, scope }: Editing, from: End, to: End): undefined {
  const [sender, receiver] = [nodeOf(graph, from.node), nodeOf(graph, to.node)];
  const [outports = [], inports = []] = [scope.portsOf(sender)?.outports, scope.portsOf(receiver)?.inports];
  const [outport, inport] = [scope.find(outports, from.port, sender), scope.find(inports, to.port, receiver)];
  if (outport && inport) checkPortTypes(from.node, outport, to.node, inport);
  const isSame = graph
    .connectionsOf(from.node)
    .some(
      (other) =>
        other.from.nodeId === from.node &&
        other.to.nodeId === to.node &&
        (scope.find(outports, other.from.portId, sender)?.name ?? other.from.portId) === from.port &&
        (scope.find(inports, other.to.portId, receiver)?.name ?? other.to.portId) === to.port,
    );
  if (isSame) throw new ReflowError("NAME_TAKEN", "these ports are connected already");
  graph.addConnection(from.node, from.port, to.node, to.port);
  return undefined;
}

function remove(
  { graph }: Editing,
  nodes: readonly string[],
  edges: readonly string[],
  groups: readonly string[],
): string[] {
  const doomed = new Set(edges);
  for (const { from, to } of graph.connections().filter((connection) => doomed.has(edgeId(connection))))
    graph.removeConnection(from.nodeId, from.portId, to.nodeId, to.portId);
  droppingUnused(graph, () => {
    for (const node of nodes) graph.removeNode(node);
  });
  for (const { id, nodes: members } of graph.groups())
    if (groups.includes(id) || (nodes.length > 0 && members.length === 0)) graph.removeGroup(id);
  return [];
}

function setInitials({ graph, scope }: Editing, { node, port }: End, lines: readonly string[]): undefined {
  const [values, owner] = [lines.map(parseJson), nodeOf(graph, node)];
  const ports = scope.portsOf(owner)?.inports ?? [];
  for (const { to } of graph.initializers())
    if (to.nodeId === node && (scope.find(ports, to.portId, owner)?.name ?? to.portId) === port)
      graph.removeInitial(node, to.portId);
  for (const value of values) graph.addInitial(node, port, value);
  return undefined;
}

function expose({ graph }: Editing, side: Side, { node, port }: End): undefined {
  addPort(
    graph,
    side,
    freeName(port, (name) => hasPort(graph, side, name)),
    node,
    port,
  );
  return undefined;
}

/** With a group, the nodes join that. */
function group({ graph }: Editing, nodes: readonly string[], joined: string | undefined): undefined {
  const groups = graph.groups();
  const members = new Set(groups.find(({ id }) => id === joined)?.nodes);
  if (joined !== undefined)
    for (const node of nodes.filter((id) => !members.has(id))) graph.addToGroup(joined, node);
  else if (
    groups.some(
      (other) => other.nodes.length === nodes.length && nodes.every((id) => other.nodes.includes(id)),
    )
  )
    throw new ReflowError("NAME_TAKEN", "these nodes are a group already");
  else
    graph.addGroup(
      freeName("group", (name) => groups.some(({ id }) => id === name)),
      nodes,
    );
  return undefined;
}

const keepingSelection =
  <Args extends unknown[]>(change: (editing: Editing, ...args: Args) => unknown) =>
  (editing: Editing, ...args: Args): undefined =>
    void change(editing, ...args);

/** Each is one step of the history, by its label. It may return the nodes to select. */
export const EDITS = {
  "add node"({ graph }: Editing, component: string, position: Point): string[] {
    const id = freeName(shortName(component), (name) => graph.getNode(name) !== null);
    const code = FIRST_CODE.get(component);
    setPosition(
      graph.addNode(id, component, code === undefined ? undefined : { config: { code } }),
      id,
      position,
    );
    return [id];
  },
  move: keepingSelection(({ graph }, moves: readonly (readonly [string, Point])[]) => {
    for (const [id, { x, y }] of moves) setPosition(graph, id, { x: Math.round(x), y: Math.round(y) });
  }),
  connect,
  delete: remove,
  rename: keepingSelection(({ graph }, from: string, to: string) => graph.renameNode(from, checkedName(to))),
  "change template": keepingSelection(({ graph }, id: string, component: string) => {
    const { processes, ...rest } = graph.toJson();
    graph.import({
      ...rest,
      processes: { ...processes, [id]: { ...nodeOf(graph, id), component: component.trim() } },
    });
  }),
  "change setting": keepingSelection(({ graph }, id: string, key: string, json: string | undefined) =>
    setConfig(graph, id, { [key]: json === undefined ? undefined : parseJson(json) }),
  ),
  "change config": keepingSelection(({ graph }, id: string, keys: readonly string[], json: string) =>
    setConfig(graph, id, {
      ...Object.fromEntries(keys.map((key) => [key, undefined])),
      ...objectIn(json || "{}", "the config"),
    }),
  ),
  "change policy": keepingSelection(({ graph }, id: string, json: string) =>
    graph.setNodeMetadata(id, { policy: json === "" ? undefined : checkPolicy(objectIn(json, "a policy")) }),
  ),
  "change initial packets": setInitials,
  "expose port": expose,
  "rename port": keepingSelection(({ graph }, side: Side, from: string, to: string) =>
    graph[side === "inports" ? "renameInport" : "renameOutport"](from, checkedName(to)),
  ),
  "hide port": keepingSelection(({ graph }, side: Side, name: string) => removePort(graph, side, name)),
  group,
  "rename group": keepingSelection(({ graph }, from: string, to: string) =>
    graph.renameGroup(from, checkedName(to)),
  ),
  "make subgraph": ({ scope, graph, positions }: Editing, nodes: readonly string[]): string[] => [
    nest(scope, graph, nodes, positions),
  ],
  "unpack subgraph": ({ scope, graph, positions }: Editing, id: string): string[] =>
    unnest(scope, graph, nodeOf(graph, id), positions.get(id) ?? ORIGIN),
  paste: ({ scope, graph }: Editing, text: string, corner: Point): string[] => [
    ...paste(scope, graph, parseGraph(text).graph, corner).values(),
  ],
  "rename graph": keepingSelection(({ graph }, name: string) =>
    graph.setProperties({ ...graph.properties(), name }),
  ),
};

export type EditName = keyof typeof EDITS;
export type EditArguments<Name extends EditName> =
  Parameters<(typeof EDITS)[Name]> extends [Editing, ...infer Rest] ? Rest : never;
