import { defaultRegistry, type NetworkConfig, type TemplateRegistry } from "#core";
import { configSchemas } from "#core/internal";
import type { Graph } from "#graph";
import { checkOptionNames, quote, suggestName } from "#graph/internal";
import { mergeConfigs, readConfigFiles } from "./config-files.js";
import { readAssignments, readVariables } from "./text-settings.js";

/** From the weakest on: `files`, `profile`, `env`, `set`. */
export interface ConfigSources {
  /** JSON, YAML or TOML. A later one outranks an earlier one. */
  files?: readonly string[] | undefined;
  /** One of the files' `profiles`. */
  profile?: string | undefined;
  /** Variables such as `REFLOW_NODE__KEY`. By default, the process's. */
  env?: Readonly<Record<string, string | undefined>> | undefined;
  /** The default is `REFLOW_`. */
  envPrefix?: string | undefined;
  /** Each as `node.key=value`. */
  set?: readonly string[] | undefined;
  /** Where the graph's templates are. Their schemas say whether a value is text or a number. */
  registry?: TemplateRegistry | undefined;
}

const MOST_SUBGRAPHS_SEARCHED = 10_000;

/** A file may serve several graphs, so this is no error. */
function unusedDefaults(
  { defaults = {} }: NetworkConfig,
  graph: Graph,
  registry: TemplateRegistry,
): string[] {
  if (Object.keys(defaults).length === 0) return [];
  let searched = 0;
  const schemas = [
    ...new Set(configSchemas(graph, registry, () => searched++ < MOST_SUBGRAPHS_SEARCHED).values()),
  ];
  const known = new Set(schemas.flatMap((schema) => Object.keys(schema?.properties ?? {})));
  return Object.keys(defaults)
    .filter((key) => !known.has(key))
    .map(
      (key) => `no node's schema has the key ${quote(key)} of defaults; ${suggestName(key, known, "keys")}`,
    );
}

/** Gathers a graph's config from outside it, for the `config` option of a network or of `validateGraph`. */
export async function loadConfig(
  graph: Graph,
  sources: ConfigSources = {},
): Promise<{ config: NetworkConfig; warnings: string[] }> {
  checkOptionNames(
    sources,
    ["files", "profile", "env", "envPrefix", "set", "registry"],
    "loadConfig's options",
  );
  const {
    files = [],
    profile,
    env = process.env,
    envPrefix = "REFLOW_",
    set = [],
    registry = defaultRegistry,
  } = sources;
  const warnings: string[] = [];
  const config = mergeConfigs([
    await readConfigFiles(files, profile),
    ...readVariables(env, envPrefix, { graph, registry }, warnings),
    ...readAssignments(set, { graph, registry }),
  ]);
  return { config, warnings: [...warnings, ...unusedDefaults(config, graph, registry)] };
}
