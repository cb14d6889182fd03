import { addParameter, encodePart, type Fetching, type Outgoing, setHeader } from "#components/http";
import { ReflowError } from "#graph";
import { credentialsOf, type Settings } from "../settings.js";
import type { Call, Scheme, Table, Way } from "../table.js";
import { basicAuth, type ClientToken, clientToken } from "./oauth.js";

/** Slack's document, among others, demands the bearer token as a field too. */
const TOKEN_FIELDS = ["token", "access_token"];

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
        "set that variable, and let the graph read it",
        `or give ${listed(String)} in the config; or "auth": false, to send none`,
      ],
    },
  );
}

/** The first way into an operation that a node has all the credentials for. */
export class Credentials {
  /** By name, what a required field is if a packet lacks it. */
  readonly supplied = new Map<string, string>();
  readonly #schemes: readonly Scheme[];
  readonly #given: Given;
  readonly #client: ClientToken | undefined;

  constructor(table: Table, { ways, parameters }: Call, settings: Settings, baseUrl: string) {
    // A variable or a file often ends with a line break.
    const texts = Object.entries(settings).flatMap(([key, value]) =>
      typeof value === "string" ? [[key, value.replace(/[\r\n]+$/, "")]] : [],
    );
    const given: Given = Object.fromEntries(texts);
    const schemesOf = (way: Way): Scheme[] => way.schemes.map((index) => table.schemes[index] as Scheme);
    const hasOwnHeader = Object.keys(settings.headers).some((name) => name.toLowerCase() === "authorization");
    const way =
      !settings.auth || hasOwnHeader
        ? { schemes: [] }
        : ways.find((each) =>
            schemesOf(each).every((scheme) => credentialsOf(scheme).needed.every((key) => given[key])),
          );
    if (!way) throw noCredentials(table, ways);
    this.#given = given;
    this.#schemes = schemesOf(way);
    for (const scheme of this.#schemes) {
      if (scheme.kind === "apiKey") this.supplied.set(scheme.name, given[scheme.key] as string);
      if (scheme.kind === "bearer")
        for (const name of TOKEN_FIELDS) this.supplied.set(name, given.token as string);
      if (scheme.kind !== "client") continue;
      const url = new URL(settings.tokenUrl ?? scheme.tokenUrl, `${baseUrl}/`);
      this.#client = clientToken(
        url,
        given.clientId as string,
        given.clientSecret as string,
        settings.scopes ?? way.scopes ?? [],
      );
    }
    // The header is replaced before the request leaves.
    const header = parameters.find(({ name }) => name.toLowerCase() === "authorization");
    if (header && this.#schemes.some(({ kind }) => kind !== "apiKey")) this.supplied.set(header.name, "");
  }

  /** A next page's address may have lost a key, or have it already. */
  async addTo({ url, headers }: Outgoing, fetching: Fetching): Promise<void> {
    const { token, username = "", password = "" } = this.#given;
    for (const scheme of this.#schemes) {
      if (scheme.kind === "bearer") setHeader(headers, "authorization", `Bearer ${token}`);
      if (scheme.kind === "basic") setHeader(headers, "authorization", basicAuth(username, password));
      if (scheme.kind === "client")
        setHeader(headers, "authorization", `Bearer ${await this.#client?.get(fetching)}`);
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
    return this.#client?.forget() ?? false;
  }
}
