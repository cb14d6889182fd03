import { type GraphNode, ReflowError } from "#graph";
import { describePath, quote, Shape } from "#graph/internal";
import { undelayedCycle } from "../stepped/circuit.js";
import type { ReadGraph } from "./check-ports.js";

type NodeTest = (node: GraphNode) => boolean;

function checkCycles(
  { store, top, prefix, findings }: ReadGraph,
  stepped: boolean,
  isSubgraph: NodeTest,
): void {
  const undelayed = store.connections.items().filter(({ metadata }) => metadata?.delay !== true);
  const { cycles, vertices } = new Shape(store.nodes.items(), undelayed);
  for (const cycle of cycles) {
    // The delay may be inside a subgraph.
    const cannotStep = stepped && !cycle.path.some((id) => isSubgraph(vertices.get(id)?.node as GraphNode));
    const path = cycle.path.map((id) => prefix + id);
    const others = cycle.nodes.length - (path.length - 1);
    const more =
      others > 0 ? `, with other loops through ${others} more ${others === 1 ? "node" : "nodes"}` : "";
    const error = cannotStep
      ? undelayedCycle(path)
      : new ReflowError("CYCLE", `there is a cycle: ${describePath(path, quote)}${more}`, {
          hint: "a network can run it, if some node stops packets from going round for ever",
        });
    findings.cycle(
      top.at("processes", cycle.path[0] as string),
      error,
      path,
      cannotStep ? "error" : "warning",
    );
  }
}

function checkOrphans({ store, top, prefix, findings }: ReadGraph): void {
  const nodes = store.nodes.items();
  for (const { id } of nodes.length > 1 ? nodes.filter((node) => !store.isAttached(node.id)) : []) {
    const error = new ReflowError(
      "ORPHAN",
      `node ${quote(prefix + id)} is an orphan: nothing is connected to it`,
      {
        hint: "connect it, or remove it",
      },
    );
    findings.warning(top.at("processes", id), error, [prefix + id]);
  }
}

function checkGroups({ store, top, findings }: ReadGraph): void {
  const ids = new Set(store.nodes.items().map((node) => node.id));
  for (const [position, group] of store.allGroups().entries()) {
    for (const [index, id] of group.nodes.entries()) {
      if (ids.has(id)) continue;
      const error = new ReflowError(
        "NODE_UNKNOWN",
        `group ${quote(group.id)} lists ${quote(id)}, which is no node`,
        {
          hint: "take it out of the group",
        },
      );
      findings.warning(top.at("groups", position, "nodes", index), error);
    }
  }
}

function checkAlone({ store, top, findings }: ReadGraph): void {
  const field = ["external_connections", "required_interfaces"].find(
    (name) => Object.keys(store.otherFields[name] ?? {}).length > 0,
  );
  if (field === undefined) return;
  const error = new ReflowError("COMPOSITION_INVALID", `${field} has no effect in a graph that runs alone`, {
    hint: "name the folder of its workspace instead of the file",
  });
  findings.warning(top.at(field), error);
}

/** The checks that need no templates. */
export function checkShape(graph: ReadGraph, stepped: boolean, isSubgraph: NodeTest): void {
  checkCycles(graph, stepped, isSubgraph);
  checkOrphans(graph);
  checkGroups(graph);
  checkAlone(graph);
}
