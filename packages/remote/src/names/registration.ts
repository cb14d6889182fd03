export const STRATEGIES = [
  "fail",
  "auto-alias",
  "network-prefix",
  "fully-qualified",
  "manual-alias",
] as const;

/**
 * How a remote actor is named here. `fail` takes its own name or none; `auto-alias` adds `_1`, `_2`… while that is
 * taken; `network-prefix` gives `network_actor`; `fully-qualified` gives `network::actor`; `manual-alias` takes `alias`.
 */
export type ConflictStrategy = (typeof STRATEGIES)[number];

export interface RegisterOptions {
  /** The default is `manual-alias` if there is an alias, and else `fail`. */
  readonly strategy?: ConflictStrategy | undefined;
  readonly alias?: string | undefined;
}

export interface RegisterRequest extends RegisterOptions {
  readonly actor: string;
  readonly network: string;
}

export interface Registration {
  readonly alias: string;
  readonly actor: string;
  readonly network: string;
  readonly strategy: ConflictStrategy;
  /** The path that it was mounted under, if it was. */
  readonly mount?: string;
}

export interface ConflictAnalysis {
  /** Whether a local template has the actor's name. */
  readonly local: boolean;
  /** The remote actor that has been registered under it. */
  readonly remote: Registration | undefined;
  /** The other linked networks that expose an actor of that name. */
  readonly alsoOn: readonly string[];
  /** The strategies that would succeed now, the best first. */
  readonly suggestions: readonly { readonly strategy: ConflictStrategy; readonly alias: string }[];
}

export interface MountOptions {
  /** The default is the network's id. */
  readonly at?: string | undefined;
  /** In a pattern, `*` stands for any text. By default, all actors are included. */
  readonly include?: readonly string[] | undefined;
  readonly exclude?: readonly string[] | undefined;
}
