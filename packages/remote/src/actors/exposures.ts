import type { Config, NodePolicy, Template } from "#core";
import { parseDescriptor } from "#core/abi";
import {
  checkPolicy,
  checkPolicyFits,
  escapeReferences,
  type TraceCaller,
  takesAliases,
  withSecretsOf,
} from "#core/internal";
import { ReflowError } from "#graph";
import { errorAt, isRecord, quote, subgraphWithPolicy } from "#graph/internal";
import { invalidOption, overLimit, protocolFault, unknownActor } from "../errors.js";
import type { CatalogEntry } from "../link/catalog.js";
import type { Offering } from "../link/hub.js";
import type { Link } from "../link/link.js";
import { writeFields } from "../link/wire.js";
import type { ExposeSettings } from "../options.js";
import { checkFixedConfig } from "./fixed-config.js";
import { type Grant, HostedActor } from "./hosted-actor.js";
import type { HostOptions } from "./hosted-network.js";

interface Exposure extends ExposeSettings {
  /** Asked for each new actor, since a pack may have been upgraded or unloaded. */
  template(): Template | undefined;
  readonly entry: CatalogEntry;
  /** In place of the usual ones. */
  readonly host: HostOptions | undefined;
}

const NO_CONFIG = { type: "object", properties: {}, additionalProperties: false };
const MOST_CONCURRENCY = 1024;
const LONGEST_NODE_ID = 1024;

function checkSettings({ config, configurable, policy, metadata }: ExposeSettings): void {
  if (policy) checkPolicy(policy);
  if (config !== undefined && !isRecord(config))
    throw invalidOption("config must be an object", "write it as { key: value }");
  if (configurable !== undefined && typeof configurable !== "boolean")
    throw invalidOption(`configurable is ${quote(configurable)}`, "it must be true or false");
  if (config && configurable)
    throw invalidOption("what has a fixed config cannot be configurable", "leave one of the two out");
  // Throws now for metadata that could not be sent later.
  writeFields({ ...metadata });
}

/** A graph's config reaches all of its nodes, and so could turn their secrets and permissions to any use. */
function fixedConfigOf(template: Template, { config, configurable }: ExposeSettings): Config | undefined {
  return config ?? ((configurable ?? !("blueprint" in template)) ? undefined : {});
}

function entryOf(name: string, serial: number, template: Template, settings: ExposeSettings): CatalogEntry {
  const config = fixedConfigOf(template, settings);
  if (config) checkFixedConfig(template, config);
  const actor = "blueprint" in template ? undefined : template;
  const shaped = (config && actor?.forConfig?.(config)) ?? actor;
  const { descriptor } = shaped ?? template;
  if (settings.policy && !shaped) throw subgraphWithPolicy();
  // Until it has a config, its ports and so those of a fallback may not be known.
  if (settings.policy && shaped && (config || !shaped.forConfig)) checkPolicyFits(settings.policy, shaped);
  return {
    descriptor: parseDescriptor({ ...descriptor, id: name, config: config ? NO_CONFIG : descriptor.config }),
    serial,
    portAliases: takesAliases(template),
    endless: actor?.endless === true,
    portsLike: !config && actor?.forConfig ? descriptor.id : undefined,
    metadata: settings.metadata ?? {},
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
  #lastSerial = 0;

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
  add(
    templates: readonly (readonly [name: string, () => Template | undefined])[],
    settings: ExposeSettings = {},
    host?: HostOptions,
  ): void {
    checkSettings(settings);
    const added = templates.map(([name, template]): Exposure => {
      if (this.#exposed.has(name)) {
        throw new ReflowError("TEMPLATE_DUPLICATE", `an actor ${quote(name)} is exposed already`, {
          hint: "give this one another name with the option as",
        });
      }
      try {
        return {
          ...settings,
          template,
          host,
          entry: entryOf(name, ++this.#lastSerial, template() as Template, settings),
        };
      } catch (error) {
        throw templates.length > 1 ? errorAt(`template ${quote(name)}`, error, "CONFIG_INVALID") : error;
      }
    });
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
    const hosted = new HostedActor(link, channel, () => this.#grant(link, request));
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
    if (!template) {
      const summary = `network ${quote(this.#network)} no longer has the template of actor ${quote(name)}`;
      throw new ReflowError("REMOTE_ACTOR_UNKNOWN", summary, {
        hint: "its pack may have been unloaded there",
      });
    }
    const fixed = fixedConfigOf(template, exposure);
    return {
      name,
      // A peer that writes the config could send a secret to an address of its own.
      template: fixed || "blueprint" in template ? template : withSecretsOf(template, {}),
      nodeId: String(node).slice(0, LONGEST_NODE_ID),
      serial: exposure.entry.serial,
      host: exposure.host ?? this.#host(),
      config: isRecord(config) ? config : {},
      caller: readCaller(caller),
      policy: policyFor(template, exposure.policy, policy),
      configFor(given) {
        const [key] = Object.keys(given);
        if (!fixed) return escapeReferences(given);
        if (key === undefined) return fixed;
        throw new ReflowError("CONFIG_INVALID", `invalid config: unknown key ${quote(key)}`, {
          hint: "its config is fixed, unless its network exposes it with configurable: true",
        });
      },
    };
  }
}
