import { isRecord, Place } from "#graph/internal";
import type { TemplateDescriptor } from "../actors/descriptor.js";
import { subgraphConfigSchema } from "../actors/subgraph.js";
import type { ActorTemplate, SubgraphTemplate, Template } from "../actors/template.js";
import { layered, type TemplateLookup } from "../network/scope.js";

/** A graph that has not been checked. Unlike a template, it can be one that does not load. */
export class GraphDefinition {
  readonly id: string;
  readonly json: unknown;
  readonly place: Place;
  /** False for a graph from a registry, and those that it carries. */
  readonly isInFile: boolean;
  readonly ownTemplates: ReadonlyMap<string, Template>;
  #descriptor: Pick<TemplateDescriptor, "config"> | undefined;
  #embedded: Map<string, GraphDefinition> | undefined;

  constructor(
    id: string,
    json: unknown,
    place: Place,
    isInFile = true,
    ownTemplates: ReadonlyMap<string, Template> = new Map(),
  ) {
    this.id = id;
    this.json = json;
    this.place = place;
    this.isInFile = isInFile;
    this.ownTemplates = ownTemplates;
  }

  get descriptor(): Pick<TemplateDescriptor, "config"> {
    const processes = isRecord(this.json) ? this.json.processes : undefined;
    this.#descriptor ??= {
      config: isRecord(processes) ? subgraphConfigSchema(Object.keys(processes)) : null,
    };
    return this.#descriptor;
  }

  /** The same definitions each time, since that is how a graph is found to contain itself. */
  carrying(graphs: ReadonlyMap<string, object>): ReadonlyMap<string, GraphDefinition> {
    const define = ([id, json]: [string, object]): [string, GraphDefinition] => [
      id,
      new GraphDefinition(id, json, this.place.at("properties", "subgraphs", id), this.isInFile),
    ];
    this.#embedded ??= new Map([...graphs].map(define));
    return this.#embedded;
  }
}

type Meaning = ActorTemplate | GraphDefinition;

const definitions = new WeakMap<SubgraphTemplate, GraphDefinition>();

function meaningOf(template: Template | GraphDefinition | undefined): Meaning | undefined {
  if (!template || !("blueprint" in template)) return template;
  const { descriptor, graph, templates } = template;
  const definition =
    definitions.get(template) ??
    new GraphDefinition(descriptor.id, graph.toJson(), Place.TOP, false, templates);
  definitions.set(template, definition);
  return definition;
}

/** What components mean inside one graph, in the same order of precedence as in a network. */
export class Names {
  readonly #lookup: TemplateLookup<Template | GraphDefinition>;

  constructor(lookup: TemplateLookup<Template | GraphDefinition>) {
    this.#lookup = lookup;
  }

  inside(definition: GraphDefinition, embedded: ReadonlyMap<string, object>): Names {
    const outer = layered(definition.ownTemplates, this.#lookup);
    return new Names(layered(definition.carrying(embedded), outer));
  }

  get(component: string): Meaning | undefined {
    return meaningOf(this.#lookup.get(component));
  }

  list(): Iterable<string> {
    return this.#lookup.list();
  }
}
