import type { JsonSchema } from "#core";
import { CLIENT_KEYS, credentialsOf, KEYS } from "../settings.js";
import type { Location, Scheme, Way } from "../table.js";
import { type Documents, listOr, type Node, recordOr, textOr } from "./documents.js";
import { camelCase, claim, snakeCase } from "./names.js";

const BEARER: Scheme = { kind: "bearer" };
const NO_CREDENTIALS: Way = { schemes: [] };
const KEY_PLACES: readonly unknown[] = ["header", "query", "cookie"];
const MEANINGS: Readonly<Record<string, string>> = {
  token: "The bearer token, or an OAuth access token.",
  username: "The name for basic auth.",
  password: "The password for basic auth.",
  clientId: "The OAuth client's id.",
  clientSecret: "The OAuth client's secret.",
};

/** The ways that we have to meet a scheme, if any. Whoever has an OAuth token from elsewhere can send that. */
function schemesFor(described: Node): Scheme[] {
  const [type, scheme] = [textOr(described.type), textOr(described.scheme).toLowerCase()];
  if (type === "basic" || (type === "http" && scheme === "basic")) return [{ kind: "basic" }];
  if ((type === "http" && scheme === "bearer") || type === "openIdConnect") return [BEARER];
  if (type === "oauth2") {
    const flow =
      described.flow === "application" ? described : recordOr(recordOr(described.flows).clientCredentials);
    return flow.tokenUrl === undefined
      ? [BEARER]
      : [BEARER, { kind: "client", tokenUrl: textOr(flow.tokenUrl) }];
  }
  // AWS's signatures pass for a key in its documents.
  const isKey =
    type === "apiKey" &&
    KEY_PLACES.includes(described.in) &&
    described["x-amazon-apigateway-authtype"] !== "awsSigv4";
  return isKey
    ? [{ kind: "apiKey", key: "apiKey", name: textOr(described.name), in: described.in as Location }]
    : [];
}

/** A document's security schemes, as credentials in a node's config. */
export class Security {
  readonly schemes: Scheme[] = [];
  /** The names of the schemes that an operation needs, and the executor cannot meet. */
  readonly unsupported = new Set<string>();
  readonly #indexes = new Map<string, number[]>();
  readonly #usual: unknown;

  constructor(documents: Documents) {
    const { components, securityDefinitions, security } = documents.root;
    const declared = Object.entries(
      documents.follow(securityDefinitions ?? documents.follow(components).securitySchemes),
    ).map(([name, each]) => [name, schemesFor(documents.follow(each))] as const);
    const hasOneKey = declared.filter(([, [scheme]]) => scheme?.kind === "apiKey").length === 1;
    const taken = new Set([KEYS, CLIENT_KEYS, MEANINGS].flatMap(Object.keys));
    for (const [name, schemes] of declared) {
      const named = schemes.map((scheme) =>
        scheme.kind === "apiKey" && !hasOneKey
          ? { ...scheme, key: claim(camelCase(name) || "apiKey", taken, "") }
          : scheme,
      );
      this.#indexes.set(
        name,
        named.map((scheme) => this.#add(scheme)),
      );
    }
    // GitHub's document is one of many that say nothing of the token which the service takes.
    if (declared.length === 0) this.#add(BEARER);
    this.#usual = security;
  }

  /** Where a document does not say, any credential that the node has is sent. */
  waysOf(operation: Node): Way[] {
    const requirements = operation.security ?? this.#usual;
    if (requirements === undefined || this.#indexes.size === 0)
      return [...this.schemes.map((_, index) => ({ schemes: [index] })), NO_CREDENTIALS];
    const all = listOr(requirements).map(recordOr);
    const ways = all.flatMap((requirement) => this.#waysToMeet(requirement));
    const needing = ways.filter(({ schemes }) => schemes.length > 0);
    if (ways.length === 0)
      for (const name of all.flatMap(Object.keys))
        if (!this.#indexes.get(name)?.length) this.unsupported.add(name);
    return needing.length > 0 && needing.length === ways.length ? needing : [...needing, NO_CREDENTIALS];
  }

  /** The config keys of the credentials. Each has a secret, whose name begins with `prefix`. */
  keys(prefix: string): Record<string, JsonSchema> {
    const credentials = this.schemes.flatMap((scheme) =>
      Object.values(credentialsOf(scheme))
        .flat()
        .map((key) => {
          const secret = `${prefix}_${snakeCase(key).toUpperCase()}`;
          const meaning =
            scheme.kind === "apiKey"
              ? `The API key for the ${scheme.in} field ${scheme.name}.`
              : MEANINGS[key];
          return [
            key,
            {
              type: "string",
              "x-secret": secret,
              description: `${meaning} By default the secret \`${secret}\`.`,
            },
          ];
        }),
    );
    return {
      ...Object.fromEntries(credentials),
      ...(this.schemes.some(({ kind }) => kind === "client") && CLIENT_KEYS),
    };
  }

  #add(scheme: Scheme): number {
    const known = this.schemes.findIndex((other) => JSON.stringify(other) === JSON.stringify(scheme));
    return known >= 0 ? known : this.schemes.push(scheme) - 1;
  }

  #waysToMeet(requirement: Node): Way[] {
    const wanted = Object.values(requirement).flatMap(listOr).map(String);
    const choices = Object.keys(requirement).map((name) => this.#indexes.get(name) ?? []);
    if (choices.some(({ length }) => length === 0)) return [];
    const [withToken, withClient] = [0, -1].map((at) => [
      ...new Set(choices.map((indexes) => indexes.at(at) as number)),
    ]) as [number[], number[]];
    const ways: Way[] = [{ schemes: withToken }];
    return String(withClient) === String(withToken)
      ? ways
      : [...ways, { schemes: withClient, scopes: wanted }];
  }
}
