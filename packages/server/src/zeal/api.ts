import { setTimeout as sleep } from "node:timers/promises";
import { describeThrown } from "#graph/internal";

const [FIRST_WAIT_MS, LONGEST_WAIT_MS] = [250, 10_000];
const REQUEST_MS = 30_000;
const MOST_SHOWN = 300;

type Attempt = { answer: unknown } | { refusal: string } | { outage: string };

/** Zeal's HTTP routes. A call is tried until Zeal takes it or refuses it, or the link is closed. */
export class ZealApi {
  /** Called when Zeal answers again after it has been away. */
  onReturn: () => void = () => {};
  isAway = false;
  readonly #base: string;
  readonly #headers: Record<string, string>;
  readonly #warn: (text: string) => void;
  readonly #closing = new AbortController();

  constructor(url: URL, headers: Record<string, string>, warn: (text: string) => void) {
    this.#base = `${url.origin}${url.pathname.replace(/\/$/, "")}/api/zip`;
    this.#headers = { ...headers, "content-type": "application/json" };
    this.#warn = warn;
  }

  /** Gives `undefined` if it was refused. */
  async post<Answer>(path: string, body: object): Promise<Answer | undefined> {
    const { signal } = this.#closing;
    for (let wait = FIRST_WAIT_MS; !signal.aborted; wait = Math.min(2 * wait, LONGEST_WAIT_MS)) {
      const attempt = await this.#attempt(path, JSON.stringify(body));
      if (signal.aborted) break;
      const wasAway = this.isAway;
      this.isAway = "outage" in attempt;
      if (wasAway && !this.isAway) this.onReturn();
      if ("answer" in attempt) return attempt.answer as Answer;
      if ("refusal" in attempt)
        return void this.#warn(`Zeal has refused ${path.replace(/[\w-]{20,}/, "…")}: ${attempt.refusal}`);
      if (!wasAway)
        this.#warn(`Zeal cannot be reached (${attempt.outage}); runs go on, and it is tried again`);
      await sleep(wait, undefined, { signal }).catch(() => {});
    }
    return undefined;
  }

  close(): void {
    this.#closing.abort();
  }

  async #attempt(path: string, body: string): Promise<Attempt> {
    const controller = new AbortController();
    const abort = (): void => controller.abort();
    const timer = setTimeout(abort, REQUEST_MS);
    this.#closing.signal.addEventListener("abort", abort);
    try {
      const request = {
        method: "POST",
        headers: this.#headers,
        body,
        redirect: "manual",
        signal: controller.signal,
      } as const;
      const response = await fetch(this.#base + path, request);
      const [{ ok, status }, text] = [response, await response.text()];
      if (status >= 500 || status === 429 || status === 408) return { outage: `status ${status}` };
      if (!ok) return { refusal: `status ${status} ${text.slice(0, MOST_SHOWN)}` };
      return /^\s*[{[]/.test(text) || text === ""
        ? { answer: JSON.parse(text || "{}") }
        : { refusal: "its answer is not JSON" };
    } catch (error) {
      return { outage: describeThrown((error as Error).cause ?? error) };
    } finally {
      clearTimeout(timer);
      this.#closing.signal.removeEventListener("abort", abort);
    }
  }
}
