import { errorAt } from "../error.js";
import { Graph } from "../graph.js";
import { isRecord } from "../json-value.js";
import type { GraphJson } from "../model.js";
import { quote } from "../near-names.js";
import { checkName, invalid } from "../records.js";

/** A graph that another one names. */
export interface GraphReference {
  readonly name: string;
  readonly namespace: string | undefined;
}

export interface Dependency extends GraphReference {
  readonly range: string | undefined;
  readonly required: boolean;
}

export interface ExternalConnection {
  readonly label: string;
  readonly target: GraphReference;
  readonly from: { readonly node: string; readonly port: string };
  readonly to: { readonly node: string; readonly port: string };
}

export interface Interface {
  readonly id: string;
  readonly node: string;
  readonly port: string;
  readonly dataType: string | undefined;
  readonly required: boolean;
}

/** One graph of a composition, with what it says about the others. */
export interface Member {
  readonly json: GraphJson;
  readonly label: string;
  readonly name: string;
  readonly namespace: string;
  readonly version: string | undefined;
  readonly dependencies: readonly Dependency[];
  readonly externals: readonly ExternalConnection[];
  readonly provides: readonly Interface[];
  readonly requires: readonly Interface[];
}

/** The fields of one entry. Errors name its place. */
export class Entry {
  readonly place: string;
  readonly fields: Record<string, unknown>;

  constructor(value: unknown, place: string) {
    if (!isRecord(value)) throw invalid(place, "an object");
    this.place = place;
    this.fields = value;
  }

  static list(value: unknown, place: string): Entry[] {
    if (!Array.isArray(value ?? [])) throw invalid(place, "an array");
    return ((value ?? []) as unknown[]).map((item, index) => new Entry(item, `${place}[${index}]`));
  }

  name(key: string): string {
    return checkName(this.fields[key], `${this.place}.${key}`);
  }

  optionalName(key: string): string | undefined {
    return (this.fields[key] ?? "") === "" ? undefined : this.name(key);
  }

  get required(): boolean {
    const required = this.fields.required ?? true;
    if (typeof required !== "boolean") throw invalid(`${this.place}.required`, "true or false");
    return required;
  }
}

/** `properties.dependencies` is a list of names, or an object of version ranges by name. */
function plainDependencies(value: unknown): Dependency[] {
  const place = "properties.dependencies";
  const dependency = (name: unknown, range?: unknown): Dependency => ({
    name: checkName(name, `each of ${place}`),
    range: range === undefined ? undefined : checkName(range, `${place}[${quote(name)}]`),
    namespace: undefined,
    required: true,
  });
  if (Array.isArray(value)) return value.map((name) => dependency(name));
  if (isRecord(value)) return Object.entries(value).map(([name, range]) => dependency(name, range));
  throw invalid(place, "an array of names");
}

function interfaces(value: unknown, place: string): Interface[] {
  return Object.entries(new Entry(value ?? {}, place).fields).map(([key, fields]) => {
    const entry = new Entry(fields, `${place}[${quote(key)}]`);
    return {
      id: entry.optionalName("interfaceId") ?? key,
      node: entry.name("processName"),
      port: entry.name("portName"),
      dataType: entry.optionalName("dataType"),
      required: entry.required,
    };
  });
}

function read(json: GraphJson): Member {
  const properties = new Entry(json.properties, "properties");
  const name =
    properties.optionalName("name") ?? properties.optionalName("namespace") ?? properties.name("name");
  const declared = Entry.list(json.graph_dependencies, "graph_dependencies").map((entry) => ({
    name: entry.name("graphName"),
    namespace: entry.optionalName("namespace"),
    range: entry.optionalName("versionConstraint"),
    required: entry.required,
  }));
  const plain = plainDependencies(json.properties.dependencies ?? []);
  return {
    json,
    label: `graph ${quote(name)}`,
    name,
    namespace: properties.optionalName("namespace") ?? name,
    version: properties.optionalName("version"),
    dependencies: [
      ...declared,
      ...plain.filter((one) => one.range || !declared.some((other) => other.name === one.name)),
    ],
    externals: Entry.list(json.external_connections, "external_connections").map((entry) => ({
      label: entry.optionalName("connectionId")
        ? `connection ${quote(entry.name("connectionId"))}`
        : entry.place,
      target: { name: entry.name("targetGraph"), namespace: entry.optionalName("targetNamespace") },
      from: { node: entry.name("fromProcess"), port: entry.name("fromPort") },
      to: { node: entry.name("toProcess"), port: entry.name("toPort") },
    })),
    provides: interfaces(json.provided_interfaces, "provided_interfaces"),
    requires: interfaces(json.required_interfaces, "required_interfaces"),
  };
}

export function readMember(source: Graph | object | string, index: number): Member {
  let label = `graphs[${index}]`;
  try {
    const graph = source instanceof Graph ? source : Graph.fromJson(source);
    if (graph.name) label = `graph ${quote(graph.name)}`;
    return read(graph.toJson());
  } catch (error) {
    throw errorAt(label, error, "GRAPH_INVALID");
  }
}
