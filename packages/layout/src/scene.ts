import { type Graph, type GraphNode, ReflowError } from "#graph";
import { isRecord, quote, stringifyJson } from "#graph/internal";
import { BoxIndex } from "./box-index.js";
import { at, DIRECTIONS, EXTENT, FLOW, minus, moved } from "./geometry.js";
import { type Group, readGroups } from "./groups.js";
import type { Box, Direction, Point } from "./model.js";
import type { LayoutOptions } from "./options.js";
import { anchorOffset, storedPosition } from "./positions.js";
import { type Port, type Shape, shapeOf } from "./shape.js";

type Side = "inports" | "outports";

export interface SceneNode {
  readonly id: string;
  readonly shape: Shape;
  /** The top left corner that its metadata gives. */
  readonly stored: Point | undefined;
}

/** A connection, by the indices of its nodes and of their ports. */
export interface Link {
  readonly from: number;
  readonly outport: number;
  readonly to: number;
  readonly inport: number;
}

/** All that a layout needs of a graph. It is read at once, so later edits do not disturb the work. */
export interface Scene {
  readonly direction: Direction;
  readonly nodes: readonly SceneNode[];
  readonly indices: ReadonlyMap<string, number>;
  readonly links: readonly Link[];
  readonly groups: readonly Group[];
}

/** The ports on one side of a node, in the order in which they are first named. */
class PortList {
  readonly ports: Port[] = [];
  readonly #indices = new Map<string, number>();

  constructor(readonly caseSensitive: boolean) {}

  indexOf(name: string): number {
    const key = this.caseSensitive ? name : name.toLowerCase();
    const index = this.#indices.get(key) ?? this.ports.push({ name, tags: [], connected: false }) - 1;
    this.#indices.set(key, index);
    return index;
  }

  get(name: string): Port {
    return at(this.ports, this.indexOf(name));
  }
}

function listPorts(graph: Graph, node: GraphNode, describe: LayoutOptions["ports"]): Record<Side, PortList> {
  const described = describe?.(node);
  const list = (side: Side): PortList => {
    const given = described?.[side] ?? [];
    const names = Array.isArray(given) ? given.map((port) => (isRecord(port) ? port.name : port)) : [null];
    if (names.some((name) => typeof name !== "string")) {
      throw new ReflowError("OPTION_INVALID", `ports gave wrong ${side} for node ${quote(node.id)}`, {
        hint: "return a template's descriptor, or { inports, outports } with arrays of names",
      });
    }
    const ports = new PortList(graph.caseSensitive);
    for (const name of names) ports.indexOf(name);
    return ports;
  };
  return { inports: list("inports"), outports: list("outports") };
}

function addTags(graph: Graph, portOf: (node: string, side: Side, name: string) => Port): void {
  for (const kind of ["inport", "outport"] as const) {
    for (const [text, { nodeId, portName }] of Object.entries(graph[`${kind}s`]())) {
      portOf(nodeId, `${kind}s`, portName).tags.push({ kind, text });
    }
  }
  const packets = new Map<Port, { first: unknown; count: number }>();
  for (const { to, data } of graph.initializers()) {
    const port = portOf(to.nodeId, "inports", to.portId);
    const { first, count } = packets.get(port) ?? { first: data, count: 0 };
    packets.set(port, { first, count: count + 1 });
  }
  for (const [port, { first, count }] of packets) {
    port.tags.push({ kind: "initial", text: stringifyJson(first) + (count > 1 ? ` +${count - 1}` : "") });
  }
}

/** Gives the graph's scene for any direction. */
export function readScene(graph: Graph, describe: LayoutOptions["ports"]): (direction: Direction) => Scene {
  const records = graph.nodes();
  const indices = new Map(records.map(({ id }, index) => [id, index]));
  const indexOf = (id: string): number => indices.get(id) as number;
  const lists = records.map((node) => listPorts(graph, node, describe));
  const connect = (node: string, side: Side, name: string): number => {
    const list = at(lists, indexOf(node))[side];
    list.get(name).connected = true;
    return list.indexOf(name);
  };
  const links = graph.connections().map(({ from, to }) => ({
    from: indexOf(from.nodeId),
    outport: connect(from.nodeId, "outports", from.portId),
    to: indexOf(to.nodeId),
    inport: connect(to.nodeId, "inports", to.portId),
  }));
  addTags(graph, (node, side, name) => at(lists, indexOf(node))[side].get(name));
  const groups = readGroups(graph, indices);
  return (direction) => {
    const nodes = records.map((node, index) => {
      const { inports, outports } = at(lists, index);
      const shape = shapeOf(node, { inports: inports.ports, outports: outports.ports }, direction);
      const position = storedPosition(node.metadata);
      return { id: node.id, shape, stored: position && minus(position, anchorOffset(node.metadata, shape)) };
    });
    return { direction, nodes, indices, links, groups };
  };
}

/** How badly the stored positions suit a scene's direction: overlaps count most, then links against the flow. */
function misfit({ nodes, links, direction }: Scene): number {
  const { axis, sign } = FLOW[direction];
  const boxes = nodes.map(({ shape, stored }) => stored && moved(shape.footprint, stored));
  const taken = new BoxIndex();
  let overlaps = 0;
  for (const box of boxes.filter((each) => each !== undefined)) {
    if (taken.first(box)) overlaps++;
    else taken.add(box);
  }
  const precedes = (a?: Box, b?: Box): boolean => !a || !b || a[axis] + a[EXTENT[axis]] <= b[axis];
  const against = links.filter(({ from, to }) =>
    sign > 0 ? !precedes(boxes[from], boxes[to]) : !precedes(boxes[to], boxes[from]),
  );
  return overlaps * (links.length + 1) + against.length;
}

/** A file does not say which way it flows, but its positions show it. */
export function sceneOfStoredFlow(sceneFor: (direction: Direction) => Scene): Scene {
  let best: { scene: Scene; misfit: number } | undefined;
  for (const direction of DIRECTIONS) {
    if (best?.misfit === 0) break;
    const scene = sceneFor(direction);
    const candidate = { scene, misfit: misfit(scene) };
    if (!best || candidate.misfit < best.misfit) best = candidate;
  }
  return best?.scene as Scene;
}
