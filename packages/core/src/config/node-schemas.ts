import type { Graph } from "#graph";
import { MAX_SUBGRAPH_DEPTH } from "#graph/internal";
import type { JsonSchema } from "../actors/descriptor.js";
import { blueprintOf } from "../actors/subgraph.js";
import type { Blueprint } from "../network/blueprint.js";
import { layered, type TemplateLookup } from "../network/scope.js";

/**
 * The schema of each node's config, by the id that it will have in a network. `null` where there is none to be had.
 * Subgraphs multiply, so only those that `enters` accepts are looked into.
 */
export function configSchemas(
  graph: Graph,
  registry: TemplateLookup,
  enters: (prefix: string) => boolean,
): Map<string, JsonSchema | null> {
  const schemas = new Map<string, JsonSchema | null>();
  const visit = (blueprint: Blueprint, prefix: string, outer: TemplateLookup, depth: number): void => {
    const templates = layered(blueprint.subgraphs, outer);
    for (const { id, component } of blueprint.nodes.values()) {
      const template = templates.get(component);
      schemas.set(prefix + id, template?.descriptor.config ?? null);
      if (template && "blueprint" in template && depth < MAX_SUBGRAPH_DEPTH && enters(`${prefix}${id}/`))
        visit(template.blueprint, `${prefix}${id}/`, layered(template.templates, templates), depth + 1);
    }
  };
  visit(blueprintOf(graph), "", registry, 0);
  return schemas;
}
