import { ReflowError, type Template, TemplateRegistry, type TemplateSource } from "#core";
import { toTemplate } from "#core/internal";
import { quote } from "#graph/internal";
import type { Exposures } from "../actors/exposures.js";
import { remoteTemplate } from "../actors/remote-template.js";
import type { CatalogEntry } from "../link/catalog.js";
import type { Hub } from "../link/hub.js";
import type { Link } from "../link/link.js";

/** `actor@network`, split at the last `@`. */
export function splitRemoteId(id: string): { actor: string; network: string } | undefined {
  const at = id.lastIndexOf("@");
  return at > 0 ? { actor: id.slice(0, at), network: id.slice(at + 1) } : undefined;
}

/** Another registry's templates, and with them a network's own and each `actor@network` that it is linked to. */
export class RemoteRegistry extends TemplateRegistry {
  readonly aliases = new Map<string, Template>();
  readonly #base: TemplateRegistry;
  readonly #hub: Hub;
  readonly #exposures: Exposures;

  constructor(base: TemplateRegistry, hub: Hub, exposures: Exposures) {
    super();
    this.#base = base;
    this.#hub = hub;
    this.#exposures = exposures;
  }

  /** What is registered with it, or with the one that it is laid over. */
  registered(id: string): Template | undefined {
    const own = super.get(id);
    // Every registry has the standard templates, and the other may have had one taken away.
    return own && own !== STANDARD.get(id) ? own : this.#base.get(id);
  }

  local(id: string): Template | undefined {
    return this.registered(id) ?? this.#exposures.templateOf(id);
  }

  override get(id: string): Template | undefined {
    const known = this.local(id) ?? this.aliases.get(id);
    const { actor, network } = splitRemoteId(String(id)) ?? {};
    if (known || actor === undefined || network === undefined) return known;
    if (network === this.#hub.id) return this.local(actor);
    const entry = this.#hub.peers.catalogOf(network)?.get(actor);
    return entry && this.templateFor(id, network, entry);
  }

  override list(): string[] {
    const { peers } = this.#hub;
    const remote = peers
      .names()
      .flatMap((network) =>
        [...(peers.catalogOf(network)?.keys() ?? [])].map((actor) => `${actor}@${network}`),
      );
    const own = [...super.list().filter((id) => this.registered(id)), ...this.#exposures.names()];
    return [...new Set([...this.#base.list(), ...own, ...this.aliases.keys(), ...remote])].sort();
  }

  override register(template: Template): this;
  override register(id: string, source: TemplateSource): this;
  override register(first: Template | string, source?: TemplateSource): this {
    const template =
      typeof first === "string" ? toTemplate(first, source as TemplateSource) : toTemplate("", first);
    const id = typeof first === "string" ? first : template.descriptor.id;
    this.checkNoAlias(id);
    return super.register(id, template);
  }

  override registerAll(templates: readonly Template[], owner: string): this {
    for (const { descriptor } of templates) this.checkNoAlias(descriptor.id);
    return super.registerAll(templates, owner);
  }

  /** A local template would take the name over in silence. */
  checkNoAlias(id: string): void {
    if (!this.aliases.has(id)) return;
    throw new ReflowError(
      "REMOTE_NAME_CONFLICT",
      `name conflict: ${quote(id)} already belongs to a remote actor`,
      {
        hint: "unregister that, or choose another name",
      },
    );
  }

  templateFor(id: string, network: string, entry: CatalogEntry): Template {
    const link = (signal: AbortSignal): Promise<Link> =>
      this.#hub.peers.linkTo(network, signal).catch((error: ReflowError) => {
        if (error.code !== "REMOTE_NETWORK_UNKNOWN") throw error;
        throw new ReflowError("REMOTE_UNREACHABLE", `the link to network ${quote(network)} is down`, {
          hint: "the packet was not sent; later ones go once the link is back",
        });
      });
    return remoteTemplate(id, entry, { actor: entry.descriptor.id, link });
  }
}

const STANDARD = new TemplateRegistry();
