import { randomUUID } from "node:crypto";
import { hostname } from "node:os";
import { checkNetworkId, Discovery, parseAddress, reachableAddress } from "#remote/internal";
import type { ServerOptions } from "./options.js";

const TIMEOUT_MS = 10_000;

/** The server's name among networks, and its registration with discovery endpoints. */
export class Presence {
  readonly network: string;
  readonly instance = randomUUID();
  readonly #discovery: Discovery;
  readonly #advertise: string | undefined;

  constructor({ network, discovery = [], advertise, token }: ServerOptions, warn: (text: string) => void) {
    if (advertise !== undefined) parseAddress(advertise);
    this.network = checkNetworkId(
      network ??
        (hostname()
          .replace(/^\W+|[^\w.-]/g, "")
          .slice(0, 128) ||
          "server"),
    );
    this.#discovery = new Discovery(discovery, { token, timeoutMs: TIMEOUT_MS }, warn);
    this.#advertise = advertise;
  }

  async announce(listening: string): Promise<void> {
    const { network, instance } = this;
    const url = this.#advertise ?? reachableAddress(listening);
    const round = (): Promise<void> =>
      this.#discovery.announce({ network, url, kind: "server", instance, actors: [] });
    if (this.#discovery.isUsed) await this.#discovery.keepUp(round);
  }

  leave(): Promise<void> {
    return this.#discovery.close();
  }
}
