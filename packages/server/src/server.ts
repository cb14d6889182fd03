import { mkdtemp, rm } from "node:fs/promises";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { FastifyInstance } from "fastify";
import { checkNumber } from "#core/internal";
import { ReflowError } from "#graph";
import { checkOptionNames } from "#graph/internal";
import { cannotListen, formatAddress, warnOnConsole } from "#remote/internal";
import type { Desk } from "./editing/desk.js";
import { Access } from "./http/access.js";
import { createApp } from "./http/app.js";
import { Metrics } from "./metrics.js";
import { openTenants } from "./open-tenants.js";
import { SERVER_OPTIONS, type ServerOptions } from "./options.js";
import { Presence } from "./presence.js";
import type { Tenant } from "./tenant.js";
import { checkGrants, checkTenants, DEFAULT_TENANT } from "./tenants-file.js";
import type { ZealLink } from "./zeal/link.js";

export interface Server {
  /** Such as `http://127.0.0.1:8080`. */
  readonly url: string;
  /**
   * Takes no more runs, ends the triggers of those under way, and waits for them until `drainMs` is over. Then it
   * stops the rest, and closes. Meanwhile it still answers. With `now` it does not wait, even if it has begun to.
   */
  close(options?: { readonly now?: boolean }): Promise<void>;
}

/** How long clients have to take their last answers and events. */
const FAREWELL_MS = 1000;
/** Anyone could otherwise try all shorter tokens. */
const SOUND_TOKEN_LENGTH = 16;

/** All that a server has open. */
class Parts {
  readonly tenants: Tenant[] = [];
  zeal: ZealLink | undefined;
  app: FastifyInstance | undefined;
  readonly #hurry = new AbortController();
  #closing: Promise<void> | undefined;

  constructor(
    readonly scratch: string,
    readonly drainMs: number,
    readonly presence: Presence,
  ) {}

  close(now: boolean): Promise<void> {
    if (now) this.#hurry.abort();
    this.#closing ??= this.#close();
    return this.#closing;
  }

  async #close(): Promise<void> {
    const { tenants, app } = this;
    const left = this.presence.leave();
    const patience = sleep(this.drainMs, undefined, { signal: this.#hurry.signal }).catch(() => {});
    await Promise.race([Promise.all(tenants.map((tenant) => tenant.drain())), patience]);
    this.#hurry.abort();
    await Promise.all(tenants.map((tenant) => tenant.close()));
    await Promise.all([this.zeal?.close(), left]);
    const sockets = app?.websocketServer.clients ?? [];
    for (const socket of sockets) socket.close(1001, "the server is stopping");
    const cutOff = setTimeout(() => {
      for (const socket of sockets) socket.terminate();
      app?.server.closeAllConnections();
    }, FAREWELL_MS);
    await app?.close();
    clearTimeout(cutOff);
    await rm(this.scratch, { recursive: true, force: true });
  }
}

async function listen(app: FastifyInstance, host: string, port: number, isTls: boolean): Promise<string> {
  await app.ready();
  await app.listen({ host, port }).catch((cause: unknown) => {
    throw cannotListen(host, port, cause);
  });
  return formatAddress(isTls ? "https" : "http", host, (app.server.address() as AddressInfo).port);
}

async function linkToZeal(
  { tenants }: Parts,
  options: ServerOptions,
  warn: (text: string) => void,
): Promise<ZealLink | undefined> {
  if (!options.zeal) return undefined;
  const tenant = tenants.find(({ name }) => name === DEFAULT_TENANT);
  if (tenant)
    return new (await import("./zeal/link.js")).ZealLink(
      options.zeal,
      tenant,
      Boolean(options.trace?.content),
      warn,
    );
  throw new ReflowError("OPTION_INVALID", "Zeal sees only the default tenant, and there is none", {
    hint: "add a token for it",
  });
}

/** Resolves once it listens, and its packs have been loaded. */
export function startServer(options: ServerOptions = {}): Promise<Server> {
  return startServerFor(undefined, options);
}

export async function startServerFor(desk: Desk | undefined, options: ServerOptions): Promise<Server> {
  checkOptionNames(options, SERVER_OPTIONS, "the server's options");
  const {
    host = "127.0.0.1",
    port = 8080,
    drainMs = 30_000,
    token,
    tls,
    editor = true,
    tenants = {},
  } = options;
  const warn = options.onWarning ?? warnOnConsole;
  checkNumber(port, "port", 0, true);
  checkNumber(drainMs, "drainMs", 0, false);
  checkNumber(options.inboxSize ?? 1, "inboxSize", 1, true);
  checkGrants(options);
  checkTenants(tenants);
  const access = new Access(host, options);
  const tokens = [
    ...(token === undefined ? [] : [token]),
    ...Object.values(tenants).flatMap((each) => each.tokens),
  ];
  if (tokens.some(({ length }) => length < SOUND_TOKEN_LENGTH))
    warn(`a token has fewer than ${SOUND_TOKEN_LENGTH} characters, and could be guessed`);
  const presence = new Presence(options, warn);
  const parts = new Parts(await mkdtemp(join(tmpdir(), "reflow-server-")), drainMs, presence);
  try {
    for await (const tenant of openTenants(options, parts.scratch, warn, desk)) parts.tenants.push(tenant);
    const zeal = await linkToZeal(parts, options, warn);
    parts.zeal = zeal;
    const metrics = new Metrics(parts.tenants, zeal && (() => zeal.dropped));
    parts.app = await createApp({
      access,
      tenants: parts.tenants,
      metrics,
      warn,
      presence,
      tls,
      editor,
      desk,
    });
    const url = await listen(parts.app, host, port, tls !== undefined);
    await presence.announce(url);
    return { url, close: ({ now = false } = {}) => parts.close(now) };
  } catch (error) {
    await parts.close(true);
    throw error;
  }
}
