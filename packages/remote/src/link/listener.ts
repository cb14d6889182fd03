import { createHash, timingSafeEqual } from "node:crypto";
import {
  createServer,
  type IncomingMessage,
  type Server,
  type ServerResponse,
  STATUS_CODES,
} from "node:http";
import { createServer as createTlsServer } from "node:https";
import { type AddressInfo, isIP, type Socket } from "node:net";
import { WebSocketServer } from "ws";
import { ReflowError } from "#graph";
import { describeThrown, failureOf, quote } from "#graph/internal";
import { formatAddress, isLoopback } from "../addresses.js";
import { invalidOption } from "../errors.js";
import type { TlsOptions } from "../options.js";
import { Connection, socketOptions } from "./connection.js";
import { readGreeting } from "./greeting.js";
import type { Hub } from "./hub.js";
import { FAULT, PROTOCOL } from "./wire.js";

export interface ListenOptions {
  readonly host: string;
  readonly port: number;
  readonly token: string | undefined;
  readonly tls: TlsOptions | undefined;
  /** What `GET /status` answers. */
  status(): object;
}

/** Sockets beyond the links: those being resumed, and those that ask for the status. */
const SPARE_SOCKETS = 64;

const digestOf = (text: string): Buffer => createHash("sha256").update(text).digest();

/** As Node's servers take them. Throws if they cannot be used. */
export function withTls<Result>(
  { key, cert }: TlsOptions,
  use: (pem: { key: Buffer; cert: Buffer }) => Result,
): Result {
  try {
    return use({ key: Buffer.from(key), cert: Buffer.from(cert) });
  } catch (error) {
    throw invalidOption(
      `the TLS key and certificate cannot be used: ${describeThrown(error)}`,
      "give the contents of two PEM files that belong together",
    );
  }
}

export function cannotListen(host: string, port: number, cause: unknown): ReflowError {
  return new ReflowError(
    "SERVER_UNAVAILABLE",
    `cannot listen on ${host}, port ${port}: ${describeThrown(cause)}`,
    {
      hint: "choose another port or host; port 0 takes a free one",
      cause,
    },
  );
}

/** Takes the links that others dial, and answers `/health` and `/status`. */
export class Listener {
  readonly #hub: Hub;
  readonly #options: ListenOptions;
  readonly #server: Server;
  readonly #sockets: WebSocketServer;
  readonly #open = new Set<Socket>();
  #listening: Promise<string> | undefined;

  constructor(hub: Hub, options: ListenOptions) {
    const { host, token, tls } = options;
    const { connectTimeoutMs, maxConnections } = hub.settings;
    if (token === undefined && !isLoopback(host))
      throw invalidOption(
        `${quote(host)} can be reached from other machines, so it needs a token`,
        "add the option token",
      );
    const timeouts = {
      headersTimeout: connectTimeoutMs,
      requestTimeout: connectTimeoutMs,
      connectionsCheckingInterval: 1000,
    };
    this.#hub = hub;
    this.#options = options;
    this.#sockets = new WebSocketServer({
      ...socketOptions(hub.settings),
      noServer: true,
      clientTracking: false,
      handleProtocols: () => PROTOCOL,
    });
    this.#server = tls
      ? withTls(tls, (pem) => createTlsServer({ ...pem, ...timeouts, handshakeTimeout: connectTimeoutMs }))
      : createServer(timeouts);
    this.#server.maxConnections = 2 * maxConnections + SPARE_SOCKETS;
    this.#server.on("connection", (socket) =>
      this.#open.add(socket.on("close", () => this.#open.delete(socket))),
    );
    this.#server.on("request", (request, response) => this.#answer(request, response));
    this.#server.on("upgrade", (request, socket, head) => this.#upgrade(request, socket as Socket, head));
  }

  /** Resolves to its address. */
  listen(): Promise<string> {
    const { host, port, tls } = this.#options;
    this.#listening = new Promise((resolve, reject) => {
      this.#server.on("error", (error) => reject(cannotListen(host, port, error)));
      this.#server.listen(port, host, () =>
        resolve(formatAddress(tls ? "wss" : "ws", host, (this.#server.address() as AddressInfo).port)),
      );
    });
    return this.#listening;
  }

  /** Takes no more connections, and cuts those that are left once `farewells` have been said. */
  async close(farewells: Promise<unknown>): Promise<void> {
    // A server that is closed before it listens never says how its listening went.
    await this.#listening?.catch(() => {});
    const closed = new Promise((resolve) => this.#server.close(resolve));
    await farewells;
    for (const socket of this.#open) socket.destroy();
    await closed;
  }

  /** The status to refuse a request with, if there is one. */
  #refusal({ headers }: IncomingMessage): number | undefined {
    const { token } = this.#options;
    if (token !== undefined) {
      const [, given = ""] = /^bearer +(\S+)$/i.exec(headers.authorization ?? "") ?? [];
      return timingSafeEqual(digestOf(given), digestOf(token)) ? undefined : 401;
    }
    // Without a token, any page in a browser here could reach it: directly, or through a name of its own.
    const name = (headers.host ?? "").replace(/:\d+$/, "").replace(/^\[(.*)\]$/, "$1");
    return headers.origin !== undefined || (isIP(name) === 0 && !isLoopback(name)) ? 403 : undefined;
  }

  #answer(request: IncomingMessage, response: ServerResponse): void {
    const path =
      request.method === "GET" || request.method === "HEAD" ? request.url?.split("?")[0] : undefined;
    const status = path === "/health" ? 200 : (this.#refusal(request) ?? (path === "/status" ? 200 : 404));
    const fine = (): object => (path === "/health" ? { status: "healthy" } : this.#options.status());
    response.writeHead(status, {
      "content-type": "application/json",
      ...(status === 401 && { "www-authenticate": "Bearer" }),
    });
    response.end(JSON.stringify(status === 200 ? fine() : { error: STATUS_CODES[status] }));
  }

  #upgrade(request: IncomingMessage, raw: Socket, head: Buffer): void {
    const offered = request.headers["sec-websocket-protocol"]?.split(/ *, */) ?? [];
    const status = this.#refusal(request) ?? (offered.includes(PROTOCOL) ? undefined : 426);
    if (status === undefined) {
      this.#sockets.handleUpgrade(request, raw, head, (socket) =>
        this.#awaitGreeting(new Connection(socket, raw, this.#hub.settings)),
      );
      return;
    }
    raw.on("error", () => {});
    raw.end(
      `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`,
      () => raw.destroy(),
    );
  }

  #awaitGreeting(connection: Connection): void {
    const timer = setTimeout(() => void connection.close(), this.#hub.settings.connectTimeoutMs);
    connection.listener = {
      onClose: () => clearTimeout(timer),
      onMessage: (data, isBinary) => {
        clearTimeout(timer);
        try {
          this.#hub.admit(connection, readGreeting(data, isBinary));
        } catch (error) {
          connection.send(JSON.stringify({ error: failureOf(error, "REMOTE_PROTOCOL") }));
          void connection.close(FAULT);
        }
      },
    };
  }
}
