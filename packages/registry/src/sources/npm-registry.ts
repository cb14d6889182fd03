import registryFetch from "npm-registry-fetch";
import { Parser } from "tar";
import { LIMITS } from "#bundle/internal";
import { ReflowError } from "#graph";
import { describeThrown, isRecord } from "#graph/internal";
import { type DownloadWatcher, download, statusOf } from "#loader/internal";
import { type Listing, readReleaseInfo } from "../release.js";
import type { NpmSettings } from "./npm-settings.js";

export function notAuthorised(registry: string, name: string): ReflowError {
  return new ReflowError("REGISTRY_UNAUTHORISED", `${registry} refuses you access to ${name}`, {
    hint: "log in with `npm login`, or check the token in your .npmrc",
  });
}

/** The registry that serves `name`, without any credentials. */
export function registryOf(name: string, settings: NpmSettings): string {
  const { origin, pathname } = new URL(registryFetch.pickRegistry(name, settings));
  return origin + pathname;
}

async function get(
  address: string,
  name: string,
  place: string,
  settings: NpmSettings,
  watcher: DownloadWatcher,
): Promise<Buffer> {
  const open = async (signal: AbortSignal) => {
    // Retries are ours, since the library's do not cover a body that is cut short. npm's cache would be a second copy.
    const options = { ...settings, spec: name, signal, cache: undefined, retry: { retries: 0 } };
    const response = await registryFetch(address, options as registryFetch.Options);
    return {
      length: Number(response.headers.get("content-length")),
      body: response.body as AsyncIterable<Uint8Array>,
    };
  };
  try {
    return await download({ place, open }, watcher);
  } catch (error) {
    const status = statusOf((error as Error).cause);
    if (status === 401 || status === 403) throw notAuthorised(registryOf(name, settings), name);
    if (status !== 404) throw error;
    throw new ReflowError("PACK_NOT_FOUND", `${registryOf(name, settings)} does not have ${place}`, {
      hint: "check the name and the registry; a private pack also needs `npm login`",
    });
  }
}

/** Takes one file out of a package's tarball, in memory. */
function extract(tarball: Buffer, file: string, place: string): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const fail = (problem: string): void =>
      reject(
        new ReflowError("REGISTRY_FAILED", `the package of ${place} ${problem}`, {
          hint: "ask its publisher to publish it again",
        }),
      );
    const parser = new Parser({
      strict: true,
      filter: (path, entry) => path === `package/${file}` && entry.size <= LIMITS.bundleBytes,
      onReadEntry: (entry) => void entry.concat().then(resolve, reject),
    });
    parser.on("error", (error) => fail(`is damaged: ${describeThrown(error)}`));
    parser.on("end", () => setImmediate(() => fail(`does not hold ${file}`)));
    parser.end(tarball);
  });
}

function parsePackument(
  body: Buffer,
  registry: string,
): { versions: Record<string, unknown>; tags: Record<string, unknown> } {
  try {
    const { versions = {}, "dist-tags": tags = {} } = JSON.parse(body.toString());
    if (isRecord(versions) && isRecord(tags)) return { versions, tags };
  } catch {
    // Reported below.
  }
  throw new ReflowError("REGISTRY_FAILED", `${registry} does not answer like an npm registry`, {
    hint: "check the registry's address",
  });
}

export async function listFromNpm(
  name: string,
  settings: NpmSettings,
  watcher: DownloadWatcher,
): Promise<Listing> {
  const quietly = { ...watcher, progress: () => {} };
  const body = await get(`/${name.replace("/", "%2f")}`, name, name, settings, quietly);
  const { versions, tags } = parsePackument(body, registryOf(name, settings));
  const releases = Object.entries(versions).map(([version, value]) => {
    const { reflowPack, dist } = isRecord(value) ? value : { reflowPack: undefined, dist: undefined };
    const tarball = isRecord(dist) ? dist.tarball : undefined;
    const info = typeof tarball === "string" ? readReleaseInfo(reflowPack) : undefined;
    const place = `${name} ${version}`;
    return {
      version,
      info,
      download: async () =>
        extract(await get(String(tarball), name, place, settings, watcher), info?.file ?? "", place),
    };
  });
  return { releases, tags };
}
