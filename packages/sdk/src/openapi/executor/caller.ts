import {
  type Fetching,
  fetchPages,
  type HttpConfig,
  headersOf,
  itemsOf,
  nextLink,
  type Page,
  sendRows,
  sendStream,
} from "#components/http";
import type { ActorContext } from "#core";
import { invalidConfig, Redactor } from "#core/internal";
import type { Settings } from "../settings.js";
import type { Call, Table } from "../table.js";
import { baseUrlOf } from "./address.js";
import { Credentials } from "./credentials.js";
import { Pace } from "./pace.js";
import { requestFor } from "./request.js";

type Context = Pick<
  ActorContext<never, { output: "any" }>,
  "host" | "log" | "signal" | "idempotencyKey" | "send" | "sendMany"
>;

function httpConfigOf(settings: Settings, method: string): HttpConfig {
  const { items, as, response, paging } = settings;
  if (items !== undefined && (response || (as !== "auto" && as !== "json")))
    throw invalidConfig(["items needs the answer's body as JSON"], "leave out as and response");
  if (response && as === "stream")
    throw invalidConfig(["a stream cannot be a part of a response"], "leave out as or response");
  return {
    ...settings,
    method,
    query: {},
    cursorParam: "",
    as: items === undefined ? as : "json",
    paging: paging ? "link" : undefined,
  } as HttpConfig;
}

/** One node's calls of one operation. */
export class Caller {
  readonly #call: Call;
  readonly #settings: Settings;
  readonly #config: HttpConfig;
  readonly #baseUrl: string;
  readonly #credentials: Credentials;
  readonly #pace: Pace;
  #hasWarned = false;

  constructor(table: Table, call: Call, settings: Settings) {
    const server = settings.baseUrl ?? call.server ?? table.server;
    if (server === undefined) throw invalidConfig(["the API's document names no server"], "set baseUrl");
    this.#call = call;
    this.#settings = settings;
    this.#config = httpConfigOf(settings, call.method);
    this.#baseUrl = baseUrlOf(server);
    this.#credentials = new Credentials(table, call, settings, this.#baseUrl);
    this.#pace = new Pace(this.#baseUrl, settings);
  }

  /** The host hides the secrets that it has given, but does not know the OAuth tokens, which a server may quote. */
  async call(packet: unknown, context: Context): Promise<undefined> {
    const tokens = new Redactor();
    const { host, signal, idempotencyKey, send, sendMany } = context;
    const log: Context["log"] = (level, text) => context.log(level, tokens.text(text));
    await this.#fetch(packet, { host, log, signal, idempotencyKey, send, sendMany }, tokens).catch(
      (error: unknown) => {
        throw tokens.value(error);
      },
    );
    return undefined;
  }

  async #fetch(
    packet: unknown,
    { host, log, signal, idempotencyKey, send, sendMany }: Context,
    tokens: Redactor,
  ): Promise<void> {
    const [config, sender] = [this.#config, { send, sendMany, signal }];
    const first = requestFor(this.#call, this.#baseUrl, packet, this.#settings, this.#credentials.supplied);
    const plain: Fetching = {
      config,
      host,
      log,
      signal,
      idempotencyKey,
      stream: ({ response }, chunks) =>
        sendStream(sender, "output", chunks, response.headers.get("content-type") ?? undefined),
    };
    let hasRenewed = false;
    const fetching: Fetching = {
      ...plain,
      prepare: async (request) => {
        await this.#pace.wait(plain);
        if (request.url.origin === first.url.origin) await this.#credentials.addTo(request, plain, tokens);
      },
      review: (response) => {
        const renews = response.status === 401 && !hasRenewed && this.#credentials.forgetToken();
        hasRenewed ||= renews;
        return renews ? 0 : this.#pace.note(response, host.clock.now());
      },
    };
    for await (const page of fetchPages(first, fetching)) {
      this.#warnOfPages(page, log);
      if (config.items !== undefined) await sendRows(sender, "output", itemsOf(page, config.items));
      else if (config.as !== "stream") await send("output", this.#outputOf(page));
    }
  }

  #outputOf({ response, body }: Page): unknown {
    return this.#settings.response ? { status: response.status, headers: headersOf(response), body } : body;
  }

  #warnOfPages({ response }: Page, log: Context["log"]): void {
    if (this.#hasWarned || this.#settings.paging !== undefined) return;
    this.#hasWarned = nextLink(response.headers.get("link") ?? "") !== undefined;
    if (this.#hasWarned)
      log("warn", 'the answer has more pages; set "paging": true to fetch them, or false not to hear of it');
  }
}
