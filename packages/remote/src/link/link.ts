import { ReflowError } from "#graph";
import { quote } from "#graph/internal";
import { protocolFault } from "../errors.js";
import { type Catalog, readCatalog } from "./catalog.js";
import type { Connection } from "./connection.js";
import type { Greeting } from "./greeting.js";
import { Session } from "./session.js";
import type { LinkSettings } from "./settings.js";
import { CATALOG, OPEN, type Part, readFields } from "./wire.js";

/** One end of an actor's or a stream's channel. `receive` throws if the peer breaks the protocol. */
export interface Channel {
  receive(kind: number, payload: Uint8Array): void;
  lose(error: ReflowError): void;
}

export interface LinkOwner {
  readonly settings: LinkSettings;
  onOpen(link: Link, channel: number, request: Record<string, unknown>): void;
  onCatalog(link: Link): void;
  onCut(link: Link): void;
  onResume(link: Link): void;
  onEnd(link: Link, error: ReflowError, isOverdue: boolean): void;
}

/** A session with a peer, as channels. Either end can open one: the dialer's are odd, and the listener's even. */
export class Link {
  /** As it was when the session began. */
  readonly peer: Greeting;
  readonly sessionId: string;
  readonly isDialled: boolean;
  readonly session: Session;
  catalog: Catalog | undefined;
  /** How many channels to actors here the peer has open. */
  hosted = 0;
  resumes = 0;
  /** For the dialer. */
  onChange: (() => void) | undefined;
  readonly #owner: LinkOwner;
  readonly #channels = new Map<number, Channel>();
  #lastChannel: number;

  constructor(owner: LinkOwner, peer: Greeting, sessionId: string, isDialled: boolean) {
    this.peer = peer;
    this.sessionId = sessionId;
    this.isDialled = isDialled;
    this.#owner = owner;
    this.#lastChannel = isDialled ? 1 : 0;
    this.session = new Session(peer.network, owner.settings.resumeMs, {
      onPart: (part) => this.#receive(part),
      onCut: () => {
        owner.onCut(this);
        this.onChange?.();
      },
      onEnd: (error, isOverdue) => {
        owner.onEnd(this, error, isOverdue);
        for (const channel of [...this.#channels.values()]) channel.lose(error);
        this.#channels.clear();
        this.onChange?.();
      },
    });
  }

  attach(connection: Connection, { received, heartbeatMs }: Greeting): void {
    connection.beat(Math.min(heartbeatMs, this.#owner.settings.heartbeatMs));
    this.session.attach(connection, received);
  }

  resume(connection: Connection, greeting: Greeting): void {
    this.resumes++;
    this.attach(connection, greeting);
    if (!this.session.failure) this.#owner.onResume(this);
  }

  /** Throws if the peer would not take so many bytes. */
  checkSize(bytes: number, what: string): void {
    const { network, maxFrameBytes } = this.peer;
    if (bytes <= maxFrameBytes) return;
    const summary = `${what} has ${bytes} bytes, and network ${quote(network)} takes ${maxFrameBytes}`;
    throw new ReflowError("FRAME_TOO_LARGE", summary, {
      hint: "send large data as a stream, or raise maxFrameBytes there",
    });
  }

  /** Returns the new channel's number. */
  open(channel: Channel): number {
    if (this.session.failure) throw this.session.failure;
    do this.#lastChannel = (this.#lastChannel + 2) >>> 0;
    while (this.#lastChannel === 0 || this.#channels.has(this.#lastChannel));
    this.#channels.set(this.#lastChannel, channel);
    return this.#lastChannel;
  }

  /** Takes up a channel that the peer has opened. */
  accept(number: number, channel: Channel): void {
    if (number === 0 || number % 2 === this.#lastChannel % 2 || this.#channels.has(number))
      throw protocolFault(`the peer cannot open channel ${number}`);
    if (this.session.failure) channel.lose(this.session.failure);
    else this.#channels.set(number, channel);
  }

  /** What still comes for the channel is ignored. */
  forget(number: number): void {
    this.#channels.delete(number);
  }

  #receive({ kind, channel, payload }: Part): void {
    if (kind === OPEN) {
      this.#owner.onOpen(this, channel, readFields(payload));
    } else if (kind === CATALOG) {
      this.catalog = readCatalog(readFields(payload));
      this.#owner.onCatalog(this);
      this.onChange?.();
    } else {
      this.#channels.get(channel)?.receive(kind, payload);
    }
  }
}
