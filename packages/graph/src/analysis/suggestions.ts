import type { Graph } from "../graph.js";
import type { GraphEnd } from "../model.js";
import { quote } from "../near-names.js";
import { formatPortType, type PortType } from "../port-type.js";
import type { Load } from "./costs.js";
import type { RedundantNode } from "./redundancy.js";

export interface Suggestion {
  readonly kind: "parallelise" | "remove" | "type";
  readonly nodes: readonly string[];
  readonly message: string;
}

type Ports = readonly { readonly name: string; readonly type: PortType }[];

/** As much of a `TemplateRegistry` as analysis needs. */
export interface PortCatalog {
  get(id: string): { readonly descriptor: { readonly inports: Ports; readonly outports: Ports } } | undefined;
}

/** More ticks at once help the busiest node until it is no busier than the next. */
export function suggestLanes([busiest, next]: readonly Load[]): Suggestion[] {
  if (!busiest || !next || next.ms === 0 || busiest.ms < 2 * next.ms) return [];
  const times = busiest.ms / next.ms;
  const message =
    `node ${quote(busiest.node)} is ${times.toFixed(1)} times as busy as the next, ${quote(next.node)}; ` +
    `up to ${Math.ceil(times * busiest.lanes)} ticks at once would help: concurrency if it waits, replicas if it computes`;
  return [{ kind: "parallelise", nodes: [busiest.node], message }];
}

export function suggestRemoval({ node, kind, reason }: RedundantNode): Suggestion {
  const proviso = kind === "passthrough" ? "" : ", unless it is there for its effects";
  return { kind: "remove", nodes: [node], message: `node ${quote(node)} could go${proviso}: ${reason}` };
}

export function suggestTypes(graph: Graph, catalog: PortCatalog): Suggestion[] {
  const typeOf = ({ nodeId, portId }: GraphEnd, side: "inports" | "outports"): PortType | undefined => {
    const ports = catalog.get(graph.getNode(nodeId)?.component ?? "")?.descriptor[side];
    return ports?.find(({ name }) => name.toLowerCase() === portId.toLowerCase())?.type;
  };
  const remarkOn = (from: PortType, to: PortType): string | undefined => {
    if (from.type === "integer" && to.type === "float") return "integers beyond 2^53 lose digits";
    if (from.type === "option" && to.type !== "option" && to.type !== "any") return "a null fails the tick";
    if (from.type === "any" && to.type === "array" && to.value.type !== "any")
      return "only a run can tell whether the items fit";
    return undefined;
  };
  return graph.connections().flatMap(({ from, to }): Suggestion[] => {
    const [sent, taken] = [typeOf(from, "outports"), typeOf(to, "inports")];
    const remark = sent && taken && remarkOn(sent, taken);
    if (!remark) return [];
    const message = `node ${quote(from.nodeId)} sends ${formatPortType(sent)} where ${quote(to.nodeId)} takes ${formatPortType(taken)}: ${remark}`;
    return [{ kind: "type", nodes: [from.nodeId, to.nodeId], message }];
  });
}
