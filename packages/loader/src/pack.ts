// The public types. They stand alone, so that a program needs no Node types in order to use them.
import type { Isolation } from "#core";

/** A path, the name of an installed npm package, a `file:`, `http:` or `https:` URL, or bytes. */
export type PackSource = string | URL | Uint8Array | ArrayBuffer;

/** A target that was passed over, and why. */
export interface SkippedTarget {
  readonly target: string;
  readonly reason: string;
}

/** What a WASM pack may reach. It gets only what its manifest asks for as well. */
export interface Grant {
  /** Hosts for HTTP, such as `"example.com"`, `"example.com:8443"`, `"*.example.com"` or `"*"`. */
  readonly network?: readonly string[] | undefined;
  /** For each path that the pack asks for, the folder that it may read and write there. */
  readonly files?: Readonly<Record<string, string>> | undefined;
  /** Names of environment variables. */
  readonly env?: readonly string[] | undefined;
}

/** How a pack is chosen and run. A limit raises `isolation` to a mode that can enforce it. */
export interface PackSettings {
  /** A triple, `"native"`, `"wasm"` or `"js"`. By default, the best build that loads. */
  target?: string | undefined;
  trust?: TrustPolicy | undefined;
  /** Where its actors run: on this thread, which is the default, or each in a thread or process of its own. */
  isolation?: Isolation | undefined;
  /** Stops a tick that takes longer, even one that loops for ever. */
  timeoutMs?: number | undefined;
  /** In bytes: a WASM module's memory, 512 MiB by default; or how much a native or `js` pack's process may grow. */
  memoryLimit?: number | undefined;
  grant?: Grant | undefined;
  /** It starts no further thread or process once this many run packs. The default, and the most, is 512. */
  poolSize?: number | undefined;
}

/** Its fields are those of the version that runs now. */
export interface LoadedPack {
  readonly name: string;
  readonly version: string;
  /** The triple of the build that was loaded. */
  readonly target: string;
  /** Where its actors run, unless a node asks for more. */
  readonly isolation: Isolation;
  /** The ids of its templates. */
  readonly templates: readonly string[];
  /** The builds that were preferred to `target`, and why each was passed over. */
  readonly skipped: readonly SkippedTarget[];
  /**
   * Replaces the pack, also in running networks, and hands each node's state over. If it rejects, nothing has changed.
   * The settings of the load still apply, except for those that are given here.
   */
  upgrade(source: PackSource, settings?: PackSettings): Promise<this>;
  /** Removes its templates from the registry. Rejects while running nodes use them. */
  unload(): Promise<void>;
}

/** Which packs may run. It is applied before any of a pack's code does. */
export interface TrustPolicy {
  /** If given, one of these public keys must have signed the pack. An empty list trusts nothing. */
  readonly keys?: readonly string[] | undefined;
  /** `false` forbids native addons, which have all the rights of the process. */
  readonly native?: boolean | undefined;
  /** `false` forbids `js` targets, which have them too. */
  readonly js?: boolean | undefined;
}
