import { Graph, ReflowError } from "#graph";
import { quote, shared, suggestName } from "#graph/internal";
import { Actor, type ActorClass, classTemplate } from "./actor-class.js";
import { passthrough } from "./passthrough.js";
import { subgraphTemplate } from "./subgraph.js";
import type { Template } from "./template.js";

/** Anything that can be registered: a template, an `Actor` instance or class, or a graph. */
export type TemplateSource = Template | Actor | ActorClass | Graph;

export function toTemplate(id: string, source: TemplateSource): Template {
  if (source instanceof Graph) return subgraphTemplate(id, source, new Map());
  if (source instanceof Actor) return classTemplate(id, source);
  if (typeof source === "function" && source.prototype instanceof Actor) return classTemplate(id, source);
  if (typeof source === "object" && source?.descriptor) return source;
  throw new ReflowError("DESCRIPTOR_INVALID", `what was registered as ${quote(id)} is not an actor`, {
    hint: "pass the result of defineActor(), an Actor instance or class, or a Graph",
  });
}

export function unknownTemplate(id: string, known: Iterable<string>): ReflowError {
  const source = /^[^@].*@[\w.-]+$/.test(id)
    ? "if it is on another network, link to that first, as with --peer, and have it expose the actor"
    : "if it comes from a pack, load that pack first";
  return new ReflowError("TEMPLATE_UNKNOWN", `unknown template ${quote(id)}`, {
    hint: [suggestName(id, known, "templates"), source],
  });
}

const STANDARD = "the standard templates";
const standard = shared("standardTemplates", () => new Map<string, Template>());

/** Adds to the templates that every registry has. */
export function addStandardTemplates(templates: readonly Template[]): void {
  for (const template of templates) standard.set(template.descriptor.id, template);
}
addStandardTemplates([passthrough]);

const STANDARD_PREFIX = "tpl_";
const deferred = shared("deferredTemplates", (): (() => void)[] => []);

/** Calls `add` once a registry needs more standard templates. Their ids must all begin with `tpl_`. */
export function deferStandardTemplates(add: () => void): void {
  deferred.push(add);
}

function allStandard(): ReadonlyMap<string, Template> {
  for (const add of deferred.splice(0)) add();
  return standard;
}

function findStandard(id: string): Template | undefined {
  return standard.get(id) ?? (String(id).startsWith(STANDARD_PREFIX) ? allStandard().get(id) : undefined);
}

/** Templates by id. Each registry starts with the standard ones; make one per tenant to keep tenants apart. */
export class TemplateRegistry {
  readonly #entries = new Map<string, { template: Template; owner: string }>();
  readonly #unregistered = new Set<string>();

  /** Registers under the template's own id, or under `id`. */
  register(template: Template): this;
  register(id: string, source: TemplateSource): this;
  register(first: Template | string, source?: TemplateSource): this {
    const template =
      typeof first === "string" ? toTemplate(first, source as TemplateSource) : toTemplate("", first);
    return this.#add(
      [[typeof first === "string" ? first : template.descriptor.id, template]],
      "the application",
    );
  }

  /** Registers all of them or none. `owner` names them in errors. */
  registerAll(templates: readonly Template[], owner: string): this {
    return this.#add(
      templates.map((template) => [template.descriptor.id, template]),
      owner,
    );
  }

  /** Networks that have started keep the templates they use. */
  unregister(id: string): boolean {
    if (!this.get(id)) return false;
    if (!this.#entries.delete(id)) this.#unregistered.add(id);
    return true;
  }

  get(id: string): Template | undefined {
    return this.#entry(id)?.template;
  }

  require(id: string): Template {
    const template = this.get(id);
    if (!template) throw unknownTemplate(id, this.list());
    return template;
  }

  /** The ids, sorted. */
  list(): string[] {
    const standardIds = [...allStandard().keys()].filter((id) => !this.#unregistered.has(id));
    return [...new Set([...standardIds, ...this.#entries.keys()])].sort();
  }

  #entry(id: string): { template: Template; owner: string } | undefined {
    const template = this.#unregistered.has(id) ? undefined : findStandard(id);
    return this.#entries.get(id) ?? (template && { template, owner: STANDARD });
  }

  #add(entries: readonly [string, Template][], owner: string): this {
    const seen = new Set<string>();
    for (const [id] of entries) {
      const holder = seen.has(id) ? owner : this.#entry(id)?.owner;
      if (holder !== undefined) {
        throw new ReflowError("TEMPLATE_DUPLICATE", `duplicate template id ${quote(id)} from ${owner}`, {
          hint: [`it already belongs to ${holder}`, "rename one of them, or use a separate registry"],
        });
      }
      seen.add(id);
    }
    for (const [id, template] of entries) this.#entries.set(id, { template, owner });
    return this;
  }
}

/** The registry that networks and `loadPack` use unless they are given another. */
export const defaultRegistry = shared("defaultRegistry", () => new TemplateRegistry());

export function templateList(registry: TemplateRegistry = defaultRegistry): string[] {
  return registry.list();
}

export function templateActor(id: string, registry: TemplateRegistry = defaultRegistry): Template {
  return registry.require(id);
}
