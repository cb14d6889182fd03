import { parseDescriptor } from "#core/abi";
import { ReflowError } from "#graph";
import { checkChoice, checkOptionNames, quote } from "#graph/internal";
import { invalidOption, unknownActor, unknownNetwork } from "../errors.js";
import type { Catalog } from "../link/catalog.js";
import type { Peers } from "../link/peers.js";
import { patternList } from "./patterns.js";
import {
  type ConflictAnalysis,
  type ConflictStrategy,
  type MountOptions,
  type RegisterRequest,
  type Registration,
  STRATEGIES,
} from "./registration.js";
import type { RemoteRegistry } from "./remote-registry.js";

const withoutSlashes = (path: string): string => String(path).split("/").filter(Boolean).join("/");

/** The names that remote actors have been given here. */
export class Aliases {
  readonly #registry: RemoteRegistry;
  readonly #peers: Peers;
  readonly #registered = new Map<string, Registration>();

  constructor(registry: RemoteRegistry, peers: Peers) {
    this.#registry = registry;
    this.#peers = peers;
  }

  list(): Registration[] {
    return [...this.#registered.values()];
  }

  /** If one fails, those before it are taken back. */
  registerAll(requests: readonly RegisterRequest[], mount?: string): Registration[] {
    const done: Registration[] = [];
    try {
      for (const request of requests) done.push(this.#register(request, mount));
      return done;
    } catch (error) {
      for (const { alias } of done) this.unregister(alias);
      throw error;
    }
  }

  unregister(alias: string): boolean {
    this.#registry.aliases.delete(alias);
    return this.#registered.delete(alias);
  }

  analyze(actor: string, network: string): ConflictAnalysis {
    this.#entryOf(actor, network);
    const alsoOn = this.#peers
      .names()
      .filter((other) => other !== network && this.#peers.catalogOf(other)?.has(actor));
    // A name that says where the actor is stays right whatever is registered later, and in whatever order.
    const isPlain = alsoOn.length === 0 && !this.#isTaken(actor);
    const qualified = ["network-prefix", "fully-qualified"] as const;
    const order: ConflictStrategy[] = isPlain ? ["fail", ...qualified] : [...qualified, "auto-alias"];
    const suggestions = order
      .map((strategy) => ({ strategy, alias: this.#aliasFor({ actor, network }, strategy) }))
      .filter(({ alias }) => !this.#isTaken(alias));
    return {
      local: this.#registry.local(actor) !== undefined,
      remote: this.#registered.get(actor),
      alsoOn,
      suggestions,
    };
  }

  mount(network: string, options: MountOptions): Registration[] {
    checkOptionNames(options, ["at", "include", "exclude"], "mount's options");
    const { at = network, include = ["*"], exclude = [] } = options;
    const [path, isIncluded, isExcluded] = [
      withoutSlashes(at),
      patternList(include, "include"),
      patternList(exclude, "exclude"),
    ];
    if (path === "") throw invalidOption("the path to mount at is empty", 'write it as "ml/training"');
    const actors = [...this.#catalogOf(network).keys()].filter(
      (actor) => isIncluded(actor) && !isExcluded(actor),
    );
    return this.registerAll(
      actors.map((actor) => ({ actor, network, alias: `${path}/${actor}` })),
      path,
    );
  }

  unmount(path: string): string[] {
    const mounted = this.list().filter(({ mount }) => mount === withoutSlashes(path));
    return mounted.map(({ alias }) => alias).filter((alias) => this.unregister(alias));
  }

  #register(request: RegisterRequest, mount: string | undefined): Registration {
    checkOptionNames(request, ["actor", "network", "strategy", "alias"], "a registration");
    const { actor, network, strategy = request.alias === undefined ? "fail" : "manual-alias" } = request;
    checkChoice(strategy, STRATEGIES, "the strategy");
    if ((strategy === "manual-alias") !== (request.alias !== undefined))
      throw invalidOption(
        "an alias and the strategy manual-alias go together",
        "give both, or only the alias",
      );
    const entry = this.#entryOf(actor, network);
    const { id: alias } = parseDescriptor({ id: this.#aliasFor(request, strategy) });
    if (this.#isTaken(alias)) throw this.#conflict(alias, request);
    const registration = { alias, actor, network, strategy, ...(mount !== undefined && { mount }) };
    this.#registered.set(alias, registration);
    this.#registry.aliases.set(alias, this.#registry.templateFor(alias, network, entry));
    return registration;
  }

  #aliasFor({ actor, network, alias }: RegisterRequest, strategy: ConflictStrategy): string {
    if (strategy === "network-prefix") return `${network}_${actor}`;
    if (strategy === "fully-qualified") return `${network}::${actor}`;
    let name = alias ?? actor;
    for (let number = 1; strategy === "auto-alias" && this.#isTaken(name); number++)
      name = `${actor}_${number}`;
    return name;
  }

  #isTaken(name: string): boolean {
    return this.#registry.get(name) !== undefined;
  }

  #conflict(alias: string, { actor, network }: RegisterRequest): ReflowError {
    const other = this.#registered.get(alias);
    const holder = other
      ? `actor ${quote(other.actor)} of network ${quote(other.network)}`
      : "a local template";
    const [best] = this.analyze(actor, network).suggestions;
    return new ReflowError(
      "REMOTE_NAME_CONFLICT",
      `name conflict: ${quote(alias)} already belongs to ${holder}`,
      {
        hint: `the strategy ${best?.strategy} gives ${quote(best?.alias)}, and ${quote(`${actor}@${network}`)} needs no registering`,
      },
    );
  }

  #catalogOf(network: string): Catalog {
    const catalog = this.#peers.catalogOf(network);
    if (catalog) return catalog;
    throw unknownNetwork(network, this.#peers.names());
  }

  #entryOf(actor: string, network: string): NonNullable<ReturnType<Catalog["get"]>> {
    const catalog = this.#catalogOf(network);
    const entry = catalog.get(actor);
    if (entry) return entry;
    throw unknownActor(network, actor, catalog.keys());
  }
}
