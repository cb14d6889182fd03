import semver from "semver";
import { hostTriple } from "#bundle";
import { ABI_VERSION, isAbiCompatible } from "#core/abi";
import { ReflowError } from "#graph";
import { quote, suggestName } from "#graph/internal";
import { glibcProblem } from "#loader/internal";
import type { Listing, Release, ReleaseInfo } from "./release.js";

const MOST_LISTED = 10;

export interface PassedOver {
  readonly version: string;
  readonly reason: string;
}

export interface Resolution {
  readonly release: Release;
  readonly info: ReleaseInfo;
  /** The newer versions in the range that this host cannot load. */
  readonly passedOver: readonly PassedOver[];
}

function whyNotLoadable(info: ReleaseInfo | undefined): string | undefined {
  if (!info) return "it is not a pack";
  if (!isAbiCompatible(info.abi)) return `pack ABI ${info.abi} != host ABI ${ABI_VERSION}`;
  if (Object.values(info.targets).some(({ kind }) => ["wasm", "js", "graphs"].includes(kind)))
    return undefined;
  const native = info.targets[hostTriple()];
  if (native?.kind === "napi") return glibcProblem(native.min_glibc);
  return `it has no build for triple ${hostTriple()}, only ${Object.keys(info.targets).join(", ")}`;
}

function rangeOf(wanted: string, { tags }: Listing): string {
  if (semver.validRange(wanted) !== null) return wanted;
  const tagged = Object.hasOwn(tags, wanted) ? tags[wanted] : undefined;
  if (wanted === "latest" && tagged === undefined) return "*";
  // The point of `latest` is the newest that works, so it falls back like a range does.
  if (typeof tagged === "string") return wanted === "latest" ? `<=${tagged}` : tagged;
  throw new ReflowError("VERSION_UNAVAILABLE", `${quote(wanted)} is neither a version range nor a tag`, {
    hint: suggestName(wanted, Object.keys(tags), "tags"),
  });
}

/** The newest version in the range that this host can load. */
export function resolveVersion(name: string, wanted: string, listing: Listing): Resolution {
  const range = rangeOf(wanted, listing);
  const newestFirst = listing.releases
    .filter(({ version }) => semver.valid(version))
    .sort((a, b) => semver.rcompare(a.version, b.version));
  const passedOver: PassedOver[] = [];
  for (const release of newestFirst.filter(({ version }) => semver.satisfies(version, range))) {
    const reason = whyNotLoadable(release.info);
    if (reason === undefined) return { release, info: release.info as ReleaseInfo, passedOver };
    passedOver.push({ version: release.version, reason });
  }
  const versions = newestFirst.slice(0, MOST_LISTED).map(({ version }) => version);
  const reasons = passedOver.slice(0, MOST_LISTED).map(({ version, reason }) => `${version}: ${reason}`);
  const problem = reasons.length > 0 ? "can load on this host" : "exists";
  throw new ReflowError("VERSION_UNAVAILABLE", `no version of ${name} in ${quote(wanted)} ${problem}`, {
    hint: reasons.length > 0 ? reasons : `the newest versions are: ${versions.join(", ") || "none"}`,
  });
}
