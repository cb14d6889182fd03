import type { IncomingMessage } from "node:http";
import type { Socket } from "node:net";
import { unescape as decode } from "node:querystring";
import { WebSocket } from "ws";
import { ReflowError } from "#graph";
import { lost } from "../errors.js";
import { type Endpoint, placeOf, refusedToken, requestOptions, timedOut, unreachable } from "../http.js";
import { Connection, socketOptions } from "./connection.js";
import { type Greeting, otherProtocol, readGreeting, writeGreeting } from "./greeting.js";
import type { Hub } from "./hub.js";
import type { Link } from "./link.js";
import { PROTOCOL, REASON_HEADER } from "./wire.js";

const [FIRST_DELAY_MS, LONGEST_DELAY_MS] = [25, 5000];
/** A connection that has lasted so long, or has carried a message, was a success. */
const LASTING_MS = 1000;
/** Of the first connection, if it is cut while it is being made. */
const MOST_FIRST_TRIES = 5;
/** Whoever answers so is not the peer that the session was with. */
const FINAL = ["REMOTE_AUTH_FAILED", "REMOTE_PROTOCOL", "REMOTE_LOST"];

function refusal(endpoint: Endpoint, { statusCode: status = 0, headers }: IncomingMessage): ReflowError {
  const place = placeOf(endpoint.url);
  if (status === 401) return refusedToken(endpoint);
  if (status === 410)
    return new ReflowError(
      "REMOTE_LOST",
      decode(String(headers[REASON_HEADER] ?? `${place} no longer has its part of the run`)),
    );
  if (status === 426) return otherProtocol(`${place} does not speak ${PROTOCOL}`);
  // A proxy gives these while what is behind it restarts.
  if (status === 404) {
    return new ReflowError("REMOTE_UNREACHABLE", `cannot reach ${place}: it answers with status 404`, {
      hint: [
        "check the address's path",
        "a reflow serve takes parts of graphs, and no links: use deployGraph, or reflow run --peer",
      ],
    });
  }
  if (status >= 500 || status === 429 || status === 403)
    return unreachable(endpoint, new Error(`it answers with status ${status}`));
  return otherProtocol(`${place} answers a WebSocket's request with status ${status}`);
}

const wasCut = (error: unknown): boolean =>
  ["ECONNRESET", "EPIPE"].includes(((error as Error).cause as NodeJS.ErrnoException | undefined)?.code ?? "");

/** Keeps a link to one address. After a cut it dials again, ever more slowly. */
export class Dialer {
  link: Link | undefined;
  readonly #hub: Hub;
  readonly #id = crypto.randomUUID();
  /** Whether it begins a new session when one is lost. */
  #persists = false;
  /** As it was when it last led to a new session. */
  #endpoint: Endpoint;
  #connecting: Promise<Link> | undefined;
  #failures = 0;
  #attached = { at: 0, received: 0 };
  #timer: NodeJS.Timeout | undefined;
  #cancel: (() => void) | undefined;
  #onCatalog: (() => void) | undefined;
  #isStopped = false;

  constructor(hub: Hub, endpoint: Endpoint) {
    this.#hub = hub;
    this.#endpoint = endpoint;
  }

  get isOver(): boolean {
    return this.#isStopped || !(this.#persists || this.#connecting || this.#hasSession);
  }

