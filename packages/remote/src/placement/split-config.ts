import type { Config, NetworkConfig } from "#core";
import { checkNetworkConfig } from "#core/internal";
import { isRecord, mergeDeep } from "#graph/internal";
import { HOME } from "./homes.js";
import type { PlacementPlan } from "./plan.js";

/** The plan's graph is flat, so what the config says of a subgraph's node is said of the nodes inside. */
function flatNodes(nodes: Readonly<Record<string, Config>>, ids: readonly string[]): [string, Config][] {
  const flat = new Map<string, Config>();
  const add = (id: string, config: Config): void => {
    const isSubgraph = !ids.includes(id) && ids.some((each) => each.startsWith(`${id}/`));
    if (!isSubgraph) flat.set(id, mergeDeep(flat.get(id) ?? {}, config));
    else
      for (const [inner, value] of Object.entries(config))
        add(`${id}/${inner}`, isRecord(value) ? value : {});
  };
  // What is said of a node itself outranks what is said through its subgraph.
  for (const [id, config] of Object.entries(nodes).sort(([a], [b]) => a.length - b.length)) add(id, config);
  return [...flat];
}

/** Each network gets the config of its own nodes and templates. What fits no node stays here, and is reported here. */
export function splitConfig(
  config: NetworkConfig,
  { homes, parts }: PlacementPlan,
): (network: string) => NetworkConfig {
  const { defaults, templates = {}, nodes = {}, policies = {} } = checkNetworkConfig(config);
  const ids = Object.keys(homes);
  const homeOf = (id: string): string => {
    const outer = Object.hasOwn(homes, id) ? id : ids.find((each) => id.startsWith(`${each}/`));
    return outer === undefined ? HOME : (homes[outer] as string);
  };
  const usersOf = (template: string): string[] => {
    const users = parts.filter(({ graph, hosted }) =>
      [...graph.nodes(), ...hosted].some(({ component }) => component === template),
    );
    return users.length > 0 ? users.map(({ network }) => network) : [HOME];
  };
  const byNode = flatNodes(nodes, ids);
  return (network) => ({
    defaults,
    templates: Object.fromEntries(Object.entries(templates).filter(([id]) => usersOf(id).includes(network))),
    nodes: Object.fromEntries(byNode.filter(([id]) => homeOf(id) === network)),
    policies: Object.fromEntries(Object.entries(policies).filter(([id]) => homeOf(id) === network)),
  });
}
