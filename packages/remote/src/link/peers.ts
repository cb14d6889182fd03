import type { ReflowError } from "#graph";
import { unknownNetwork } from "../errors.js";
import type { Catalog } from "./catalog.js";
import type { Link } from "./link.js";

interface Peer {
  /** More than one if both ends have dialled. */
  readonly links: Set<Link>;
  readonly waiting: Set<() => void>;
  catalog: Catalog | undefined;
  grace: NodeJS.Timeout | undefined;
  failure: ReflowError | undefined;
}

/** The networks that one has links to. One whose last link has ended is waited for a while, as it may be restarting. */
export class Peers {
  /** Called when one has said which actors it has. */
  onCatalog: (() => void) | undefined;
  readonly #peers = new Map<string, Peer>();

  /** Those whose actors are known. */
  names(): string[] {
    return [...this.#peers].filter(([, { catalog }]) => catalog).map(([name]) => name);
  }

  links(network?: string): Link[] {
    const peers = network === undefined ? [...this.#peers.values()] : [this.#peers.get(network)];
    return peers.flatMap((peer) => [...(peer?.links ?? [])]);
  }

  catalogOf(network: string): Catalog | undefined {
    return this.#peers.get(network)?.catalog;
  }

  add(link: Link): void {
    const { network } = link.peer;
    const peer = this.#peers.get(network) ?? {
      links: new Set(),
      waiting: new Set(),
      catalog: undefined,
      grace: undefined,
      failure: undefined,
    };
    this.#peers.set(network, peer);
    peer.links.add(link);
    clearTimeout(peer.grace);
    for (const wake of peer.waiting) wake();
  }

  noteCatalog({ peer: { network }, catalog }: Link): void {
    (this.#peers.get(network) as Peer).catalog = catalog;
    this.onCatalog?.();
  }

  remove(link: Link, failure: ReflowError, graceMs: number): void {
    const { network } = link.peer;
    const peer = this.#peers.get(network);
    if (!peer?.links.delete(link) || peer.links.size > 0) return;
    peer.failure = failure;
    if (graceMs > 0) peer.grace = setTimeout(() => this.forget(network), graceMs);
    else this.forget(network);
    // Only those who wait for it are a reason to keep the process alive.
    peer.grace?.unref();
  }

  /** Stops waiting for one that has no link, or for all of them. */
  forget(network?: string): void {
    for (const [name, peer] of this.#peers) {
      if (name !== (network ?? name) || peer.links.size > 0) continue;
      clearTimeout(peer.grace);
      this.#peers.delete(name);
      for (const wake of peer.waiting) wake();
    }
  }

  async linkTo(network: string, signal?: AbortSignal): Promise<Link> {
    const peer = this.#peers.get(network);
    if (!peer) throw unknownNetwork(network, this.names());
    signal?.throwIfAborted();
    if (peer.links.size === 0) await waitFor(peer, signal);
    const links = this.links(network);
    const link = links.find(({ session }) => session.connected) ?? links[0];
    if (link) return link;
    throw peer.failure;
  }
}

function waitFor({ waiting, grace }: Peer, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      signal?.removeEventListener("abort", wake);
      waiting.delete(wake);
      if (waiting.size === 0) grace?.unref();
      resolve();
    };
    grace?.ref();
    waiting.add(wake);
    signal?.addEventListener("abort", wake);
  });
}
