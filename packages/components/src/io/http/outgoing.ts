import { ReflowError, Stream } from "#core";
import { quote, stringifyJson, suggestName } from "#graph/internal";
import { isFields, valueAt, wrongPacket } from "../values.js";
import type { HttpConfig } from "./config.js";

export interface Outgoing {
  readonly url: URL;
  readonly method: string;
  readonly headers: Headers;
  readonly body: Uint8Array | Stream | undefined;
}

const PLACEHOLDER = /\{(\{[A-Za-z_][\w.-]*\}|[A-Za-z_][\w.-]*)\}/g;
/** Any other header may be a credential. */
const HARMLESS_HEADERS = ["accept", "accept-language", "user-agent"];
const encoder = new TextEncoder();

/** An address for messages. Its query and password are left out, because secrets are kept there. */
export function placeOf({ origin, pathname }: URL): string {
  return origin + pathname;
}

export function requestFailed({ method, url }: Outgoing, problem: string, hint: string): ReflowError {
  return new ReflowError("HTTP_FAILED", `${method} ${placeOf(url)}: ${problem}`, { hint });
}

function fieldText(packet: unknown, name: string): string {
  const value = name === "value" && typeof packet !== "object" ? packet : valueAt(packet, name);
  if (value !== undefined && typeof value !== "object") return String(value);
  if (value !== undefined)
    throw wrongPacket(`text or a number for {${name}}`, value, "convert the field first");
  throw new ReflowError("PACKET_TYPE", `the packet has no field ${quote(name)}`, {
    hint: isFields(packet)
      ? suggestName(name, Object.keys(packet), "fields")
      : "{value} stands for a whole packet",
  });
}

function fill(template: unknown, packet: unknown, encode: (text: string) => string = String): string {
  return String(template).replace(PLACEHOLDER, (_, name: string) =>
    name.startsWith("{") ? name : encode(fieldText(packet, name)),
  );
}

/** Through UTF-8, because `encodeURIComponent` throws on half a surrogate pair. */
export function encodePart(text: string): string {
  return encodeURIComponent(new TextDecoder("utf-8", { ignoreBOM: true }).decode(encoder.encode(text)));
}

/** So that a secret arrives as it is. One that is a whole address, or a part of its path, keeps its slashes. */
export function spellSecret(secret: string, [key]: readonly string[], before: string, after: string): string {
  const isInPassword = /^https?:\/\/[^/?#]*$/i.test(before) && /^[^/?#]*@/.test(after);
  if (key === "url" && (before.includes("?") || isInPassword)) return encodePart(secret);
  const isTemplate = key === "url" || key === "query" || key === "headers";
  return isTemplate ? secret.replace(/\{[A-Za-z_][\w.-]*\}/g, "{$&}") : secret;
}

/** No escape keeps `..` from leaving its folder, and an empty id would name the whole collection. */
function encodeSegment(text: string): string {
  if (!/^\.{0,2}$/.test(text)) return encodePart(text);
  throw wrongPacket("a name for the path of the address", text, "filter such packets out first");
}

/** Adds a parameter, and leaves the spelling of the others alone. */
export function addParameter(url: URL, name: string, value: string): void {
  url.search += `${url.search === "" ? "" : "&"}${encodePart(name)}=${encodePart(value)}`;
}

function urlOf({ url: template, query }: HttpConfig, packet: unknown): URL {
  if (template === undefined && !(typeof packet === "string" && URL.canParse(packet))) {
    throw wrongPacket("an address", packet, "set url in the config, or send whole addresses");
  }
  const [path, ...rest] = template?.split(/(?=[?#])/) ?? [];
  const filled = fill(path, packet, encodeSegment) + fill(rest.join(""), packet, encodePart);
  const url = new URL(template === undefined ? (packet as string) : filled);
  for (const [name, values] of Object.entries(query)) {
    for (const value of [values].flat()) addParameter(url, name, fill(value, packet));
  }
  return url;
}

export function setHeader(headers: Headers, name: string, value: unknown): void {
  if (
    /^[\w!#$%&'*+.^`|~-]+$/.test(name) &&
    typeof value !== "object" &&
    /^[\t -~\xa0-\xff]*$/.test(String(value))
  ) {
    headers.set(name, String(value));
    return;
  }
  throw new ReflowError("HTTP_FAILED", `the header ${quote(name)} cannot be sent`, {
    hint: "its name must be one word, and its value one line of Latin-1 text",
  });
}

function formOf(fields: Record<string, unknown>): string {
  const pairs = Object.entries(fields).flatMap(([name, values]) =>
    [values].flat().map((value) => [name, typeof value === "string" ? value : stringifyJson(value)]),
  );
  return String(new URLSearchParams(pairs));
}

/** The body's bytes, and the type that they have unless a header names one. */
function encodeBody(body: unknown, type: string | null): [Uint8Array | Stream, string] {
  if (body instanceof Stream) return [body, body.contentType ?? "application/octet-stream"];
  if (body instanceof Uint8Array) return [body, "application/octet-stream"];
  if (typeof body === "string") return [encoder.encode(body), "text/plain; charset=utf-8"];
  const isForm = isFields(body) && /x-www-form-urlencoded/i.test(type ?? "");
  return [encoder.encode(isForm ? formOf(body) : stringifyJson(body)), "application/json"];
}

/** `fetch` refuses an address with credentials, and prints them while it does. */
function moveCredentials(url: URL, headers: Headers): void {
  if (url.username === "" && url.password === "") return;
  const toByte = (_: string, hex: string): string => String.fromCharCode(Number.parseInt(hex, 16));
  headers.set(
    "authorization",
    `Basic ${btoa(`${url.username}:${url.password}`.replace(/%([\da-f]{2})/gi, toByte))}`,
  );
  url.username = "";
  url.password = "";
}

export function firstRequest(
  config: HttpConfig,
  packet: unknown,
  sentHeaders: Headers | undefined,
): Outgoing {
  const { method } = config;
  const url = urlOf(config, packet);
  const headers = new Headers(sentHeaders);
  moveCredentials(url, headers);
  for (const [name, value] of Object.entries(config.headers)) setHeader(headers, name, fill(value, packet));
  const sendsPacket = config.url !== undefined && ["POST", "PUT", "PATCH"].includes(method);
  const content = config.body ?? (sendsPacket ? packet : null);
  if (packet instanceof Stream && content !== packet) packet.cancel();
  if (content === null) return { url, method, headers, body: undefined };
  const [body, type] = encodeBody(content, headers.get("content-type"));
  if (!headers.has("content-type")) headers.set("content-type", type);
  return { url, method, headers, body };
}

/** The same request, to an address that the server has named. Another origin gets nothing that may be secret. */
export function sentOn(request: Outgoing, address: string): Outgoing {
  const url = URL.canParse(address, request.url) ? new URL(address, request.url) : undefined;
  if (!url)
    throw requestFailed(request, "the server named an address that is not valid", "check the address");
  url.username = "";
  url.password = "";
  if (request.body instanceof Stream) {
    throw requestFailed(request, "a streamed body cannot be sent again", "send bytes instead");
  }
  if (url.origin === request.url.origin) return { ...request, url };
  if (request.body) {
    throw requestFailed(
      request,
      `the server wants the body sent on to ${url.origin}`,
      "if you trust it, put that address in url",
    );
  }
  return {
    ...request,
    url,
    headers: new Headers([...request.headers].filter(([name]) => HARMLESS_HEADERS.includes(name))),
  };
}
