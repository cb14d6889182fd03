import type { Template, TemplateSource } from "#core";
import { toTemplate, unknownTemplate } from "#core/internal";
import { isRecord } from "#graph/internal";
import { invalidOption } from "../errors.js";
import type { Exposable } from "../options.js";
import type { RemoteRegistry } from "./remote-registry.js";

/** The names to expose, each with a way to its template, which exists now. */
export function templatesOf(
  source: Exposable,
  as: string | undefined,
  registry: RemoteRegistry,
): [string, () => Template | undefined][] {
  const byId = (id: string): (() => Template | undefined) => {
    if (registry.registered(id)) return () => registry.registered(id);
    throw unknownTemplate(id, registry.list());
  };
  if (typeof source === "string") return [[as ?? source, byId(source)]];
  if (isRecord(source) && Array.isArray(source.templates)) {
    if (as !== undefined)
      throw invalidOption("a pack cannot be given a name", "expose its templates one by one");
    return source.templates.map((id) => [id, byId(id)]);
  }
  const name = as ?? (source as Partial<Template>)?.descriptor?.id;
  if (name === undefined) throw invalidOption("what is exposed has no name", "add the option as");
  const template = toTemplate(name, source as TemplateSource);
  return [[name, () => template]];
}
