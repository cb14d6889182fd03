import "#components";
import { defaultRegistry, type TemplateDescriptor, type TemplateRegistry } from "#core";
import { checkPermissions, checkTracer, logToConsole } from "#core/internal";
import { checkOptionNames } from "#graph/internal";
import { DirectSends } from "./actors/direct.js";
import { Exposures } from "./actors/exposures.js";
import type { SendResult } from "./actors/send-result.js";
import {
  checkCa,
  checkHostAndPort,
  checkNetworkId,
  checkToken,
  isNetworkId,
  parseAddress,
} from "./addresses.js";
import type { DiscoveredNetwork } from "./discovery/directory.js";
import { Discovery, endpointOf } from "./discovery/discovery.js";
import { Finder, reachableAddress } from "./discovery/finder.js";
import { invalidOption, unknownNetwork } from "./errors.js";
import type { Endpoint } from "./http.js";
import { Hub } from "./link/hub.js";
import { readLinkOptions } from "./link/settings.js";
import { statusOf } from "./link/status-of.js";
import { Aliases } from "./names/aliases.js";
import { templatesOf } from "./names/exposable.js";
import type {
  ConflictAnalysis,
  MountOptions,
  RegisterOptions,
  RegisterRequest,
  Registration,
} from "./names/registration.js";
import { RemoteRegistry } from "./names/remote-registry.js";
import {
  type Address,
  DISTRIBUTED_OPTIONS,
  type DistributedOptions,
  type Exposable,
  type ExposeOptions,
  warnOnConsole,
} from "./options.js";
import type { NetworkStatus } from "./status.js";

const DEFAULT_HOST = "127.0.0.1";

export interface RemoteActor {
  /** Its id is its name on its own network. */
  readonly descriptor: TemplateDescriptor;
  readonly metadata: Readonly<Record<string, unknown>>;
}

/** One process's place among others: the actors that it runs for them, and its links to theirs. */
export class DistributedNetwork {
  readonly id: string;
  readonly #options: DistributedOptions;
  readonly #access: Omit<Endpoint, "url">;
  readonly #exposures: Exposures;
  readonly #hub: Hub;
  readonly #registry: RemoteRegistry;
  readonly #aliases: Aliases;
  readonly #direct: DirectSends;
  readonly #discovery: Discovery;
  readonly #finder: Finder;
  #url: string | undefined;
  #starting: Promise<this> | undefined;

  constructor(options: DistributedOptions) {
    checkOptionNames(options, DISTRIBUTED_OPTIONS, "the distributed network's options");
    const {
      token,
      ca,
      port = 0,
      secrets,
      folder,
      onLog = logToConsole,
      onWarning: warn = warnOnConsole,
    } = options;
    const settings = readLinkOptions(options);
    const id = checkNetworkId(options.id);
    checkHostAndPort(options.host ?? DEFAULT_HOST, port);
    if (token !== undefined) checkToken(token);
    if (ca !== undefined) checkCa(ca);
    if (options.advertise !== undefined) parseAddress(options.advertise);
    const host = {
      permissions: checkPermissions(options.permissions ?? {}),
      secrets,
      folder,
      tracer: checkTracer(options.tracer),
    };
    this.id = id;
    this.#options = options;
    this.#access = { token, ca, timeoutMs: settings.connectTimeoutMs };
    this.#exposures = new Exposures(id, () => ({ ...host, registry: this.#registry }), settings.maxActors);
    this.#hub = new Hub(id, settings, this.#exposures, options.onEvent);
    this.#exposures.onChange = () => this.#hub.catalogChanged();
    this.#registry = new RemoteRegistry(options.registry ?? defaultRegistry, this.#hub, this.#exposures);
    this.#aliases = new Aliases(this.#registry, this.#hub.peers);
    this.#direct = new DirectSends(this.#hub.peers, onLog);
    this.#discovery = new Discovery(options.discovery ?? [], this.#access, warn, options.discoveryTtlMs);
    this.#finder = new Finder(this.#hub, this.#access, options.autoConnect ?? true, warn);
  }

  /** For a `Network` or `runGraph`: the local templates, each `actor@network`, and the names that were registered. */
  get registry(): TemplateRegistry {
    return this.#registry;
  }

