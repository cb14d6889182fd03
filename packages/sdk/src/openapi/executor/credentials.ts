import { addParameter, encodePart, type Fetching, type Outgoing, setHeader } from "#components/http";
import type { Redactor } from "#core/internal";
import { ReflowError } from "#graph";
import { credentialsOf, type Settings } from "../settings.js";
import type { Call, Scheme, Table, Way } from "../table.js";
import { tokenUrlOf } from "./address.js";
import { qualified } from "./fields.js";
import { basicAuth, type ClientToken, clientToken } from "./oauth.js";

const NONE: Way = { schemes: [] };

type Given = Readonly<Record<string, string | undefined>>;

function noCredentials({ schemes, config }: Table, ways: readonly Way[]): ReflowError {
  const properties = config.properties as Record<string, Given>;
  const keys = ways.map((way) =>
    way.schemes.flatMap((index) => credentialsOf(schemes[index] as Scheme).needed),
  );
  const listed = (name: (key: string) => unknown): string =>
    [...new Set(keys.map((each) => each.map(name).join(" and ")))].join(", or ");
  return new ReflowError(
    "SECRET_MISSING",
    `the operation needs the secret ${listed((key) => properties[key]?.["x-secret"])}`,
    {
      hint: [
        "set that variable, and let the graph read it, as with --allow-env on a server",
        `or give ${listed(String)} in the config; or "auth": false, to send none`,
      ],
    },
  );
}

/** The first way into an operation that a node has all the credentials for. */
export class Credentials {
  /** By its qualified name, what a required field is if a packet lacks it. */
  readonly supplied = new Map<string, string>();
  readonly #schemes: readonly Scheme[];
  readonly #given: Given;
  readonly #client: ClientToken | undefined;

  constructor(table: Table, call: Call, settings: Settings, baseUrl: string) {
    // A variable or a file often ends with a line break.
    const texts = Object.entries(settings).flatMap(([key, value]) =>
      typeof value === "string" ? [[key, value.replace(/[\r\n]+$/, "")]] : [],
    );
    const given: Given = Object.fromEntries(texts);
    const hasOwnHeader = Object.keys(settings.headers).some((name) => name.toLowerCase() === "authorization");
    const isStillNeeded = (scheme: Scheme): boolean =>
      !hasOwnHeader || (scheme.kind === "apiKey" && scheme.name.toLowerCase() !== "authorization");
    const schemesOf = (way: Way): Scheme[] =>
      way.schemes.map((index) => table.schemes[index] as Scheme).filter(isStillNeeded);
    const isMet = (way: Way): boolean =>
      schemesOf(way).every((scheme) => credentialsOf(scheme).needed.every((key) => given[key]));
    const way = settings.auth ? (call.ways.find(isMet) ?? (hasOwnHeader ? NONE : undefined)) : NONE;
    if (!way) throw noCredentials(table, call.ways);
    this.#given = given;
    this.#schemes = schemesOf(way);
    for (const scheme of this.#schemes) {
      this.#supply(scheme, call);
      if (scheme.kind !== "client") continue;
      const url = tokenUrlOf(settings.tokenUrl ?? scheme.tokenUrl, baseUrl);
      this.#client = clientToken(
        url,
        given.clientId as string,
        given.clientSecret as string,
        settings.scopes ?? way.scopes ?? [],
      );
    }
  }

  /** A next page's address may have lost a key, or have it already. */
  async addTo({ url, headers }: Outgoing, fetching: Fetching, tokens: Redactor): Promise<void> {
    const { token, username = "", password = "" } = this.#given;
    for (const scheme of this.#schemes) {
      if (scheme.kind === "bearer") setHeader(headers, "authorization", `Bearer ${token}`);
      if (scheme.kind === "basic") setHeader(headers, "authorization", basicAuth(username, password));
      if (scheme.kind === "client" && this.#client) {
        const fetched = await this.#client.get(fetching);
        tokens.add(fetched);
        setHeader(headers, "authorization", `Bearer ${fetched}`);
      }
      if (scheme.kind !== "apiKey") continue;
      const key = this.#given[scheme.key] as string;
      const cookies = headers.get("cookie")?.split("; ") ?? [];
      if (scheme.in === "header") setHeader(headers, scheme.name, key);
      if (scheme.in === "query" && !url.searchParams.has(scheme.name)) addParameter(url, scheme.name, key);
      if (scheme.in === "cookie" && !cookies.some((cookie) => cookie.startsWith(`${scheme.name}=`)))
        setHeader(
          headers,
          "cookie",
          [...cookies, `${scheme.name}=${key.replace(/[\s;]/g, encodePart)}`].join("; "),
        );
    }
  }

  /** Whether there was an OAuth token, which the next request then gets anew. */
  forgetToken(): boolean {
    this.#client?.forget();
    return this.#client !== undefined;
  }

  /** Documents often demand a credential as a field too. A header among those is replaced before the request leaves. */
  #supply(scheme: Scheme, { parameters, body }: Call): void {
    if (scheme.kind === "apiKey") {
      this.supplied.set(qualified(scheme.in, scheme.name), this.#given[scheme.key] as string);
      return;
    }
    const token = scheme.kind === "bearer" ? this.#given.token : undefined;
    for (const { name, in: place, isToken } of parameters) {
      if (place === "header" && name.toLowerCase() === "authorization")
        this.supplied.set(qualified(place, name), "");
      else if (isToken && token) this.supplied.set(qualified(place, name), token);
    }
    if (body?.tokenField && token) this.supplied.set(qualified("body", body.tokenField), token);
  }
}
