import { packLabel, sha256 } from "#bundle/internal";
import { ReflowError } from "#graph";
import { inspectPack } from "#loader";
import { checkSigned, type DownloadWatcher, openPackFile, readSource } from "#loader/internal";
import { cacheBundle, cachedBundle } from "./bundle-cache.js";
import type { LockedPack, Source } from "./lock-file.js";
import type { Listing } from "./release.js";
import { type PassedOver, resolveVersion } from "./resolve.js";
import { fromLockedLocation } from "./sources/locations.js";
import { listFromIndex } from "./sources/static-index.js";

export interface FetchContext {
  /** The lock file's folder. */
  readonly folder: string;
  /** An npm registry, in place of the one in npm's settings. */
  readonly registry: string | undefined;
  readonly watcher: DownloadWatcher;
}

export interface Request {
  /** Missing for a bundle that is added by its address, until it has been read. */
  readonly name: string | undefined;
  readonly range: string | undefined;
  readonly source: Source;
  /** If given, one of these keys must have signed it. */
  readonly keys: readonly string[] | undefined;
}

export interface Fetched {
  readonly name: string;
  readonly entry: LockedPack;
  readonly passedOver: readonly PassedOver[];
}

async function list(
  name: string,
  source: Source,
  { folder, registry, watcher }: FetchContext,
): Promise<Listing> {
  if (source.type !== "npm") return listFromIndex(name, fromLockedLocation(source.location, folder), watcher);
  // These load npm's network stack, which most commands never need.
  const [{ listFromNpm }, { loadNpmSettings }] = await Promise.all([
    import("./sources/npm-registry.js"),
    import("./sources/npm-settings.js"),
  ]);
  return listFromNpm(name, await loadNpmSettings(folder, registry), watcher);
}

async function readBundleAt(location: string, { folder, watcher }: FetchContext): Promise<Uint8Array> {
  return (await readSource(fromLockedLocation(location, folder), watcher)).data;
}

function checkDigest(bytes: Uint8Array, expected: string, subject: string, promiser: string): Uint8Array {
  const digest = sha256(bytes);
  if (digest === expected) return bytes;
  throw new ReflowError("DIGEST_MISMATCH", `wrong digest for ${subject}`, {
    hint: [
      `${promiser} says sha256 ${expected}`,
      `the bundle has sha256 ${digest}`,
      "it was changed at its source; add it again only if you expected that",
    ],
  });
}

async function choose({ name, range, source }: Request, context: FetchContext) {
  if (source.type === "bundle")
    return { bytes: await readBundleAt(source.location, context), version: undefined, passedOver: [] };
  const { release, info, passedOver } = resolveVersion(
    name as string,
    range ?? "*",
    await list(name as string, source, context),
  );
  const bytes =
    (await cachedBundle(info.sha256)) ??
    checkDigest(await release.download(), info.sha256, `${name} ${release.version}`, "its listing");
  return { bytes, version: release.version, passedOver };
}

/** Finds the best version for a request, checks it, and puts it in the cache. */
export async function fetchPack(request: Request, context: FetchContext): Promise<Fetched> {
  const { bytes, version, passedOver } = await choose(request, context);
  const pack = await inspectPack(bytes);
  if (pack.name !== (request.name ?? pack.name) || pack.version !== (version ?? pack.version)) {
    throw new ReflowError(
      "REGISTRY_FAILED",
      `what is offered as ${request.name} ${version ?? ""} holds ${packLabel(pack)}`,
      {
        hint: "ask its publisher to publish it again",
      },
    );
  }
  if (pack.host.target === null) throw new ReflowError("TARGET_UNAVAILABLE", pack.host.reason as string);
  if (request.keys) checkSigned(openPackFile({ data: Buffer.from(bytes), place: undefined }), request.keys);
  const digest = sha256(bytes);
  await cacheBundle(digest, bytes);
  const range = request.range ?? (request.source.type === "bundle" ? "*" : `^${pack.version}`);
  return {
    name: pack.name,
    entry: { version: pack.version, range, source: request.source, sha256: digest, signers: pack.signers },
    passedOver,
  };
}

/** Downloads exactly the locked bundle, and puts it in the cache. */
export async function fetchLocked(
  name: string,
  { version, source, sha256: digest }: LockedPack,
  context: FetchContext,
): Promise<void> {
  const fromListing = async (): Promise<Uint8Array> => {
    const release = (await list(name, source, context)).releases.find((each) => each.version === version);
    if (release?.info) return release.download();
    throw new ReflowError("VERSION_UNAVAILABLE", `${name} ${version} is no longer published`, {
      hint: `run: reflow-pack update ${name}`,
    });
  };
  const bytes = await (source.type === "bundle" ? readBundleAt(source.location, context) : fromListing());
  await cacheBundle(digest, checkDigest(bytes, digest, `${name} ${version}`, "the lock file"));
}
