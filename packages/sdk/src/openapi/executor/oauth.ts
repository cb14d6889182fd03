import { encodePart, type Fetching, fetchPage, type Page } from "#components/http";
import { ReflowError } from "#graph";
import { errorAt, isRecord, keepLatest, quote } from "#graph/internal";

/** A token is renewed when this much of its life has passed. */
const USED_SHARE = 0.9;
const MOST_KEPT = 1000;
const REFUSALS = [400, 401];

const tokens = new Map<string, ClientToken>();

export const basicAuth = (name: string, password: string): string =>
  `Basic ${Buffer.from(`${name}:${password}`).toString("base64")}`;

/** An access token by OAuth's client credentials grant. */
export class ClientToken {
  readonly #url: URL;
  readonly #client: { readonly client_id: string; readonly client_secret: string };
  readonly #scopes: readonly string[];
  #token: Promise<string> | undefined;
  #renewAt = 0;

  constructor(url: URL, id: string, secret: string, scopes: readonly string[]) {
    this.#url = url;
    this.#client = { client_id: id, client_secret: secret };
    this.#scopes = scopes;
  }

  get(fetching: Fetching): Promise<string> {
    if (this.#token && fetching.host.clock.now() < this.#renewAt) return this.#token;
    this.#renewAt = Number.POSITIVE_INFINITY;
    // Other ticks may wait for it, so it outlasts the one that has asked.
    this.#token = this.#fetch({ ...fetching, signal: new AbortController().signal }).catch(
      (error: unknown) => {
        this.#token = undefined;
        throw errorAt("no OAuth token", error, "HTTP_FAILED");
      },
    );
    return this.#token;
  }

  forget(): void {
    this.#token = undefined;
  }

  /** The standard has the client's credentials in a header. Some servers take them only in the body. */
  async #fetch(fetching: Fetching): Promise<string> {
    const began = fetching.host.clock.now();
    const authorization = basicAuth(
      encodePart(this.#client.client_id),
      encodePart(this.#client.client_secret),
    );
    const first = await this.#post({}, { authorization }, fetching);
    const { response, body } = first.response.ok ? first : await this.#post(this.#client, {}, fetching);
    const {
      access_token: token,
      expires_in: seconds,
      error = "no access_token",
      error_description: detail,
    } = isRecord(body) ? body : {};
    if (typeof token !== "string" || !response.ok) {
      throw new ReflowError(
        "HTTP_STATUS",
        `${this.#url.origin}${this.#url.pathname} answered ${response.status}: ${quote(detail ? `${error}: ${detail}` : error)}`,
        {
          hint: "check the client's id and secret, and the scopes",
        },
      );
    }
    if (Number(seconds) > 0) this.#renewAt = began + 1000 * USED_SHARE * Number(seconds);
    return token;
  }

  #post(fields: Record<string, string>, headers: Record<string, string>, fetching: Fetching): Promise<Page> {
    const scope = this.#scopes.length > 0 ? { scope: this.#scopes.join(" ") } : undefined;
    const form = new URLSearchParams({ grant_type: "client_credentials", ...scope, ...fields });
    const request = {
      url: this.#url,
      method: "POST",
      headers: new Headers({
        ...headers,
        accept: "application/json",
        "content-type": "application/x-www-form-urlencoded",
      }),
      body: Buffer.from(String(form)),
    };
    const config = { ...fetching.config, as: "auto", acceptStatus: REFUSALS, idempotent: true } as const;
    return fetchPage(request, { ...fetching, config });
  }
}

/** Nodes with the same credentials share their token. */
export function clientToken(url: URL, id: string, secret: string, scopes: readonly string[]): ClientToken {
  const key = JSON.stringify([url, id, secret, scopes]);
  const token = tokens.get(key) ?? new ClientToken(url, id, secret, scopes);
  keepLatest(tokens, MOST_KEPT, key, token);
  return token;
}
