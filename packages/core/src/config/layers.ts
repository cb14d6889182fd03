import { ReflowError } from "#graph";
import {
  checkOptionNames,
  isRecord,
  mergeDeep,
  type NodeSettings,
  quote,
  suggestName,
} from "#graph/internal";
import { closedKeys } from "../actors/config.js";
import type { JsonSchema } from "../actors/descriptor.js";
import { unknownTemplate } from "../actors/registry.js";
import type { Config } from "../actors/template.js";
import type { NodePolicy } from "../network/policy.js";
import type { TemplateLookup } from "../network/scope.js";

/** Config from outside a graph. From the weakest on: `defaults`, `templates`, the graph's own, `nodes`. */
export interface NetworkConfig {
  /** For every node whose template has such a key, or has no schema. */
  readonly defaults?: Config | undefined;
  /** By template id. */
  readonly templates?: Readonly<Record<string, Config>> | undefined;
  /** By node id. A node inside a subgraph is `outer/inner`. */
  readonly nodes?: Readonly<Record<string, Config>> | undefined;
  /** By node id, laid over the node's own policy. */
  readonly policies?: Readonly<Record<string, NodePolicy>> | undefined;
}

export function checkNetworkConfig(config: NetworkConfig): NetworkConfig {
  checkOptionNames(config, ["defaults", "templates", "nodes", "policies"], "the config");
  const check = (value: unknown, name: string): object => {
    if (isRecord(value)) return value;
    throw new ReflowError("CONFIG_INVALID", `${name} must be an object of keys and values`, {
      hint: "docs/config.md describes config",
    });
  };
  check(config.defaults ?? {}, "defaults");
  for (const part of ["templates", "nodes", "policies"] as const) {
    for (const [id, value] of Object.entries(check(config[part] ?? {}, part)))
      check(value, `${part}[${quote(id)}]`);
  }
  return config;
}

function only(config: Config, schema: JsonSchema | null): Config {
  const known = isRecord(schema?.properties) ? schema.properties : {};
  return Object.fromEntries(Object.entries(config).filter(([key]) => Object.hasOwn(known, key)));
}

/** Works out each node's config, and notes which parts of the outside config no node has asked for. */
export class ConfigLayers {
  readonly #defaults: Config | undefined;
  readonly #templates: Map<string, Config>;
  readonly #nodes: Map<string, Config>;
  readonly #policies: Map<string, NodePolicy>;
  readonly #unusedNodes: Set<string>;
  /** For hints, and only while there may be something to hint at. */
  readonly #seenNodes: string[] = [];

  constructor(config: NetworkConfig = {}) {
    const { defaults, templates = {}, nodes = {}, policies = {} } = checkNetworkConfig(config);
    this.#defaults = defaults;
    this.#templates = new Map(Object.entries(templates));
    this.#nodes = new Map(Object.entries(nodes));
    this.#policies = new Map(Object.entries(policies));
    this.#unusedNodes = new Set([...this.#nodes.keys(), ...this.#policies.keys()]);
  }

  /** `fromOuter` is what the config of the subgraph's node says about this one. */
  configOf(
    id: string,
    node: Pick<NodeSettings, "config" | "configIsMetadata"> & { readonly component: string },
    template: { readonly descriptor: { readonly config: JsonSchema | null } },
    fromOuter: unknown,
  ): Config {
    const schema = template.descriptor.config;
    const own = node.configIsMetadata && closedKeys(schema) ? only(node.config, schema) : node.config;
    const defaults = "create" in template ? this.#defaults : undefined;
    const layers = [
      defaults && schema ? only(defaults, schema) : defaults,
      this.#templates.get(node.component),
      own,
      fromOuter,
      this.#nodes.get(id),
    ];
    if (this.#unusedNodes.size > 0 && !this.#unusedNodes.delete(id)) this.#seenNodes.push(id);
    return layers.filter(isRecord).reduce((base, layer) => mergeDeep(base, layer));
  }

  policyOf(id: string, own: NodePolicy | undefined): NodePolicy | undefined {
    const changes = this.#policies.get(id);
    return changes ? mergeDeep({ ...own }, { ...changes }) : own;
  }

  /** Whether any node inside this subgraph has config of its own here. */
  reachesInto(prefix: string): boolean {
    return [...this.#nodes.keys(), ...this.#policies.keys()].some((id) => id.startsWith(prefix));
  }

  /** Call it once every node has been seen. A misspelt name must not pass in silence. */
  leftOver(templates: TemplateLookup): ReflowError[] {
    const seen = this.#seenNodes.splice(0);
    const nodes = [...this.#unusedNodes].map(
      (id) =>
        new ReflowError("NODE_UNKNOWN", `there is config for node ${quote(id)}, but no such node`, {
          hint: suggestName(id, seen, "nodes"),
        }),
    );
    this.#unusedNodes.clear();
    const unknown = [...this.#templates.keys()].filter((id) => !templates.get(id));
    return [...nodes, ...unknown.map((id) => unknownTemplate(id, templates.list()))];
  }
}
