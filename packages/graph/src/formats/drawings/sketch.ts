import { stringifyJson } from "../../json-text.js";
import { printable } from "../../text.js";
import type { CompactEnd, CompactGraph } from "../compact.js";
import { warnOfLosses } from "../losses.js";
import type { Warnings } from "../warnings.js";

const LONGEST_PACKET = 60;
const SHOWN_ON_ARROWS = ["action", "condition"];

export interface Shape {
  /** Its position among all the shapes. */
  readonly number: number;
  readonly kind: "node" | "port" | "packet";
  readonly name: string;
  readonly label: string;
}

export interface Arrow {
  readonly from: Shape;
  readonly to: Shape;
  readonly label: string;
  readonly dashed: boolean;
}

/** What a drawing shows, in any language. A label may have several lines, and has no other control character. */
export interface Sketch {
  readonly title: string;
  readonly ungrouped: Shape[];
  readonly groups: { readonly label: string; readonly shapes: Shape[] }[];
  readonly arrows: Arrow[];
}

const visible = (text: string): string =>
  printable(text).replace(/[\p{Cs}\uFFFE\uFFFF]/gu, (unit) => `\\u${unit.charCodeAt(0).toString(16)}`);

const portLabel = ({ portId, index }: CompactEnd): string =>
  index === undefined ? portId : `${portId}[${index}]`;

const isShown = (key: string, value: unknown): boolean =>
  SHOWN_ON_ARROWS.includes(key) && typeof value === "string";

export function sketchGraph(graph: CompactGraph, language: string, warnings: Warnings): Sketch {
  const capacity = {
    name: language,
    property: (key: string, value: unknown) => key === "name" && typeof value === "string",
    nodeMetadata: () => false,
    connectionMetadata: (key: string, value: unknown) =>
      isShown(key, value) || (key === "delay" && typeof value === "boolean"),
    groups: true,
    caseSensitive: false,
  };
  warnOfLosses(graph, capacity, warnings);

  const shapes: Shape[] = [];
  const addShape = (kind: Shape["kind"], name: string, label = name): Shape => {
    const shape = { number: shapes.length, kind, name, label: visible(label) };
    shapes.push(shape);
    return shape;
  };
  const nodes = new Map(
    Object.entries(graph.processes).map(([id, node]) => [
      id,
      addShape("node", id, `${id}\n${node.component}`),
    ]),
  );
  const nodeAt = (end: CompactEnd): Shape => nodes.get(end.nodeId) as Shape;
  const arrows: Arrow[] = [];
  const addArrow = (from: Shape, to: Shape, label: string, dashed = false): void =>
    void arrows.push({ from, to, label: visible(label), dashed });

  for (const [name, end] of Object.entries(graph.inports)) {
    addArrow(addShape("port", name), nodeAt(end), end.portName ?? end.portId);
  }
  for (const { from, to, data, metadata = {} } of graph.connections) {
    if (from && data === undefined) {
      const notes = Object.entries(metadata).filter(([key, value]) => isShown(key, value));
      const lines = [
        `${portLabel(from)} → ${portLabel(to)}`,
        ...notes.map(([key, value]) => `${key}: ${value}`),
      ];
      addArrow(nodeAt(from), nodeAt(to), lines.join("\n"), metadata.delay === true);
      continue;
    }
    const text = stringifyJson(data);
    const isLong = text.length > LONGEST_PACKET;
    if (isLong) warnings.add(`${language} shortens the initial packets of these nodes`, to.nodeId);
    addArrow(
      addShape("packet", isLong ? `${text.slice(0, LONGEST_PACKET)}…` : text),
      nodeAt(to),
      portLabel(to),
    );
  }
  for (const [name, end] of Object.entries(graph.outports)) {
    addArrow(nodeAt(end), addShape("port", name), end.portName ?? end.portId);
  }

  const ungrouped = new Set(shapes);
  const groups = graph.groups.flatMap(({ id, nodes: members }) => {
    const own = [...new Set(members)].flatMap((member) => {
      const shape = nodes.get(member);
      if (shape && ungrouped.delete(shape)) return [shape];
      warnings.add(
        `${language} leaves out group members that are in an earlier group, or are no node`,
        member,
      );
      return [];
    });
    if (own.length === 0) warnings.add(`${language} leaves out these empty groups`, id);
    return own.length > 0 ? [{ label: visible(id), shapes: own }] : [];
  });
  const { name } = graph.properties;
  return { title: typeof name === "string" ? visible(name) : "", ungrouped: [...ungrouped], groups, arrows };
}
