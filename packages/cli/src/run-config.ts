import type { NetworkConfig, NetworkOptions, TemplateRegistry } from "#core";
import { DEFAULT_HOST, defaultResolvers } from "#core/internal";
import type { Graph } from "#graph";
import { loadConfig, loadRuntimeFile, type RuntimeSettings, secretsFromFolder } from "#loader";
import { showWarnings } from "./program.js";

export interface ConfigOptions {
  config?: string[];
  profile?: string;
  set?: string[];
  envPrefix?: string;
}

export interface HostOptions {
  runtime?: string;
  secretsDir?: string;
}

export async function configFor(
  graph: Graph,
  options: ConfigOptions,
  registry?: TemplateRegistry,
): Promise<NetworkConfig> {
  const { config: files, profile, set, envPrefix } = options;
  const { config, warnings } = await loadConfig(graph, { files, profile, set, envPrefix, registry });
  showWarnings(warnings);
  return config;
}

/** What the operator decides, whatever the graph and its config say. */
export async function hostSettings({
  runtime,
  secretsDir,
}: HostOptions): Promise<{ network: NetworkOptions; poolSize: number | undefined }> {
  const { inboxSize, poolSize, permissions }: Partial<RuntimeSettings> =
    runtime === undefined ? {} : await loadRuntimeFile(runtime);
  const fromEnv = defaultResolvers(permissions ?? DEFAULT_HOST.permissions);
  const secrets = secretsDir === undefined ? fromEnv : [secretsFromFolder(secretsDir), ...fromEnv];
  return { network: { inboxSize, permissions, secrets }, poolSize };
}
