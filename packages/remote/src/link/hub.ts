import { callSafely } from "#core/internal";
import { ReflowError } from "#graph";
import { quote } from "#graph/internal";
import { lost, overLimit } from "../errors.js";
import type { Endpoint } from "../http.js";
import type { PeerEvent } from "../status.js";
import type { CatalogEntry } from "./catalog.js";
import type { Connection } from "./connection.js";
import { Dialer } from "./dialer.js";
import { type Greeting, writeGreeting } from "./greeting.js";
import { Link, type LinkOwner } from "./link.js";
import { Listener, type ListenOptions } from "./listener.js";
import { Peers } from "./peers.js";
import type { LinkSettings } from "./settings.js";
import { CATALOG, FAULT, writeFields } from "./wire.js";

/** What a network offers to its peers. */
export interface Offering {
  catalog(): readonly CatalogEntry[];
  open(link: Link, channel: number, request: Record<string, unknown>): void;
}

/** All the links of one network: those that it dials, and those that it takes. */
export class Hub implements LinkOwner {
  readonly id: string;
  readonly instance = crypto.randomUUID();
  readonly settings: LinkSettings;
  readonly peers = new Peers();
  readonly #offering: Offering;
  readonly #onEvent: (event: PeerEvent) => void;
  readonly #dialers = new Map<string, Dialer>();
  readonly #announced = new WeakSet<Link>();
  #listener: Listener | undefined;
  #catalogComing = false;
  #closing: Promise<void> | undefined;

  constructor(
    id: string,
    settings: LinkSettings,
    offering: Offering,
    onEvent: (event: PeerEvent) => void = () => {},
  ) {
    this.id = id;
    this.settings = settings;
    this.#offering = offering;
    this.#onEvent = (event) => callSafely(onEvent, event);
  }

  /** Resolves to its address. */
  listen(options: ListenOptions): Promise<string> {
    this.checkOpen();
    this.#listener = new Listener(this, options);
    return this.#listener.listen();
  }

  /** With `persists`, it goes on dialling after a session has been lost. An address is dialled only once. */
  async connect(endpoint: Endpoint, persists: boolean): Promise<Link> {
    this.checkOpen();
    for (const [href, dialer] of this.#dialers) if (dialer.isOver) this.#dialers.delete(href);
    const dialer = this.#dialers.get(endpoint.url.href) ?? new Dialer(this, endpoint);
    this.#dialers.set(endpoint.url.href, dialer);
    return dialer.connect(endpoint, persists);
  }

  /** Without a name, from all. */
  async disconnect(network?: string): Promise<void> {
    for (const dialer of this.#dialers.values())
      if (network === undefined || dialer.link?.peer.network === network) dialer.stop();
    const farewells = this.peers
      .links(network)
      .map(({ peer, session }) => session.end(lost(peer.network, "has been disconnected")));
    this.peers.forget(network);
    await Promise.all(farewells);
  }

  close(): Promise<void> {
    if (this.#closing) return this.#closing;
    const farewells = this.disconnect();
    this.#closing = this.#listener?.close(farewells) ?? farewells;
    return this.#closing;
  }

  checkOpen(): void {
    if (!this.#closing) return;
    throw new ReflowError("NETWORK_ENDED", `network ${quote(this.id)} has been shut down`, {
      hint: "make a new one",
    });
  }

  /** Tells the peers. Changes that are made together go together. */
  catalogChanged(): void {
    if (this.#catalogComing) return;
    this.#catalogComing = true;
    queueMicrotask(() => {
      this.#catalogComing = false;
      this.#sendCatalog(this.peers.links());
    });
  }

  greeting(link: string, session: string, resumed: Link | undefined): Greeting {
    const { maxFrameBytes, heartbeatMs } = this.settings;
    const received = resumed?.session.received ?? 0;
    return { network: this.id, instance: this.instance, link, session, received, maxFrameBytes, heartbeatMs };
  }

  /** Answers a dialer's greeting. Throws why it is refused. */
  admit(connection: Connection, greeting: Greeting): void {
    this.checkOpen();
    const taken = this.peers.links().filter(({ isDialled }) => !isDialled);
    const old = taken.find(({ peer }) => peer.link === greeting.link);
    if (old?.sessionId === greeting.session) {
      // The greeting of an earlier try can arrive after a later one has succeeded.
      if (greeting.received < old.session.acknowledged) return void connection.close();
      connection.send(writeGreeting(this.greeting(greeting.link, old.sessionId, old)));
      old.resume(connection, greeting);
      return;
    }
    const replaced = [old, ...this.#formerSelves(greeting)];
    const { maxConnections } = this.settings;
    if (taken.filter((link) => !replaced.includes(link)).length >= maxConnections)
      throw overLimit(`network ${quote(this.id)} has ${maxConnections} links already`, "maxConnections");
    const sessionId = crypto.randomUUID();
    connection.send(writeGreeting(this.greeting(greeting.link, sessionId, undefined)));
    this.#add(new Link(this, greeting, sessionId, false), connection, replaced);
  }

  /** For a dialer whose listener has begun a new session. */
  addLink(connection: Connection, greeting: Greeting, sessionId: string, old: Link | undefined): Link {
    const replaced = [old, ...this.#formerSelves(greeting)];
    return this.#add(new Link(this, greeting, sessionId, true), connection, replaced);
  }

  onOpen(link: Link, channel: number, request: Record<string, unknown>): void {
    this.#offering.open(link, channel, request);
  }

  onCatalog(link: Link): void {
    this.peers.noteCatalog(link);
    if (this.#announced.has(link)) return;
    this.#announced.add(link);
    this.#onEvent({ type: "connected", network: link.peer.network });
  }

  onCut({ peer: { network } }: Link): void {
    this.#onEvent({ type: "cut", network });
  }

  onResume({ peer: { network } }: Link): void {
    this.#onEvent({ type: "resumed", network });
  }

  onEnd(link: Link, error: ReflowError, isOverdue: boolean): void {
    this.peers.remove(link, error, isOverdue ? 0 : this.settings.resumeMs);
    this.#onEvent({ type: "lost", network: link.peer.network, error });
  }

  /** The links to a peer from before its restart. Throws if the name belongs to another that is still there. */
  #formerSelves({ network, instance }: Greeting): Link[] {
    const others = this.peers.links(network).filter(({ peer }) => peer.instance !== instance);
    if (network !== this.id && !others.some(({ session }) => session.connected)) return others;
    const own = "give each network an id of its own";
    const retry = "if it has just restarted, try again once its old link has missed three heartbeats";
    throw new ReflowError("REMOTE_NAME_TAKEN", `there is a network ${quote(network)} already`, {
      hint: network === this.id ? own : [own, retry],
    });
  }

  /** The new link comes first, so that the actors of the old ones find it. */
  #add(link: Link, connection: Connection, replaced: readonly (Link | undefined)[]): Link {
    link.attach(connection, { ...link.peer, received: 0 });
    this.peers.add(link);
    for (const old of replaced) {
      const why = old?.peer.instance === link.peer.instance ? "has given up the link" : "has restarted";
      void old?.session.end(lost(old.peer.network, why));
    }
    this.#sendCatalog([link]);
    return link;
  }

  #sendCatalog(links: readonly Link[]): void {
    if (links.length === 0) return;
    const payload = writeFields({ actors: this.#offering.catalog() });
    for (const link of links) {
      try {
        link.checkSize(payload.length, "the list of exposed actors");
        link.session.send(CATALOG, 0, payload);
      } catch (error) {
        void link.session.end(error as ReflowError, FAULT);
      }
    }
  }
}
