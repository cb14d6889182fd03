import { stringifyJson } from "../../json-text.js";
import { isRecord } from "../../json-value.js";
import type { Metadata } from "../../model.js";
import type { CompactEnd, CompactGraph } from "../compact.js";
import { type Capacity, warnOfLosses, warnOfNonFinite } from "../losses.js";
import type { Warnings } from "../warnings.js";
import {
  COMPONENT_RULES,
  EXACT_PORT_RULES,
  FOLDED_PORT_RULES,
  NODE_RULES,
  onOneLine,
  Spelling,
} from "./spelling.js";

function fitsMetadata(key: string, value: unknown): boolean {
  if (key === "x" || key === "y") return typeof value === "number" && /^\d+$/.test(String(value));
  return /^[\w/]+$/.test(key) && typeof value === "string" && /^[\w/]+$/.test(value);
}

function annotation(key: string, value: unknown): string | undefined {
  const isRuntime = key === "environment" && isRecord(value) && Object.keys(value).length === 1;
  const text = isRuntime ? value.type : value;
  if (typeof text !== "string" || !/^[\w-]+$/.test(key) || key === "runtime" || key === "caseSensitive") {
    return undefined;
  }
  const isPlain = /^[\w. -]+$/.test(text) && text === text.trim();
  return `# @${isRuntime ? "runtime" : key} ${isPlain ? text : onOneLine(JSON.stringify(text))}`;
}

const CAPACITY: Capacity = {
  name: ".fbp",
  property: (key, value) => annotation(key, value) !== undefined,
  nodeMetadata: fitsMetadata,
  connectionMetadata: () => false,
  groups: false,
  caseSensitive: true,
};

function writeMetadata(metadata: Metadata | undefined): string {
  const pairs = Object.entries(metadata ?? {}).filter(([key, value]) => fitsMetadata(key, value));
  return pairs.length > 0 ? `:${pairs.map(([key, value]) => `${key}=${value}`).join(",")}` : "";
}

function writeData(data: unknown, warnings: Warnings): string {
  if (typeof data === "string" && !/['\\\p{Cc}\p{Cs}]/u.test(data)) return `'${data}'`;
  warnOfNonFinite(data, warnings, "data");
  // NoFlo takes a bare `true` for a node's name. After a tab it is JSON there too.
  return typeof data === "boolean" ? `\t${data}` : stringifyJson(data);
}

const innerPort = (end: CompactEnd): string => end.portName ?? end.portId;

function portNames({ connections, inports, outports }: CompactGraph): string[] {
  const exposed = [...Object.entries(inports), ...Object.entries(outports)];
  return [
    ...connections.flatMap((each) =>
      each.from && !("data" in each) ? [each.from.portId, each.to.portId] : [each.to.portId],
    ),
    ...exposed.flatMap(([name, end]) => [name, innerPort(end)]),
  ];
}

/** Standard .fbp, which NoFlo's tools read too. */
export function writeFbp(graph: CompactGraph, warnings: Warnings): string {
  warnOfLosses(graph, CAPACITY, warnings);
  const processes = Object.entries(graph.processes);
  const nodes = new Spelling("node", Object.keys(graph.processes), NODE_RULES);
  const components = new Spelling(
    "component",
    processes.map(([, node]) => node.component),
    COMPONENT_RULES,
  );
  const ports = new Spelling(
    "port",
    portNames(graph),
    graph.caseSensitive ? EXACT_PORT_RULES : FOLDED_PORT_RULES,
  );
  const spellings = [nodes, components, ports];
  for (const name of spellings.flatMap(({ replaced }) => replaced)) {
    warnings.add(".fbp cannot spell these names, so other tools will see stand-ins", name);
  }

  const port = ({ portId, index }: CompactEnd): string =>
    ports.of(portId) + (index === undefined ? "" : `[${index}]`);
  const exposed = (keyword: string, ends: Record<string, CompactEnd>): string[] =>
    Object.entries(ends).map(
      ([name, end]) => `${keyword}=${nodes.of(end.nodeId)}.${ports.of(innerPort(end))}:${ports.of(name)}`,
    );
  const sections = [
    [
      ...Object.entries(graph.properties).flatMap(([key, value]) => annotation(key, value) ?? []),
      // An empty file would not be recognised.
      ...(graph.caseSensitive || processes.length === 0
        ? [`# @caseSensitive ${graph.caseSensitive ?? false}`]
        : []),
      ...spellings.flatMap(({ comments }) => comments),
    ],
    [...exposed("INPORT", graph.inports), ...exposed("OUTPORT", graph.outports)],
    processes.map(
      ([id, node]) => `${nodes.of(id)}(${components.of(node.component)}${writeMetadata(node.metadata)})`,
    ),
    graph.connections.map(({ from, to, data }) => {
      const source =
        from && data === undefined ? `${nodes.of(from.nodeId)} ${port(from)}` : writeData(data, warnings);
      return `${source} -> ${port(to)} ${nodes.of(to.nodeId)}`;
    }),
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}
