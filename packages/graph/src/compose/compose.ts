import { errorAt, ReflowError } from "../error.js";
import { Graph } from "../graph.js";
import { stringifyJson } from "../json-text.js";
import type { GraphJson, Metadata } from "../model.js";
import { quote } from "../near-names.js";
import { checkOptionNames } from "../options.js";
import { checkMetadata, invalid } from "../records.js";
import { embeddedGraphs } from "../subgraphs.js";
import { Members } from "./dependencies.js";
import { linkExternals, linkInterfaces } from "./links.js";
import { Entry, type Member, readMember } from "./member.js";
import { combinedPacks } from "./pack-ranges.js";
import { prefixed } from "./prefix.js";

interface CompositionEnd {
  /** `namespace/node`, or the name of a shared resource. */
  readonly process: string;
  readonly port: string;
}

export interface Composition {
  /** Each goes into its `properties.namespace`, or else into a namespace of its name. */
  readonly graphs: readonly (Graph | object | string)[];
  readonly connections?: readonly { from: CompositionEnd; to: CompositionEnd; metadata?: Metadata | null }[];
  /** Nodes outside every namespace. */
  readonly shared_resources?: readonly { name: string; component: string; metadata?: Metadata | null }[];
  readonly properties?: Metadata;
  readonly case_sensitive?: boolean | null;
}

const MOST_REPORTED = 50;

function report(problems: readonly string[]): void {
  if (problems.length === 0) return;
  const hint = "docs/composition.md describes how graphs are composed";
  if (problems.length === 1) throw new ReflowError("COMPOSITION_INVALID", problems[0] as string, { hint });
  throw new ReflowError("COMPOSITION_INVALID", `the composition has ${problems.length} problems`, {
    hint: problems.slice(0, MOST_REPORTED),
  });
}

/** All the members side by side, each in its namespace. */
function union(members: readonly Member[], composition: Composition, problems: string[]): object {
  const parts = members.map((member) => ({ member, json: prefixed(member.json, `${member.namespace}/`) }));
  const gather = <Item>(
    kind: string,
    entriesOf: (json: GraphJson) => Iterable<readonly [string, Item]>,
  ): Record<string, Item> => {
    const all = new Map<string, { item: Item; member: Member }>();
    for (const { member, json } of parts) {
      for (const [name, item] of entriesOf(json)) {
        const holder = all.get(name);
        const isSame = kind === "subgraph" && stringifyJson(holder?.item) === stringifyJson(item);
        if (holder && !isSame)
          problems.push(`${holder.member.label} and ${member.label} both have a ${kind} ${quote(name)}`);
        else all.set(name, { item, member });
      }
    }
    return Object.fromEntries([...all].map(([name, { item }]) => [name, item]));
  };
  const properties = checkMetadata(composition.properties, "properties") ?? {};
  const subgraphs = {
    ...gather("subgraph", (json) => embeddedGraphs(json.properties)),
    ...Object.fromEntries(embeddedGraphs(properties)),
  };
  return {
    caseSensitive: composition.case_sensitive ?? false,
    properties: {
      ...properties,
      ...combinedPacks([properties, ...members.map(({ json }) => json.properties)]),
      ...(Object.keys(subgraphs).length > 0 && { subgraphs }),
    },
    processes: gather("node", (json) => Object.entries(json.processes)),
    connections: parts.flatMap(({ json }) => json.connections),
    inports: gather("graph inport", (json) => Object.entries(json.inports)),
    outports: gather("graph outport", (json) => Object.entries(json.outports)),
    groups: Object.values(gather("group", (json) => json.groups.map((group) => [group.id, group] as const))),
  };
}

function addOwnParts(graph: Graph, composition: Composition, problems: string[]): void {
  const tryAt = ({ place }: Entry, edit: () => void): void => {
    try {
      edit();
    } catch (error) {
      problems.push(errorAt(place, error, "GRAPH_INVALID").message.replaceAll("\n  ", "; "));
    }
  };
  for (const entry of Entry.list(composition.shared_resources, "shared_resources")) {
    const [name, component] = [entry.name("name"), entry.name("component")];
    tryAt(entry, () => graph.addNode(name, component, entry.fields.metadata as Metadata));
  }
  for (const entry of Entry.list(composition.connections, "connections")) {
    const endAt = (side: string): [string, string] => {
      const end = new Entry(entry.fields[side], `${entry.place}.${side}`);
      return [end.name("process"), end.name("port")];
    };
    const ends = [...endAt("from"), ...endAt("to")] as const;
    tryAt(entry, () => graph.addConnection(...ends, entry.fields.metadata as Metadata));
  }
}

/**
 * Joins graphs into one, and returns its JSON. It checks their dependencies, makes their external connections,
 * connects their interfaces, and reports all that is wrong at once.
 */
export function composeGraphs(composition: Composition): GraphJson {
  const fields = ["graphs", "connections", "shared_resources", "properties", "case_sensitive"];
  checkOptionNames(composition, fields, "a composition");
  if (!Array.isArray(composition.graphs)) throw invalid("graphs", "an array");
  const problems: string[] = [];
  const members = new Members(composition.graphs.map(readMember), problems);
  const graph = Graph.fromJson(union(members.ordered, composition, problems));
  addOwnParts(graph, composition, problems);
  linkExternals(graph, members, problems);
  linkInterfaces(graph, members, problems);
  report(problems);
  return graph.toJson();
}