  get #hasSession(): boolean {
    return this.link !== undefined && !this.link.session.failure;
  }

  /** Dials now, unless it has a session. Resolves once the peer has said which actors it has. A failure changes nothing. */
  async connect(endpoint: Endpoint, persists: boolean): Promise<Link> {
    this.#connecting ??= this.#connect(endpoint).finally(() => {
      this.#connecting = undefined;
      if (!this.link?.session.connected) this.#dialLater();
    });
    const link = await this.#connecting;
    this.#persists ||= persists;
    return link;
  }

  stop(): void {
    this.#isStopped = true;
    this.#stopDialling();
  }

  #stopDialling(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#cancel?.();
  }

  async #connect(endpoint: Endpoint): Promise<Link> {
    if (!this.#hasSession) await this.#beginSession(endpoint);
    const link = this.link as Link;
    const timer = setTimeout(() => void link.session.end(timedOut(endpoint)), endpoint.timeoutMs);
    if (!link.catalog && !link.session.failure)
      await new Promise<void>((resolve) => (this.#onCatalog = resolve));
    clearTimeout(timer);
    if (link.session.failure) throw link.session.failure;
    return link;
  }

  async #beginSession(endpoint: Endpoint): Promise<void> {
    const old = this.link;
    this.#stopDialling();
    for (let tries = 1; this.link === old; tries++) {
      await this.#dial(endpoint).catch((error: unknown) => {
        if (tries >= MOST_FIRST_TRIES || !wasCut(error)) throw error;
      });
    }
    this.#endpoint = endpoint;
  }

  #onChange(link: Link): void {
    if (link.catalog || link.session.failure) this.#onCatalog?.();
    if (link !== this.link || link.session.connected) return;
    const { at, received } = this.#attached;
    const worked = performance.now() - at > LASTING_MS || link.session.received > received;
    if (worked && !link.session.failure) this.#failures = 0;
    this.#dialLater();
  }

  #dialLater(): void {
    if (this.isOver) this.stop();
    if (this.#isStopped || this.#connecting || this.#timer || this.#cancel) return;
    const longest = Math.min(LONGEST_DELAY_MS, this.#hub.settings.resumeMs / 4 + FIRST_DELAY_MS);
    const delay = this.#failures === 0 ? 0 : Math.min(longest, FIRST_DELAY_MS * 2 ** (this.#failures - 1));
    this.#failures++;
    this.#timer = setTimeout(() => this.#redial(), delay * (0.5 + Math.random() / 2));
  }

  #redial(): void {
    this.#timer = undefined;
    this.#dial(this.#endpoint).then(
      () => this.link && this.#onChange(this.link),
      (error: ReflowError) => {
        if (FINAL.includes(error.code) && this.link) {
          const { network } = this.link.peer;
          void this.link.session.end(lost(network, `cannot go on: ${error.summary}`));
        }
        this.#dialLater();
      },
    );
  }

  #dial(endpoint: Endpoint): Promise<void> {
    const { settings } = this.#hub;
    return new Promise((resolve, reject) => {
      const socket = new WebSocket(endpoint.url, PROTOCOL, {
        ...socketOptions(settings),
        ...requestOptions(endpoint),
      });
      let connection: Connection | undefined;
      let isSettled = false;
      const settle = (error?: unknown): void => {
        if (isSettled) return;
        isSettled = true;
        clearTimeout(timer);
        this.#cancel = undefined;
        if (error && connection) void connection.close();
        else if (error) socket.terminate();
        if (error) reject(error);
        else resolve();
      };
      const timer = setTimeout(() => settle(timedOut(endpoint)), endpoint.timeoutMs);
      this.#cancel = () => settle(new ReflowError("CANCELLED", "the network was shut down"));
      socket.on("unexpected-response", (_request, response) => settle(refusal(endpoint, response)));
      socket.on("error", (error: NodeJS.ErrnoException) => {
        // `ws` gives no code for an answer that it cannot use, and Node's parser one that begins so.
        const isForeign = error.code === undefined || error.code.startsWith("HPE_");
        const foreign = otherProtocol(`${placeOf(endpoint.url)} does not speak ${PROTOCOL}`);
        settle(isForeign ? foreign : unreachable(endpoint, error));
      });
      socket.on("upgrade", (response) =>
        socket.on("open", () => {
          connection = new Connection(socket, response.socket as Socket, settings);
          this.#greet(connection, settle);
        }),
      );
    });
  }

  #greet(connection: Connection, settle: (error?: unknown) => void): void {
    const resumed = this.link?.session.failure ? undefined : this.link;
    connection.listener = {
      // The session's first messages can follow in this same turn of the event loop.
      onMessage: (data, isBinary) => {
        try {
          this.#adopt(connection, readGreeting(data, isBinary));
          settle();
        } catch (error) {
          settle(error);
        }
      },
      onClose: () => settle(unreachable(this.#endpoint, { code: "ECONNRESET" })),
    };
    connection.send(writeGreeting(this.#hub.greeting(this.#id, resumed?.sessionId ?? "", resumed)));
  }

  #adopt(connection: Connection, greeting: Greeting): void {
    const old = this.link;
    if (old?.sessionId === greeting.session) {
      // Its deadline can have passed while it was being resumed.
      if (old.session.failure) throw unreachable(this.#endpoint, new Error("its session has ended"));
      old.resume(connection, greeting);
    } else {
      const link = this.#hub.addLink(connection, greeting, greeting.session, old);
      link.onChange = () => this.#onChange(link);
      this.link = link;
    }
    this.#attached = { at: performance.now(), received: (this.link as Link).session.received };
  }
}
