import { ReflowError } from "#graph";
import { isRecord, quote } from "#graph/internal";
import { isNetworkId, parseAddress } from "../addresses.js";

/** What a network tells a discovery endpoint. */
export interface Announcement {
  readonly network: string;
  /** Where it can be reached. */
  readonly url: string;
  /** A `network` takes links, and a `server` takes parts of graphs. */
  readonly kind: "network" | "server";
  /** Changes when it restarts. */
  readonly instance: string;
  /** The names of those that it exposes. */
  readonly actors: readonly string[];
}

export interface DiscoveredNetwork extends Announcement {
  /** How much longer the registration lasts unless it is renewed. */
  readonly expiresInMs: number;
}

export const [LEAST_TTL_MS, MOST_TTL_MS] = [100, 3_600_000];
export const MOST_ANNOUNCED_ACTORS = 256;
const MOST_NETWORKS = 1000;
const LONGEST_TEXT = 256;

const isText = (value: unknown): value is string => typeof value === "string" && value.length <= LONGEST_TEXT;

function invalid(problem: string): ReflowError {
  return new ReflowError("REQUEST_INVALID", `a registration is not valid: ${problem}`, {
    hint: "docs/remote.md describes discovery",
  });
}

export function readAnnouncement(value: unknown): Announcement {
  if (!isRecord(value)) throw invalid("it is no object");
  const { network, url, kind = "network", instance = "", actors = [] } = value;
  if (!isNetworkId(network)) throw invalid(`${quote(network)} is not a network's id`);
  if (kind !== "network" && kind !== "server") throw invalid('kind must be "network" or "server"');
  if (!isText(url) || !isText(instance))
    throw invalid(`url and instance must be texts of up to ${LONGEST_TEXT} characters`);
  if (!Array.isArray(actors) || actors.length > MOST_ANNOUNCED_ACTORS || !actors.every(isText))
    throw invalid(`actors must be a list of up to ${MOST_ANNOUNCED_ACTORS} names`);
  parseAddress(url);
  return { network, url, kind, instance, actors };
}

interface Entry {
  readonly announcement: Announcement;
  readonly until: number;
  /** A network that is alive has renewed it by then. */
  readonly overdueAt: number;
}

/** Another instance at the same address can only be a restart. */
function checkMayReplace({ announcement: old, overdueAt }: Entry, next: Announcement, now: number): void {
  if (old.instance === next.instance || old.url === next.url || now >= overdueAt) return;
  throw new ReflowError(
    "REMOTE_NAME_TAKEN",
    `a network ${quote(old.network)} is registered already, at ${old.url}`,
    {
      hint: [
        "give each network an id of its own",
        "if that one has died, try again when it has missed a renewal",
      ],
    },
  );
}

/** The registrations of a discovery endpoint. Each lasts for as long as it asks, and then must have been renewed. */
export class Directory {
  readonly #entries = new Map<string, Entry>();

  register(announcement: Announcement, ttlMs: number): void {
    const now = this.#expire();
    const known = this.#entries.get(announcement.network);
    if (known) checkMayReplace(known, announcement, now);
    if (!known && this.#entries.size >= MOST_NETWORKS)
      throw new ReflowError("RATE_LIMITED", `${MOST_NETWORKS} networks are registered already`);
    this.#entries.set(announcement.network, { announcement, until: now + ttlMs, overdueAt: now + ttlMs / 2 });
  }

  /** With `instance`, one that is shutting down cannot take away its successor's. */
  remove(network: string, instance: string | undefined): boolean {
    this.#expire();
    const own = this.#entries.get(network)?.announcement.instance;
    return own === (instance ?? own) && this.#entries.delete(network);
  }

  list(): DiscoveredNetwork[] {
    const now = this.#expire();
    return [...this.#entries.values()].map(({ announcement, until }) => ({
      ...announcement,
      expiresInMs: Math.ceil(until - now),
    }));
  }

  #expire(): number {
    const now = performance.now();
    for (const [network, { until }] of this.#entries) if (until <= now) this.#entries.delete(network);
    return now;
  }
}
