import { copyJson } from "./json-value.js";
import type { GraphEnd, GraphJson } from "./model.js";
import { makeEnd, storableData } from "./records.js";
import type { GraphStore, Side } from "./store.js";

export function exposedPorts(store: GraphStore, side: Side): Record<string, GraphEnd> {
  return Object.fromEntries(store.exposed[side].items().map(({ name, end }) => [name, end]));
}

export function writeGraph(store: GraphStore): GraphJson {
  const copyEach = <T>(entries: [string, T][]): Record<string, T> =>
    Object.fromEntries(entries.map(([key, item]) => [key, copyJson(item)]));
  const initials = store.initials.items().map((initial) => ({ from: makeEnd("", ""), ...initial }));
  return {
    caseSensitive: store.caseSensitive,
    properties: copyJson(store.properties),
    processes: copyEach(store.nodes.items().map((node) => [node.id, node])),
    connections: [...store.connections.items(), ...initials].map(copyJson),
    inports: copyEach(Object.entries(exposedPorts(store, "inport"))),
    outports: copyEach(Object.entries(exposedPorts(store, "outport"))),
    groups: store.allGroups().map(copyJson),
    ...copyJson(store.otherFields),
  };
}

/** JSON spells NaN and infinity as null, and an initial packet whose `data` is null would be read as a connection. */
export function withoutNonFinitePackets(json: GraphJson): GraphJson {
  const isLost = (data: unknown): boolean => typeof data === "number" && !Number.isFinite(data);
  return {
    ...json,
    connections: json.connections.map((each) =>
      isLost(each.data) ? { ...each, data: storableData(null) } : each,
    ),
  };
}
