import { setTimeout as sleep } from "node:timers/promises";
import { ReflowError } from "#graph";
import { checkOptionNames, describeThrown, keepLatest } from "#graph/internal";
import { checkToken } from "#remote/internal";
import type { ZealOptions } from "../options.js";
import type { Tenant } from "../tenant.js";
import { ZealApi } from "./api.js";
import { Follower } from "./follower.js";
import { LiveEvents } from "./live.js";
import { Sessions } from "./sessions.js";
import { zealTemplate } from "./templates.js";

const TEMPLATES_AT_ONCE = 200;
const FAREWELL_MS = 5000;
const REPEAT_MS = 60_000;
const MOST_REMEMBERED = 100;

function urlOf(text: string, what: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.username === "") return url;
  throw new ReflowError("OPTION_INVALID", `${what} is not valid`, {
    hint: "write it as http://localhost:3000, without a password",
  });
}

/** While Zeal is away, the same warning comes for every run. */
function withoutRepeats(warn: (text: string) => void): (text: string) => void {
  const shownAt = new Map<string, number>();
  return (text) => {
    if (Date.now() - (shownAt.get(text) ?? 0) < REPEAT_MS) return;
    keepLatest(shownAt, MOST_REMEMBERED, text, Date.now());
    warn(text);
  };
}

/** Tells Zeal of a tenant's templates and executions. No run ever waits for it. */
export class ZealLink {
  readonly #tenant: Tenant;
  readonly #namespace: string;
  readonly #warn: (text: string) => void;
  readonly #api: ZealApi;
  readonly #sessions: Sessions;
  readonly #live: LiveEvents;
  #registering = false;
  #outdated = false;

  constructor(options: ZealOptions, tenant: Tenant, showsContent: boolean, warn: (text: string) => void) {
    checkOptionNames(options, ["url", "eventsUrl", "token", "namespace"], "Zeal's options");
    const { token, namespace = "reflow" } = options;
    const url = urlOf(options.url, "Zeal's address");
    const eventsUrl = urlOf(options.eventsUrl ?? options.url, "the address of Zeal's events");
    if (options.eventsUrl === undefined && url.port === "3000") eventsUrl.port = "3001";
    if (token !== undefined) checkToken(token);
    if (!/^[\w.-]+$/.test(namespace))
      throw new ReflowError("OPTION_INVALID", "Zeal's namespace is not valid", {
        hint: "use letters, digits and . - _",
      });
    const headers: Record<string, string> = token === undefined ? {} : { authorization: `Bearer ${token}` };
    this.#tenant = tenant;
    this.#namespace = namespace;
    this.#warn = withoutRepeats(warn);
    this.#api = new ZealApi(url, headers, this.#warn);
    this.#sessions = new Sessions(this.#api);
    this.#live = new LiveEvents({ url: eventsUrl, headers, warn: this.#warn });
    // It may have come back with an empty database.
    this.#api.onReturn = () => void (this.#registering || this.#register());
    tenant.packs.onChange = () => void this.#register();
    tenant.executions.observers.push({
      onStart: (execution) => {
        if (!execution.workflowId) return;
        const follower = new Follower(execution, execution.workflowId, {
          sessions: this.#sessions,
          live: this.#live,
          showsContent,
        });
        execution.listen(() => follower.catchUp());
      },
    });
    void this.#register();
  }

  get dropped(): number {
    return this.#sessions.dropped + this.#live.dropped;
  }

  /** Gives what is waiting a few seconds to go, if Zeal is there. */
  async close(): Promise<void> {
    const giveUpAt = Date.now() + FAREWELL_MS;
    const isWaiting = (): boolean => (!this.#sessions.isEmpty && !this.#api.isAway) || !this.#live.isSettled;
    while (isWaiting() && Date.now() < giveUpAt) await sleep(10);
    this.#api.close();
    this.#sessions.close();
    this.#live.close();
  }

  async #register(): Promise<void> {
    this.#outdated = true;
    if (this.#registering) return;
    this.#registering = true;
    try {
      while (this.#outdated) {
        this.#outdated = false;
        const all = (await this.#tenant.packs.catalog()).templates.map(zealTemplate);
        for (let at = 0; at < all.length; at += TEMPLATES_AT_ONCE)
          await this.#api.post("/templates/register", {
            namespace: this.#namespace,
            templates: all.slice(at, at + TEMPLATES_AT_ONCE),
          });
      }
    } catch (error) {
      if (!this.#tenant.slots.draining)
        this.#warn(`the templates cannot be registered with Zeal: ${describeThrown(error)}`);
    } finally {
      this.#registering = false;
    }
  }
}
