import { BlockList, isIP } from "node:net";
import { quote } from "#graph/internal";
import { invalidOption } from "./errors.js";

const LAST_PORT = 65_535;
const LOOPBACK = new BlockList();
LOOPBACK.addSubnet("127.0.0.0", 8);
LOOPBACK.addAddress("::1", "ipv6");

export function isLoopback(host: string): boolean {
  const family = isIP(host);
  return family === 0
    ? host.toLowerCase() === "localhost"
    : LOOPBACK.check(host, family === 4 ? "ipv4" : "ipv6");
}

export function isNetworkId(id: unknown): id is string {
  return typeof id === "string" && /^\w[\w.-]{0,127}$/.test(id);
}

export function checkNetworkId(id: unknown): string {
  if (isNetworkId(id)) return id;
  throw invalidOption(`${quote(id)} is not a network's id`, "an id has 1 to 128 letters, digits and _ . -");
}

export function checkHostAndPort(host: unknown, port: unknown): void {
  if (typeof host !== "string" || host === "")
    throw invalidOption(`host is ${quote(host)}`, "it must be a name or an IP address, such as 0.0.0.0");
  if (typeof port !== "number" || !Number.isInteger(port) || port < 0 || port > LAST_PORT)
    throw invalidOption(`port is ${quote(port)}`, `it must be a whole number from 0 to ${LAST_PORT}`);
}

/** It never shows the token, since errors end up in logs. */
export function checkToken(token: unknown): void {
  if (typeof token === "string" && /^[!-~]+$/.test(token)) return;
  throw invalidOption(
    "a token is empty or not valid",
    "write it as text of ASCII letters, digits and signs, without spaces",
  );
}

/** Node takes any text as certificates, and then trusts nothing. */
export function checkCa(ca: unknown): void {
  const text = ca instanceof Uint8Array ? Buffer.from(ca).toString() : ca;
  if (typeof text === "string" && /-----BEGIN [A-Z0-9 ]*CERTIFICATE-----/.test(text)) return;
  throw invalidOption("ca holds no certificate", "give the contents of a PEM file, not its path");
}

/** A `ws:`, `wss:`, `http:` or `https:` URL, or `host:port`. It comes back as `http:` or `https:`. */
export function parseAddress(address: string): URL {
  const text = String(address).replace(/^ws(s?):/i, "http$1:");
  const whole = /^[^/]+:\d+(\/|$)/.test(text) ? `http://${text}` : text;
  const url = URL.canParse(whole) ? new URL(whole) : undefined;
  if (url?.username || url?.password)
    throw invalidOption(`the address of ${url.host} has a user name or a password`, "give a token instead");
  if (url && /^https?:$/.test(url.protocol)) return url;
  throw invalidOption(
    `${quote(address)} is not an address`,
    "write it as host:port, or as a URL that begins with ws://, wss://, http:// or https://",
  );
}

/** `path` below an address, which may have a path of its own behind a proxy. */
export function below(base: URL, path: string): URL {
  return new URL(`${base.origin}${base.pathname.replace(/\/+$/, "")}/${path}`);
}

export function formatAddress(scheme: string, host: string, port: number): string {
  return `${scheme}://${host.includes(":") ? `[${host}]` : host}:${port}`;
}
