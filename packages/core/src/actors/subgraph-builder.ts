import type { Graph } from "#graph";
import { embeddedGraphs } from "#graph/internal";
import { defaultRegistry, type TemplateRegistry, type TemplateSource, toTemplate } from "./registry.js";
import { subgraphTemplate, toGraph } from "./subgraph.js";
import type { Template } from "./template.js";

/** Makes a template of a graph, together with actors that only it can see. */
export class SubgraphBuilder {
  readonly #graph: Graph;
  readonly #templates = new Map<string, Template>();

  constructor(graph: Graph | object | string) {
    this.#graph = toGraph(graph);
  }

  registerActor(id: string, actor: TemplateSource): this {
    this.#templates.set(id, toTemplate(id, actor));
    return this;
  }

  /** Takes every missing template from `registry` now. Otherwise they come from the network that runs it. */
  fillFromCatalog(registry: TemplateRegistry = defaultRegistry): this {
    const embedded = embeddedGraphs(this.#graph.properties());
    for (const { component } of this.#graph.nodes()) {
      if (!this.#templates.has(component) && !embedded.has(component))
        this.#templates.set(component, registry.require(component));
    }
    return this;
  }

  build(): Template {
    return subgraphTemplate(this.#graph.name || "subgraph", this.#graph, new Map(this.#templates));
  }
}
