// The public types. They stand alone, so that a program needs no Node types in order to use them.

/** A path, a `file:`, `http:` or `https:` URL, or bytes. */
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
