import { Graph, type Metadata, ReflowError } from "#graph";
import { embeddedGraphs, errorAt, isRecord, quote, suggestName } from "#graph/internal";
import { checkNetworkId } from "../addresses.js";
import { invalidOption } from "../errors.js";
import { matchesPattern } from "../names/patterns.js";

/** The network of the process that runs the graph. */
export const HOME = "local";

/** By node id or pattern, the network that the node runs on. A subgraph stands for its nodes. */
export type Placement = Readonly<Record<string, string>>;

type Lookup = (component: string) => object | undefined;

function placementIn(metadata: Metadata | null, what: string): string | undefined {
  try {
    return metadata?.placement === undefined ? undefined : checkNetworkId(metadata.placement);
  } catch (error) {
    throw errorAt(`the placement of ${what}`, error, "OPTION_INVALID");
  }
}

function groupPlacements(graph: Graph): Map<string, string> {
  const placed = new Map<string, string>();
  for (const { id, nodes, metadata } of graph.groups()) {
    const network = placementIn(metadata, `group ${quote(id)}`);
    for (const node of network === undefined ? [] : nodes) {
      if ((placed.get(node) ?? network) !== network)
        throw invalidOption(
          `node ${quote(node)} is in groups that are placed on different networks`,
          "keep it in one",
        );
      placed.set(node, network as string);
    }
  }
  return placed;
}

/** What the graph itself says, by the ids that its nodes have once it is flat. The graph must flatten. */
export function ownPlacement(graph: Graph): Map<string, string> {
  const homes = new Map<string, string>();
  const parsed = new Map<object, Graph>();
  const visit = (inner: Graph, prefix: string, usual: string | undefined, outer: Lookup): void => {
    const [embedded, ofGroups] = [embeddedGraphs(inner.properties()), groupPlacements(inner)];
    const lookup: Lookup = (component) => embedded.get(component) ?? outer(component);
    for (const { id, component, metadata } of inner.nodes()) {
      const network = placementIn(metadata, `node ${quote(prefix + id)}`) ?? ofGroups.get(id) ?? usual;
      const json = lookup(component);
      if (network !== undefined) homes.set(json ? `${prefix}${id}/(errors)` : prefix + id, network);
      if (json && !parsed.has(json)) parsed.set(json, Graph.fromJson(json));
      if (json) visit(parsed.get(json) as Graph, `${prefix}${id}/`, network, lookup);
    }
  };
  visit(graph, "", undefined, () => undefined);
  return homes;
}

/** Lays `placement` over `homes`. A later entry outranks an earlier one. */
export function applyPlacement(
  homes: Map<string, string>,
  ids: readonly string[],
  placement: Placement,
): void {
  if (!isRecord(placement))
    throw invalidOption("placement must be an object", 'write it as { node: "network" }');
  for (const [pattern, network] of Object.entries(placement)) {
    const meant = ids.filter((id) => matchesPattern(pattern, id) || matchesPattern(`${pattern}/*`, id));
    checkNetworkId(network);
    for (const id of meant) homes.set(id, network);
    if (meant.length > 0) continue;
    throw new ReflowError("NODE_UNKNOWN", `there is no node ${quote(pattern)} to place`, {
      hint: suggestName(pattern, ids, "nodes"),
    });
  }
}
