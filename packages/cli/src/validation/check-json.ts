import { type GraphProblem, type NetworkConfig, TemplateRegistry, validateGraph } from "#core";
import { Graph, ReflowError } from "#graph";
import { describePack } from "#loader";
import { findGraphPacks } from "#registry/internal";
import { type ConfigOptions, configFor } from "../run-config.js";
import { problemOf } from "./placed.js";

export interface CheckOptions extends ConfigOptions {
  pack?: string[];
  stepped?: boolean;
}

function loadable(json: object): Graph | undefined {
  try {
    return Graph.fromJson(json);
  } catch {
    return undefined;
  }
}

/** Validates a graph against the packs and the config that a run with these options would have. */
export async function checkJson(
  json: Record<string, unknown>,
  folder: string,
  options: CheckOptions,
): Promise<GraphProblem[]> {
  const registry = new TemplateRegistry();
  const given = [];
  for (const source of new Set(options.pack)) given.push(await describePack(source, registry));
  const problems: GraphProblem[] = [];
  try {
    for (const found of await findGraphPacks(json.properties, folder, given))
      if (typeof found === "string" || found instanceof Uint8Array) await describePack(found, registry);
  } catch (error) {
    if (!(error instanceof ReflowError)) throw error;
    problems.push(problemOf(error, ["properties", "packs"]));
  }
  // Settings are matched to nodes, which needs only those.
  const nodes = loadable({ processes: json.processes, properties: json.properties });
  let config: NetworkConfig | undefined;
  try {
    config = nodes && (await configFor(nodes, options, registry));
  } catch (error) {
    if (!(error instanceof ReflowError) || error.code === "USAGE") throw error;
    problems.push(problemOf(error));
  }
  return [
    ...problems,
    ...(await validateGraph(json, { registry, config, stepped: options.stepped })).problems,
  ];
}
