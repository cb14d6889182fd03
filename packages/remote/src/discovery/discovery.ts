import { checkNumber } from "#core/internal";
import { ReflowError } from "#graph";
import { checkOptionNames, describeThrown, quote, suggestName } from "#graph/internal";
import { below, checkToken, parseAddress } from "../addresses.js";
import { invalidOption } from "../errors.js";
import { dataOf, type Endpoint, placeOf, requestJson } from "../http.js";
import type { Address } from "../options.js";
import {
  type Announcement,
  type DiscoveredNetwork,
  LEAST_TTL_MS,
  MOST_ANNOUNCED_ACTORS,
  MOST_TTL_MS,
  readAnnouncement,
} from "./directory.js";

export function endpointOf(address: Address, usual: Omit<Endpoint, "url">): Endpoint {
  if (typeof address === "string") return { ...usual, url: parseAddress(address) };
  checkOptionNames(address, ["url", "token"], "an address");
  if (address.token !== undefined) checkToken(address.token);
  return { ...usual, url: parseAddress(address.url), token: address.token ?? usual.token };
}

/** How long a stop waits for an endpoint. The registration expires anyway. */
const FAREWELL_MS = 1000;

/** A client of discovery endpoints. Any one of them that answers is enough. */
export class Discovery {
  readonly #endpoints: readonly Endpoint[];
  readonly #ttlMs: number;
  readonly #warn: (text: string) => void;
  /** Those that it has warned of, each with the method that has to succeed before it warns again. */
  readonly #failing = new Map<Endpoint, string>();
  readonly #stop = new AbortController();
  #announced: Announcement | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    addresses: readonly Address[],
    usual: Omit<Endpoint, "url">,
    warn: (text: string) => void,
    ttlMs = 30_000,
  ) {
    if (!Array.isArray(addresses))
      throw invalidOption("discovery must be a list of addresses", "put it in an array");
    checkNumber(ttlMs, "discoveryTtlMs", LEAST_TTL_MS, true);
    this.#endpoints = addresses.map((address) => endpointOf(address, usual));
    this.#ttlMs = Math.min(ttlMs, MOST_TTL_MS);
    this.#warn = warn;
  }

  get isUsed(): boolean {
    return this.#endpoints.length > 0;
  }

  /** Does `round` now, and then three times in each registration's life. It must not reject. */
  async keepUp(round: () => Promise<void>): Promise<void> {
    await round();
    if (!this.#stop.signal.aborted)
      this.#timer = setTimeout(() => void this.keepUp(round), this.#ttlMs / 3).unref();
  }

  async announce(announcement: Announcement): Promise<void> {
    const { network, actors, ...rest } = announcement;
    const body = { ...rest, actors: actors.slice(0, MOST_ANNOUNCED_ACTORS), ttlMs: this.#ttlMs };
    this.#announced = announcement;
    await this.#askAll("PUT", `networks/${network}`, body);
  }

  /** Rejects if no endpoint answers. Where they disagree, the first is right. */
  async list(): Promise<DiscoveredNetwork[]> {
    const answers = await this.#askAll("GET", "networks");
    const [first] = answers;
    if (first instanceof Error && answers.every((answer) => answer instanceof Error)) throw first;
    const found = new Map<string, DiscoveredNetwork>();
    for (const answer of answers) {
      const listed = answer instanceof Error || !Array.isArray(answer.networks) ? [] : answer.networks;
      for (const each of listed.flatMap(readListed))
        if (!found.has(each.network)) found.set(each.network, each);
    }
    return [...found.values()];
  }

  async find(network: string): Promise<DiscoveredNetwork> {
    const all = await this.list();
    const found = all.find((each) => each.network === network);
    if (found) return found;
    const names = all.map((each) => each.network);
    throw new ReflowError("REMOTE_NETWORK_UNKNOWN", `there is no network ${quote(network)} to be found`, {
      hint: this.isUsed
        ? suggestName(network, names, "registered networks")
        : "give its address as host:port, or a discovery endpoint",
    });
  }

  /** Takes its registration back. */
  async close(): Promise<void> {
    const announced = this.#announced;
    this.#announced = undefined;
    this.#stop.abort();
    clearTimeout(this.#timer);
    if (!announced) return;
    const path = `networks/${announced.network}?instance=${announced.instance}`;
    const leave = (each: Endpoint) =>
      requestJson({ ...each, url: below(each.url, path), timeoutMs: FAREWELL_MS }, "DELETE");
    await Promise.allSettled(this.#endpoints.map(leave));
  }

  #askAll(method: string, path: string, body?: object): Promise<(Record<string, unknown> | Error)[]> {
    const { signal } = this.#stop;
    const ask = async (endpoint: Endpoint): Promise<Record<string, unknown> | Error> => {
      try {
        const answer = await requestJson(
          { ...endpoint, url: below(endpoint.url, path) },
          method,
          body,
          signal,
        );
        const data = dataOf(endpoint, answer);
        if (this.#failing.get(endpoint) === method) this.#failing.delete(endpoint);
        return data;
      } catch (error) {
        const why = (error as ReflowError).summary ?? describeThrown(error);
        if (this.#failing.has(endpoint) || signal.aborted) return error as Error;
        this.#warn(`discovery at ${placeOf(endpoint.url)} has failed: ${why}`);
        this.#failing.set(endpoint, method);
        return error as Error;
      }
    };
    return Promise.all(this.#endpoints.map(ask));
  }
}

/** A later release may list kinds of network that this one does not know. */
function readListed(listed: unknown): DiscoveredNetwork[] {
  try {
    return [{ ...readAnnouncement(listed), expiresInMs: Number((listed as DiscoveredNetwork).expiresInMs) }];
  } catch {
    return [];
  }
}
