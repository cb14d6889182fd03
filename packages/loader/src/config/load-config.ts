import { defaultRegistry, type NetworkConfig, type TemplateRegistry } from "#core";
import type { Graph } from "#graph";
import { checkOptionNames } from "#graph/internal";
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
  return { config, warnings };
}
