import type { Config, NodePolicy, Template } from "#core";
import { parseDescriptor } from "#core/abi";
import { checkPolicy, escapeReferences, type TraceCaller } from "#core/internal";
import { ReflowError } from "#graph";
import { isRecord, quote } from "#graph/internal";
import { overLimit, protocolFault, unknownActor } from "../errors.js";
import type { CatalogEntry } from "../link/catalog.js";
import type { Offering } from "../link/hub.js";
import type { Link } from "../link/link.js";
import { writeFields } from "../link/wire.js";
import { type Grant, HostedActor } from "./hosted-actor.js";
import type { HostOptions } from "./hosted-network.js";

export interface ExposeSettings {
  /** The config that it always runs with, and that peers neither see nor change. Without it, each peer gives its own. */
  readonly config?: Config | undefined;
  /** The policy of its nodes here, such as their isolation. */
  readonly policy?: NodePolicy | undefined;
  /** Shown to peers. */
  readonly metadata?: Readonly<Record<string, unknown>> | undefined;
}

interface Exposure extends ExposeSettings {
  /** Asked for each new actor, since a pack may have been upgraded or unloaded. */
  template(): Template;
  readonly entry: CatalogEntry;
}

const NO_CONFIG = { type: "object", properties: {}, additionalProperties: false };
const MOST_CONCURRENCY = 1024;
const LONGEST_NODE_ID = 1024;

function entryOf(name: string, template: Template, { config, metadata = {} }: ExposeSettings): CatalogEntry {
  const actor = "blueprint" in template ? undefined : template;
  const { descriptor } = (config && actor?.forConfig?.(config)) ?? template;
  return {
    descriptor: parseDescriptor({ ...descriptor, id: name, config: config ? NO_CONFIG : descriptor.config }),
    endless: actor?.endless === true,
    portsLike: !config && actor?.forConfig ? descriptor.id : undefined,
    metadata,
  };
}

export function readCaller(caller: unknown): TraceCaller | undefined {
  if (!isRecord(caller)) return undefined;
  const headers = Object.entries(isRecord(caller.context) ? caller.context : {});
  const context = Object.fromEntries(headers.map(([name, value]) => [name, String(value)]));
  return { run: String(caller.run).slice(0, LONGEST_NODE_ID), context };
}

/** The caller's own concurrency and timeout hold here too, unless the exposure has others. */
function policyFor(template: Template, own: NodePolicy | undefined, asked: unknown): NodePolicy | undefined {
  if ("blueprint" in template) return own;
  const { concurrency = 1, timeoutMs } = isRecord(asked) ? (asked as NodePolicy) : ({} as NodePolicy);
  return { concurrency: Math.min(concurrency, MOST_CONCURRENCY), timeoutMs, ...own };
}

/** The templates that peers may run here. Nothing else can be reached. */
export class Exposures implements Offering {
  onChange: () => void = () => {};
  readonly #network: string;
  readonly #host: () => HostOptions;
  readonly #maxActors: number;
  readonly #exposed = new Map<string, Exposure>();
  readonly #running = new Set<HostedActor>();

  constructor(network: string, host: () => HostOptions, maxActors: number) {
    this.#network = network;
    this.#host = host;
    this.#maxActors = maxActors;
  }

  names(): string[] {
    return [...this.#exposed.keys()];
  }

  templateOf(name: string): Template | undefined {
    return this.#exposed.get(name)?.template();
  }

  /** Adds all of them or none. */
  add(templates: readonly (readonly [name: string, () => Template])[], settings: ExposeSettings = {}): void {
    if (settings.policy) checkPolicy(settings.policy);
    const added = templates.map(([name, template]): Exposure => {
      if (!this.#exposed.has(name))
        return { ...settings, template, entry: entryOf(name, template(), settings) };
      throw new ReflowError("TEMPLATE_DUPLICATE", `an actor ${quote(name)} is exposed already`, {
        hint: "give this one another name with the option as",
      });
    });
    // Throws now for metadata that could not be sent later.
    writeFields({ ...settings.metadata });
    for (const exposure of added) this.#exposed.set(exposure.entry.descriptor.id, exposure);
    this.onChange();
  }

  remove(name: string): boolean {
    if (!this.#exposed.delete(name)) return false;
    this.onChange();
    return true;
  }

  catalog(): CatalogEntry[] {
    return [...this.#exposed.values()].map(({ entry }) => entry);
  }

  open(link: Link, channel: number, request: Record<string, unknown>): void {
    // A refused channel lasts until its caller closes it, so even those must be bounded.
    if (link.hosted > 2 * this.#maxActors + 1024) throw protocolFault("the peer opens channels without end");
    const hosted = new HostedActor(link, channel, () => this.#grant(link, request), this.#host());
    this.#running.add(hosted);
    void hosted.finished.then(() => this.#running.delete(hosted));
  }

  /** Resolves when the actors that are running have been disposed of. */
  async finished(): Promise<void> {
    await Promise.all([...this.#running].map(({ finished }) => finished));
  }

  #grant(link: Link, { actor, node, config, policy, caller }: Record<string, unknown>): Grant {
    const name = String(actor);
    const exposure = this.#exposed.get(name);
    if (!exposure) throw unknownActor(this.#network, name, this.names());
    if (link.hosted > this.#maxActors)
      throw overLimit(
        `network ${quote(this.#network)} runs ${this.#maxActors} actors for this link already`,
        "maxActors",
      );
    const template = exposure.template();
    return {
      ...{ name, template, nodeId: String(node).slice(0, LONGEST_NODE_ID) },
      ...{ config: isRecord(config) ? config : {}, caller: readCaller(caller) },
      policy: policyFor(template, exposure.policy, policy),
      configFor(given) {
        const [key] = Object.keys(given);
        if (!exposure.config) return escapeReferences(given);
        if (key === undefined) return exposure.config;
        throw new ReflowError("CONFIG_INVALID", `invalid config: unknown key ${quote(key)}`, {
          hint: "the network that exposes this actor has fixed its config",
        });
      },
    };
  }
}
