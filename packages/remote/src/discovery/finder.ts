import { hostname } from "node:os";
import type { ReflowError } from "#graph";
import { quote } from "#graph/internal";
import { parseAddress } from "../addresses.js";
import type { Endpoint } from "../http.js";
import type { Hub } from "../link/hub.js";
import { patternList } from "../names/patterns.js";
import type { DiscoveredNetwork } from "./directory.js";

/** The address that others can use for one that listens on all of the machine's. */
export function reachableAddress(url: string): string {
  return url.replace(/\/\/(0\.0\.0\.0|\[::\]):/, `//${hostname()}:`);
}

/** Links to the networks that discovery lists. One that is lost is dialled again where it is next listed. */
export class Finder {
  readonly #hub: Hub;
  readonly #access: Omit<Endpoint, "url">;
  readonly #isWanted: (network: string) => boolean;
  readonly #warn: (text: string) => void;
  /** The instances that it has warned of. */
  #unreachable = new Set<string>();

  constructor(
    hub: Hub,
    access: Omit<Endpoint, "url">,
    wanted: boolean | readonly string[],
    warn: (text: string) => void,
  ) {
    this.#hub = hub;
    this.#access = access;
    this.#isWanted = typeof wanted === "boolean" ? () => wanted : patternList(wanted, "autoConnect");
    this.#warn = warn;
  }

  async link(found: readonly DiscoveredNetwork[]): Promise<void> {
    const hub = this.#hub;
    const isLinked = ({ network, instance }: DiscoveredNetwork): boolean =>
      hub.peers.links(network).some(({ peer, session }) => session.connected || peer.instance === instance);
    const failed = new Set<string>();
    const dial = ({ network, url, instance }: DiscoveredNetwork): Promise<unknown> =>
      hub
        .connect({ ...this.#access, url: parseAddress(url) }, false)
        .catch(({ code, summary }: ReflowError) => {
          const isNews = !this.#unreachable.has(instance) && code !== "CANCELLED" && code !== "NETWORK_ENDED";
          if (isNews) this.#warn(`cannot link to network ${quote(network)}: ${summary}`);
          failed.add(instance);
        });
    const wanted = found.filter(
      ({ kind, network }) => kind === "network" && network !== hub.id && this.#isWanted(network),
    );
    await Promise.all(wanted.filter((each) => !isLinked(each)).map(dial));
    this.#unreachable = failed;
  }
}
