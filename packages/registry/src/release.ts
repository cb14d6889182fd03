import type { Manifest } from "#bundle";
import { type Bundle, bundleFileName, isAbiNumber, sha256 } from "#bundle/internal";
import { isRecord } from "#graph/internal";

/** What a registry or an index says of one version, which is enough to choose without downloading it. */
export interface ReleaseInfo {
  readonly file: string;
  readonly sha256: string;
  readonly size: number;
  readonly abi: number;
  readonly targets: Readonly<Record<string, { readonly kind: string; readonly min_glibc?: string }>>;
}

export interface Release {
  readonly version: string;
  /** Missing when this version was not published as a pack. */
  readonly info: ReleaseInfo | undefined;
  download(): Promise<Uint8Array>;
}

export interface Listing {
  readonly releases: readonly Release[];
  /** Names such as `latest`, with their versions. */
  readonly tags: Readonly<Record<string, unknown>>;
}

export function isDigest(value: unknown): value is string {
  return typeof value === "string" && /^[0-9a-f]{64}$/.test(value);
}

export function describeRelease({ manifest }: Bundle, bytes: Uint8Array): ReleaseInfo {
  const summarise = ([triple, { kind = "", min_glibc }]: [string, Manifest["targets"][string]]) => [
    triple,
    { kind, ...(min_glibc && { min_glibc }) },
  ];
  return {
    file: bundleFileName(manifest),
    sha256: sha256(bytes),
    size: bytes.length,
    abi: manifest.reflow_pack_abi_version,
    targets: Object.fromEntries(Object.entries(manifest.targets).map(summarise)),
  };
}

export function readReleaseInfo(value: unknown): ReleaseInfo | undefined {
  if (!isRecord(value) || !isRecord(value.targets) || !isDigest(value.sha256) || !isAbiNumber(value.abi))
    return undefined;
  const isTarget = (target: unknown): boolean =>
    isRecord(target) && typeof target.kind === "string" && typeof (target.min_glibc ?? "") === "string";
  // The name is joined to an address or a folder, so it must not lead anywhere else.
  const isPlainName = typeof value.file === "string" && /^\w[\w.+-]*$/.test(value.file);
  return isPlainName && Object.values(value.targets).every(isTarget)
    ? (value as unknown as ReleaseInfo)
    : undefined;
}
