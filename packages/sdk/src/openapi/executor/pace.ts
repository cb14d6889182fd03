import { type Fetching, retryAfter } from "#components/http";
import { pause } from "#core/internal";
import { ReflowError } from "#graph";
import type { Settings } from "../settings.js";

/** A reset below this is a number of seconds from now, and one above it a time. */
const EPOCH_SECONDS = 1e9;
const REFUSALS = [403, 429];

/** By origin, when the next request of a node with `requestsPerSecond` may leave. */
const nextTurns = new Map<string, number>();

/** How long until the server takes requests again, if the answer says that none is left. */
function untilReset(headers: Headers, now: number): number | undefined {
  const named = (field: string): number =>
    Number.parseFloat(
      ["x-ratelimit", "ratelimit", "x-rate-limit"]
        .map((stem) => headers.get(`${stem}-${field}`))
        .find(Boolean) ?? "",
    );
  const reset = named("reset");
  if (named("remaining") !== 0 || Number.isNaN(reset)) return undefined;
  if (reset < EPOCH_SECONDS) return 1000 * reset;
  // The server's clock is the one that counts.
  return Math.max(
    0,
    (reset > 1000 * EPOCH_SECONDS ? reset : 1000 * reset) - (Date.parse(headers.get("date") ?? "") || now),
  );
}

/** Keeps one node within the rate that its config gives, and that which the server's answers give. */
export class Pace {
  readonly #origin: string;
  readonly #settings: Settings;
  #heldUntil = 0;

  constructor(baseUrl: string, settings: Settings) {
    this.#origin = new URL(baseUrl).origin;
    this.#settings = settings;
  }

  async wait({ host: { clock }, log, signal }: Fetching): Promise<void> {
    const { maxRetryDelayMs, requestsPerSecond } = this.#settings;
    const held = this.#heldUntil - clock.now();
    const problem = `the rate limit of ${this.#origin} is used up for ${Math.ceil(held / 1000)} s`;
    if (held > maxRetryDelayMs)
      throw new ReflowError("HTTP_STATUS", problem, { hint: "to wait, raise maxRetryDelayMs" });
    if (held > 0) {
      log("info", `${problem}; waiting`);
      await pause(clock, held, signal);
    }
    if (requestsPerSecond === undefined) return;
    const turn = Math.max(clock.now(), nextTurns.get(this.#origin) ?? 0);
    nextTurns.set(this.#origin, turn + 1000 / requestsPerSecond);
    if (turn > clock.now()) await pause(clock, turn - clock.now(), signal);
  }

  /** If the answer is a refusal for the rate, gives how long to wait. GitHub's has status 403. */
  note({ status, headers }: Response, now: number): number | undefined {
    const isRefusal = REFUSALS.includes(status);
    const wait = (isRefusal ? retryAfter(headers, now) : undefined) ?? untilReset(headers, now);
    if (wait !== undefined) this.#heldUntil = now + wait;
    return isRefusal ? wait : undefined;
  }
}
