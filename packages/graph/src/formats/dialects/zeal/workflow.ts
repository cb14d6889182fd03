import { ReflowError } from "../../../error.js";
import { parseJson } from "../../../json-text.js";
import { isRecord } from "../../../json-value.js";
import { quote } from "../../../near-names.js";
import type { JsonPath } from "../../../place.js";
import { describePlace, type Locate } from "../../places.js";
import { JSON_PROPERTY } from "./json-property.js";

// Zeal saves a workflow in one form, and the Rust Reflow's routes take another, in snake_case. Both are read as this.

type Fields = Record<string, unknown>;

export interface ZealEnd {
  readonly nodeId: string;
  readonly portId: string;
}

export interface ZealNode {
  readonly id: string;
  readonly path: JsonPath;
  /** Without Zeal's namespace. Empty for a subgraph. */
  readonly template: string;
  readonly graphId: string | undefined;
  readonly title: unknown;
  readonly position: Fields;
  readonly inports: readonly string[];
  readonly outports: readonly string[];
  readonly config: Fields;
}

export interface ZealGraph {
  readonly id: string;
  readonly path: JsonPath;
  readonly name: string;
  readonly isMain: boolean;
  readonly nodes: readonly ZealNode[];
  readonly connections: readonly { readonly from: ZealEnd; readonly to: ZealEnd; readonly path: JsonPath }[];
  readonly groups: readonly { readonly id: string; readonly nodes: unknown; readonly title: unknown }[];
}

const fieldsOf = (value: unknown): Fields => (isRecord(value) ? value : {});
const textOr = (value: unknown, otherwise: string): string => (typeof value === "string" ? value : otherwise);

export class WorkflowReader {
  readonly #locate: Locate;

  constructor(locate: Locate) {
    this.#locate = locate;
  }

  problem(path: JsonPath, summary: string, hint?: string): ReflowError {
    return new ReflowError("GRAPH_INVALID", `${summary} (${describePlace(this.#locate(path))})`, { hint });
  }

  graphs(workflow: Fields): ZealGraph[] {
    const graphs = this.#each(workflow, [], "graphs", (fields, path) => this.#graph(fields, path));
    if (graphs.length === 0) throw this.problem(["graphs"], "the Zeal workflow has no graph");
    return this.#distinct(graphs, "graphs");
  }

  #graph(graph: Fields, path: JsonPath): ZealGraph {
    const id = this.#name(graph.id, path, "a graph's id");
    return {
      id,
      path,
      name: textOr(graph.name, id),
      isMain: (graph.isMain ?? graph.is_main) === true,
      nodes: this.#distinct(
        this.#each(graph, path, "nodes", (node, at) => this.#node(node, at)),
        "nodes",
      ),
      connections: this.#each(graph, path, "connections", ({ source, target, from, to }, at) => ({
        from: this.#end(source ?? from, at),
        to: this.#end(target ?? to, at),
        path: at,
      })),
      groups: this.#each(graph, path, "groups", (group, at) => ({
        id: this.#name(group.id, at, "a group's id"),
        nodes: group.nodeIds ?? group.node_ids ?? group.nodes,
        title: group.title ?? group.name,
      })),
    };
  }

  #node(node: Fields, path: JsonPath): ZealNode {
    const all = { ...fieldsOf(node.metadata), ...node };
    const id = this.#name(all.id, path, "a node's id");
    const graphId = all.graphId ?? all.graph_id ?? undefined;
    const template = all.templateId ?? all.template_id ?? all.node_type ?? all.type;
    const ports = this.#each(all, path, "ports", (port) => ({
      id: this.#name(port.id, path, "a port's id"),
      side: port.type ?? port.port_type,
    }));
    const side = (wanted: string): string[] =>
      ports.filter((port) => port.side === wanted).map((port) => port.id);
    return {
      id,
      path,
      template:
        graphId === undefined
          ? this.#name(template, path, "a node's template").replace(/^[^/]*\/(?=.)/, "")
          : "",
      graphId: graphId === undefined ? undefined : this.#name(graphId, path, "a node's graphId"),
      title: all.title,
      position: fieldsOf(all.position),
      inports: side("input"),
      outports: side("output"),
      config: this.#config(fieldsOf(all.propertyValues ?? all.property_values), id, path),
    };
  }

  /** A property that has been cleared in Zeal is null, or for JSON an empty text. */
  #config(values: Fields, node: string, path: JsonPath): Fields {
    const settings = Object.entries(values).flatMap(([key, value]) => {
      if (!key.endsWith(JSON_PROPERTY)) return value === null ? [] : [[key, value]];
      const name = key.slice(0, -JSON_PROPERTY.length);
      try {
        if (typeof value !== "string") return value === null ? [] : [[name, value]];
        return value.trim() === "" ? [] : [[name, parseJson(value)]];
      } catch (error) {
        const { summary, hints } = error as ReflowError;
        throw this.problem(path, `node ${quote(node)}, property ${quote(name)}: ${summary}`, hints[0]);
      }
    });
    return Object.fromEntries(settings);
  }

  #end(value: unknown, path: JsonPath): ZealEnd {
    const end = fieldsOf(value);
    return {
      nodeId: this.#name(end.nodeId ?? end.node_id, path, "a connection's node"),
      portId: this.#name(end.portId ?? end.port_id, path, "a connection's port"),
    };
  }

  #name(value: unknown, path: JsonPath, what: string): string {
    if (typeof value === "string" && value !== "") return value;
    throw this.problem(path, `${what} must be a non-empty string`);
  }

  #each<Item>(
    owner: Fields,
    path: JsonPath,
    key: string,
    read: (item: Fields, path: JsonPath) => Item,
  ): Item[] {
    const items = owner[key] ?? [];
    if (!Array.isArray(items) || !items.every(isRecord))
      throw this.problem([...path, key], `${key} must be an array of objects`);
    return items.map((item, index) => read(item, [...path, key, index]));
  }

  #distinct<Item extends { id: string; path: JsonPath }>(items: Item[], what: string): Item[] {
    const seen = new Set<string>();
    const repeat = items.find(({ id }) => seen.size === seen.add(id).size);
    if (repeat) throw this.problem(repeat.path, `two ${what} have the id ${quote(repeat.id)}`);
    return items;
  }
}
