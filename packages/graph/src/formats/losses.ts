import { isRecord } from "../json-value.js";
import { GRAPH_FIELDS, type Metadata } from "../model.js";
import type { CompactEnd, CompactGraph } from "./compact.js";
import type { Warnings } from "./warnings.js";

type Test = (key: string, value: unknown) => boolean;

/** What a format has room for, beyond nodes, connections, initial packets and exposed ports. */
export interface Capacity {
  readonly name: string;
  readonly property: Test;
  readonly nodeMetadata: Test;
  readonly connectionMetadata: Test;
  readonly groups: boolean;
  readonly caseSensitive: boolean;
}

const END_FIELDS = ["nodeId", "portId", "portType", "metadata"];
const nothing: Test = () => false;

/** Warns of all that the graph has and the format has no room for. */
export function warnOfLosses(graph: CompactGraph, capacity: Capacity, warnings: Warnings): void {
  const lose = (what: string, name?: string): void =>
    warnings.add(`${capacity.name} leaves out ${what}`, name);
  const loseKeys = (what: string, record: Metadata | undefined, carried: Test): void => {
    for (const [key, value] of Object.entries(record ?? {})) if (!carried(key, value)) lose(what, key);
  };
  const loseFields = (record: Metadata, known: readonly string[]): void =>
    loseKeys("these fields", record, (key) => known.includes(key));
  const loseOfEnd = (end: CompactEnd, name: string, alsoCarried: string): void => {
    if (end.portType) lose("the types of these ports", name);
    loseKeys("this metadata of ports", end.metadata as Metadata | undefined, nothing);
    loseFields(end, [...END_FIELDS, alsoCarried]);
  };

  if (graph.caseSensitive && !capacity.caseSensitive) lose("these fields", "caseSensitive");
  loseFields(graph, GRAPH_FIELDS);
  loseKeys("these properties", graph.properties, capacity.property);
  for (const [id, node] of Object.entries(graph.processes)) {
    for (const [key, value] of Object.entries(node.metadata ?? {})) {
      const isEmptyConfig = key === "config" && isRecord(value) && Object.keys(value).length === 0;
      if (isEmptyConfig || capacity.nodeMetadata(key, value)) continue;
      if (key === "config" || key === "policy") lose(`the ${key} of these nodes`, id);
      else lose("this metadata of nodes", key);
    }
    loseFields(node, ["component", "metadata"]);
  }
  for (const connection of graph.connections) {
    const { from, to, metadata } = connection;
    const isInitial = "data" in connection;
    for (const end of from && !isInitial ? [from, to] : [to])
      loseOfEnd(end, `${end.nodeId}.${end.portId}`, "index");
    loseKeys("this metadata of connections", metadata, isInitial ? nothing : capacity.connectionMetadata);
    loseFields(connection, ["from", "to", "data", "metadata"]);
  }
  for (const ports of [graph.inports, graph.outports]) {
    for (const [name, end] of Object.entries(ports)) {
      // `portName` is the node's port. The Rust Reflow then repeats the exposed name as `portId`.
      if (end.portName !== undefined && end.portId !== name) lose("these fields", "portId");
      loseOfEnd(end, name, "portName");
    }
  }
  for (const group of graph.groups) {
    if (capacity.groups) {
      loseKeys("this metadata of groups", group.metadata, nothing);
      loseFields(group, ["id", "nodes", "metadata"]);
    } else {
      lose("these groups", group.id);
    }
  }
}

/** YAML and code can give a graph numbers that JSON cannot spell. */
export function warnOfNonFinite(value: unknown, warnings: Warnings, key = ""): void {
  if (typeof value === "number" && !Number.isFinite(value)) {
    warnings.add("JSON has no NaN or infinity, so these fields get null", key);
  } else if (Array.isArray(value)) {
    for (const item of value) warnOfNonFinite(item, warnings, key);
  } else if (typeof value === "object" && value !== null) {
    for (const [name, item] of Object.entries(value)) warnOfNonFinite(item, warnings, name);
  }
}
