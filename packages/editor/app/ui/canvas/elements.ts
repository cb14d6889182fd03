import { type Edge, type Node, type NodeHandle, Position } from "@xyflow/react";
import type { Selection } from "../../state/store.js";
import {
  type EdgeView,
  type GroupView,
  HEADER_HEIGHT,
  heightOf,
  NODE_WIDTH,
  type NodeView,
  type Point,
  type PortView,
  ROW_HEIGHT,
  type View,
} from "../../view.js";
import { colourOf } from "../text.js";

// The view as React Flow takes it. Names may hold any character, so they are encoded in its ids.

export type ActorElement = Node<{ node: NodeView }, "actor">;
export type FrameElement = Node<{ group: GroupView }, "frame">;
export type Element = ActorElement | FrameElement;
export type FlowElement = Edge<{ edge: EdgeView }, "flow">;

const HANDLE_SIZE = 12;
const FRAME = { side: 20, top: 54, bottom: 20 };

const encode = (name: string): string =>
  name.replace(/[^A-Za-z0-9]/g, (unit) => `_${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

export const idFor = (kind: "node" | "group" | "edge" | "port", name: string): string =>
  `${kind}-${encode(name)}`;

export function nameIn(id: string | null | undefined): string {
  return (id ?? "")
    .replace(/^\w+-/, "")
    .replace(/_(.{4})/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}

/** With these, an edge can be drawn though the node at one end is out of view, and has never been measured. */
function handlesOf({ inports, outports }: NodeView): NodeHandle[] {
  const handle =
    (isIn: boolean) =>
    ({ name }: PortView, row: number): NodeHandle => ({
      id: idFor("port", name),
      type: isIn ? "target" : "source",
      position: isIn ? Position.Left : Position.Right,
      x: (isIn ? 0 : NODE_WIDTH) - HANDLE_SIZE / 2,
      y: HEADER_HEIGHT + (row + 0.5) * ROW_HEIGHT - HANDLE_SIZE / 2,
      width: HANDLE_SIZE,
      height: HANDLE_SIZE,
    });
  return [...inports.map(handle(true)), ...outports.map(handle(false))];
}

const actors = new WeakMap<NodeView, ActorElement>();

/** The same object for as long as nothing about it changes. */
function actorOf(node: NodeView, moved: Point | undefined, selected: boolean): ActorElement {
  const [known, { x, y }] = [actors.get(node), moved ?? node];
  if (known?.selected === selected && known.position.x === x && known.position.y === y) return known;
  const size = { width: NODE_WIDTH, height: heightOf(node) };
  const element: ActorElement = {
    ...(known ?? {
      id: idFor("node", node.id),
      type: "actor",
      data: { node },
      ...size,
      measured: size,
      handles: handlesOf(node),
    }),
    position: { x, y },
    selected,
    ariaLabel: `Node ${node.id}, ${node.component}`,
  };
  actors.set(node, element);
  return element;
}

function frameOf(group: GroupView, members: readonly ActorElement[], selected: boolean): FrameElement {
  const edge = (pick: typeof Math.min, of: (member: ActorElement) => number): number =>
    members.map(of).reduce((a, b) => pick(a, b));
  const position = {
    x: edge(Math.min, (each) => each.position.x) - FRAME.side,
    y: edge(Math.min, (each) => each.position.y) - FRAME.top,
  };
  const size = {
    width: edge(Math.max, (each) => each.position.x) + NODE_WIDTH + FRAME.side - position.x,
    height: edge(Math.max, (each) => each.position.y + (each.height ?? 0)) + FRAME.bottom - position.y,
  };
  return {
    id: idFor("group", group.id),
    type: "frame",
    data: { group },
    position,
    ...size,
    measured: size,
    selected,
    zIndex: -1,
    dragHandle: ".frame-title",
    ariaLabel: `Group ${group.id}`,
  };
}

export function elementsOf(
  { nodes, groups }: View,
  moves: ReadonlyMap<string, Point>,
  selection: Selection,
): Element[] {
  const selected = new Set(selection.nodes);
  const byId = new Map(
    nodes.map((node) => [node.id, actorOf(node, moves.get(node.id), selected.has(node.id))]),
  );
  const frames = groups.flatMap((group) => {
    const members = group.nodes.flatMap((id) => byId.get(id) ?? []);
    return members.length > 0 ? frameOf(group, members, selection.groups.includes(group.id)) : [];
  });
  return [...frames, ...byId.values()];
}

export function flowsOf(
  edges: readonly EdgeView[],
  nodes: ReadonlyMap<string, NodeView>,
  chosen: readonly string[],
): FlowElement[] {
  const selected = new Set(chosen);
  return edges.map((edge) => {
    const { id, from, to } = edge;
    const type = nodes.get(from.node)?.outports.find(({ name }) => name === from.port)?.type;
    return {
      id: idFor("edge", id),
      type: "flow",
      data: { edge },
      selected: selected.has(id),
      className: type && colourOf(type),
      source: idFor("node", from.node),
      sourceHandle: idFor("port", from.port),
      target: idFor("node", to.node),
      targetHandle: idFor("port", to.port),
      ariaLabel: `Connection from ${from.node} ${from.port} to ${to.node} ${to.port}`,
    };
  });
}
