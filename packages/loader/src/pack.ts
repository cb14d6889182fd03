// The public types. They stand alone, so that a program needs no Node types in order to use them.

/** A path, the name of an installed npm package, a `file:`, `http:` or `https:` URL, or bytes. */
export type PackSource = string | URL | Uint8Array | ArrayBuffer;

/** A target that was passed over, and why. */
export interface SkippedTarget {
  readonly target: string;
  readonly reason: string;
}

export interface LoadedPack {
  readonly name: string;
  readonly version: string;
  /** The triple of the build that was loaded. */
  readonly target: string;
  /** The ids of its templates. */
  readonly templates: readonly string[];
  /** The builds that were preferred to `target`, and why each was passed over. */
  readonly skipped: readonly SkippedTarget[];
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
