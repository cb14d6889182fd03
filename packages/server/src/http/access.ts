import { hash } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";
import { isIP } from "node:net";
import { hostname } from "node:os";
import { isStringList } from "#bundle/internal";
import { ReflowError } from "#graph";
import { quote } from "#graph/internal";
import { checkToken, invalidOption, isLoopback } from "#remote/internal";
import type { ServerOptions } from "../options.js";
import { DEFAULT_TENANT } from "../tenants-file.js";

/** A browser cannot set a header on a WebSocket, so it names this protocol and then its token. */
export const BEARER_PROTOCOL = "bearer";

/** Tokens are looked up by their digests, so the time that it takes tells nothing about them. */
const digestOf = (token: string): string => hash("sha256", token, "base64");

function originOf(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.pathname === "/") return url.origin;
  throw invalidOption(
    `${quote(text)} is not an origin`,
    "write it as https://app.example.com, with a port if it has one",
  );
}

/** Who may use the server, and from where. */
export class Access {
  /** By the digest of each token, the name of its tenant. */
  readonly #tokens = new Map<string, string>();
  readonly #hosts: ReadonlySet<string>;
  readonly #origins: ReadonlySet<string>;
  #lastGoodHost: string | undefined;

  constructor(host: string, { token, tenants = {}, allowHosts = [], allowOrigins = [] }: ServerOptions) {
    const holders = Object.entries(tenants).flatMap(([name, { tokens }]) =>
      tokens.map((each) => [name, each] as const),
    );
    for (const [name, each] of token === undefined
      ? holders
      : [[DEFAULT_TENANT, token] as const, ...holders]) {
      checkToken(each);
      const other = this.#tokens.get(digestOf(each)) ?? name;
      if (other !== name)
        throw invalidOption(`tenants ${other} and ${name} have the same token`, "give each its own");
      this.#tokens.set(digestOf(each), name);
    }
    if (this.#tokens.size === 0 && !isLoopback(host))
      throw invalidOption(
        `${quote(host)} can be reached from other machines, so it needs a token`,
        "set REFLOW_TOKEN, or add --token",
      );
    if (!isStringList(allowHosts) || !isStringList(allowOrigins))
      throw invalidOption("allowHosts and allowOrigins must be lists of texts", "put each in an array");
    const notName = allowHosts.find((name) => !/^[\w.-]+$/.test(name));
    if (notName !== undefined)
      throw invalidOption(
        `${quote(notName)} is not a host's name`,
        "write it as flows.example.com, without a port",
      );
    const names = ["localhost", host, ...(isLoopback(host) ? [] : [hostname()]), ...allowHosts];
    this.#hosts = new Set(names.map((name) => name.toLowerCase()));
    this.#origins = new Set(allowOrigins.map(originOf));
  }

  /** A page can point a name of its own at this machine, but not an address. */
  checkHost({ host = "" }: IncomingHttpHeaders): void {
    if (host === this.#lastGoodHost) return;
    const [, name = ""] = /^(\[[^\]]*\]|[^:]*)(?::\d+)?$/.exec(host.toLowerCase()) ?? [];
    if (!this.#hosts.has(name) && isIP(name.replace(/^\[(.*)\]$/, "$1")) === 0) {
      throw new ReflowError("FORBIDDEN", `the server does not go by the name ${quote(host)}`, {
        hint: "its operator can add that with --allow-host",
      });
    }
    this.#lastGoodHost = host;
  }

  /** Returns the origin if it is another site that is allowed, and so needs to be told. */
  checkOrigin({ origin, host = "" }: IncomingHttpHeaders): string | undefined {
    if (origin === undefined || origin.replace(/^https?:\/\//, "") === host.toLowerCase()) return undefined;
    if (this.#origins.has(origin)) return origin;
    throw new ReflowError("FORBIDDEN", `pages from ${quote(origin)} may not use this server`, {
      hint: "its operator can allow them with --allow-origin",
    });
  }

  tenantOf(headers: IncomingHttpHeaders): string {
    if (this.#tokens.size === 0) return DEFAULT_TENANT;
    const [, inHeader] = /^bearer +(\S+)$/i.exec(headers.authorization ?? "") ?? [];
    const token = inHeader ?? /^bearer *, *(\S+)$/.exec(headers["sec-websocket-protocol"] ?? "")?.[1];
    const name = token === undefined ? undefined : this.#tokens.get(digestOf(token));
    if (name !== undefined) return name;
    throw new ReflowError(
      "UNAUTHORIZED",
      token === undefined ? "this route needs a token" : "the token is not valid",
      {
        hint: "send the header Authorization: Bearer TOKEN",
      },
    );
  }
}