  /** Where it listens, once it has started. */
  get url(): string {
    if (this.#url !== undefined) return this.#url;
    throw invalidOption("the network is not listening", "give it a port, and await start()");
  }

  /** Listens if it has a port, registers with discovery, and links to the networks that are registered there. */
  start(): Promise<this> {
    this.#starting ??= this.#start();
    return this.#starting;
  }

  /** Lets peers run it. Each of their nodes gets an actor of its own. */
  expose(source: Exposable, options: ExposeOptions = {}): this {
    checkOptionNames(options, ["as", "config", "configurable", "policy", "metadata"], "expose's options");
    const { as, ...settings } = options;
    const templates = templatesOf(source, as, this.#registry);
    for (const [name] of templates) this.#registry.checkNoAlias(name);
    this.#exposures.add(templates, settings);
    return this;
  }

  /** Its actors that are running go on. */
  unexpose(name: string): boolean {
    return this.#exposures.remove(name);
  }

  /** Links to an address, or to a network that discovery knows by its id. Resolves to the peer's id. */
  async connect(address: Address): Promise<string> {
    const where = typeof address === "string" ? address : address?.url;
    const url = isNetworkId(where) ? (await this.#discovery.find(where)).url : where;
    const endpoint = endpointOf(typeof address === "string" ? url : { ...address, url }, this.#access);
    return (await this.#hub.connect(endpoint, true)).peer.network;
  }

  /** Ends the links to it. If it has dialled them, it may dial again. */
  disconnect(network: string): Promise<void> {
    return this.#hub.disconnect(String(network));
  }

  /** What a linked network exposes. */
  actorsOf(network: string): RemoteActor[] {
    const catalog = this.#hub.peers.catalogOf(network);
    if (!catalog) throw unknownNetwork(network, this.#hub.peers.names());
    return [...catalog.values()].map(({ descriptor, metadata }) => ({ descriptor, metadata }));
  }

  /** Runs one tick of a remote actor, which keeps its state from one send to the next. Resolves to its outputs. */
  send(network: string, actor: string, port: string, value: unknown): Promise<SendResult>;
  send(network: string, actor: string, values: Readonly<Record<string, unknown>>): Promise<SendResult>;
  async send(
    network: string,
    actor: string,
    port: string | Readonly<Record<string, unknown>>,
    value?: unknown,
  ): Promise<SendResult> {
    this.#hub.checkOpen();
    return this.#direct.send(network, actor, typeof port === "string" ? { [port]: value } : port);
  }

  /** Gives a remote actor a name in `registry`, and returns that. */
  register(actor: string, network: string, options: RegisterOptions = {}): string {
    return this.registerAll([{ ...options, actor, network }])[0] as string;
  }

  /** Registers all of them or none. */
  registerAll(requests: readonly RegisterRequest[]): string[] {
    return this.#aliases.registerAll(requests).map(({ alias }) => alias);
  }

  unregister(alias: string): boolean {
    return this.#aliases.unregister(alias);
  }

  registrations(): Registration[] {
    return this.#aliases.list();
  }

  /** What stands in the way of registering an actor under its own name, and the ways round that. */
  analyzeConflicts(actor: string, network: string): ConflictAnalysis {
    return this.#aliases.analyze(actor, network);
  }

  /** Registers the actors that a network now exposes, each as `at/actor`: all of them or none. */
  mount(network: string, options: MountOptions = {}): string[] {
    return this.#aliases.mount(network, options).map(({ alias }) => alias);
  }

  /** Returns the names that are gone. */
  unmount(at: string): string[] {
    return this.#aliases.unmount(at);
  }

  /** The networks that are registered with its discovery endpoints. */
  discover(): Promise<DiscoveredNetwork[]> {
    return this.#discovery.list();
  }

  status(): NetworkStatus {
    return statusOf(this.#hub, this.#exposures.names());
  }

  /** Ends its links at once. Resolves when the actors that it ran for others have been disposed of. */
  async shutdown(): Promise<void> {
    await Promise.all([this.#hub.close(), this.#discovery.close()]);
    await this.#exposures.finished();
  }

  async #start(): Promise<this> {
    const { host = DEFAULT_HOST, port, token, tls } = this.#options;
    if (port !== undefined)
      this.#url = await this.#hub.listen({ host, port, token, tls, status: () => this.status() });
    if (this.#discovery.isUsed) await this.#discovery.keepUp(() => this.#meet());
    this.#hub.checkOpen();
    return this;
  }

  async #meet(): Promise<void> {
    const url = this.#url && (this.#options.advertise ?? reachableAddress(this.#url));
    const { id: network, instance } = this.#hub;
    if (url)
      await this.#discovery.announce({
        network,
        url,
        kind: "network",
        instance,
        actors: this.#exposures.names(),
      });
    await this.#finder.link(await this.#discovery.list().catch(() => []));
  }
}
