import type { Manifest } from "#bundle";
import { packLabel } from "#bundle/internal";
import { type ActorTemplate, ReflowError, type TemplateDescriptor, type TemplateRegistry } from "#core";
import { parseWithJsonSchema } from "#core/internal";
import { quote, shared } from "#graph/internal";
import type { Connection } from "./connection.js";
import type { OpenedTarget } from "./open-target.js";
import type { LoadedPack } from "./pack.js";
import { PackActor } from "./pack-actor.js";

export interface Registration {
  readonly pack: LoadedPack;
  /** The digest of the build that was loaded. */
  readonly digest: string | undefined;
}

const MOST_NAMED = 10;
const registrations = shared("loadedPacks", () => new WeakMap<TemplateRegistry, Map<string, Registration>>());

/** The packs in a registry, by the key that tells a repeated load. */
export function packsOf(registry: TemplateRegistry): Map<string, Registration> {
  const packs = registrations.get(registry) ?? new Map<string, Registration>();
  registrations.set(registry, packs);
  return packs;
}

function inUse(label: string, actors: ReadonlySet<PackActor>): ReflowError {
  const nodes = [...actors].slice(0, MOST_NAMED).map((actor) => quote(actor.setup.nodeId));
  const more = actors.size > MOST_NAMED ? ` and ${actors.size - MOST_NAMED} more` : "";
  return new ReflowError("PACK_IN_USE", `${label} is in use by nodes ${nodes.join(", ")}${more}`, {
    hint: "end or shut down their networks first",
  });
}

/** Registers all of the pack's templates, or none. */
export function registerPack(
  key: string,
  manifest: Manifest,
  { module, triple, build, skipped }: OpenedTarget,
  connection: Connection,
  descriptors: readonly TemplateDescriptor[],
  registry: TemplateRegistry,
): LoadedPack {
  const label = packLabel(manifest);
  const actors = new Set<PackActor>();
  const forget = (actor: PackActor): void => void actors.delete(actor);
  let loaded = true;

  const templates = descriptors.map(
    (descriptor): ActorTemplate => ({
      descriptor,
      async create(setup) {
        const config = parseWithJsonSchema(descriptor.config, setup.config);
        // A listener can start a network while a reply is being read. Waiting keeps this call from overwriting it.
        await undefined;
        if (!loaded)
          throw new ReflowError("PACK_UNLOADED", `${label} has been unloaded`, { hint: "load it again" });
        const actor = new PackActor(connection, descriptor, setup, forget);
        actors.add(actor);
        try {
          await actor.create(config);
        } catch (error) {
          forget(actor);
          throw error;
        }
        return actor;
      },
    }),
  );
  registry.registerAll(templates, label);

  const pack: LoadedPack = {
    name: manifest.name,
    version: manifest.version,
    target: triple,
    templates: descriptors.map(({ id }) => id),
    skipped,
    async unload() {
      if (!loaded) return;
      if (actors.size > 0) throw inUse(label, actors);
      loaded = false;
      for (const template of templates) {
        if (registry.get(template.descriptor.id) === template) registry.unregister(template.descriptor.id);
      }
      packsOf(registry).delete(key);
      await module.close();
    },
  };
  packsOf(registry).set(key, { pack, digest: build.sha256 });
  return pack;
}
