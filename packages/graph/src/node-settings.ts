import { isRecord } from "./json-value.js";
import type { GraphNode, Metadata } from "./model.js";

export interface NodeSettings {
  readonly config: Metadata;
  /** Whether `config` is a node's whole metadata, in which editors also keep positions and labels. */
  readonly configIsMetadata: boolean;
  readonly policy: Metadata | undefined;
}

/** What a node's metadata says about how it runs. */
export function settingsOf({ metadata }: Pick<GraphNode, "metadata">): NodeSettings {
  // A layout keeps a position under `$position` where `x` and `y` would be config.
  const { policy, $position: _, ...rest } = metadata ?? {};
  const hasPolicy = isRecord(policy);
  const ownConfig = isRecord(rest.config) ? rest.config : undefined;
  return {
    config: ownConfig ?? (hasPolicy || policy === undefined ? rest : { ...rest, policy }),
    configIsMetadata: !ownConfig,
    policy: hasPolicy ? policy : undefined,
  };
}

/** The metadata with its config replaced, wherever it keeps that. */
export function withConfig(node: Pick<GraphNode, "metadata">, config: Metadata): Metadata {
  return settingsOf(node).configIsMetadata ? { ...node.metadata, ...config } : { ...node.metadata, config };
}
