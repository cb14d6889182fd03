import { type ActorTemplate, defaultRegistry, type TemplateDescriptor } from "#core";
import type { CatalogEntry } from "../link/catalog.js";
import { ProxyActor, type Route } from "./proxy-actor.js";

type Described = Pick<CatalogEntry, "descriptor"> & Partial<CatalogEntry>;

/** A template whose actors run on another network. */
export function remoteTemplate(id: string, entry: Described, route: Route): ActorTemplate {
  const { endless, portAliases = false, portsLike } = entry;
  // Wiring cannot wait for the peer to say which ports a config gives, but the same template here can tell.
  const twin = portsLike === undefined ? undefined : defaultRegistry.get(portsLike);
  const portsFor = twin && "forConfig" in twin ? twin.forConfig?.bind(twin) : undefined;
  const withPorts = (ports: TemplateDescriptor): ActorTemplate => {
    const descriptor = { ...ports, id };
    return {
      descriptor,
      endless,
      portAliases,
      forConfig: portsFor && ((config) => withPorts(portsFor(config).descriptor)),
      create: ProxyActor.creator(route, descriptor),
    };
  };
  return withPorts(entry.descriptor);
}
