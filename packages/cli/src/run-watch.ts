import { constants } from "node:os";
import type { DeadLetter, Network } from "#core";
import { ReflowError } from "#graph";
import { quote, stringifyJson } from "#graph/internal";
import { note } from "./program.js";

const MOST_FAILURES_SHOWN = 20;
const MOST_PREVIEWED = 200;

function preview(data: unknown): string {
  const text = stringifyJson(data instanceof Uint8Array ? data.subarray(0, MOST_PREVIEWED) : data);
  return text.length > MOST_PREVIEWED ? `${text.slice(0, MOST_PREVIEWED)}…` : text;
}

/** Shows a run's failures, and shuts it down on Ctrl-C or when it can never finish. */
export class RunWatch {
  /** If set, the first signal stops only its sources. */
  sources: Pick<Network, "stopSources"> | undefined;
  #stoppedBy: string | undefined;
  readonly #controller = new AbortController();
  readonly #unfinishedNodes = new Set<string>();
  #shown = 0;
  #nothingToWaitFor = false;

  readonly #onSignal = (name: "SIGINT" | "SIGTERM"): void => {
    process.exitCode = 128 + constants.signals[name];
    const sources = this.#stoppedBy === undefined ? (this.sources?.stopSources() ?? 0) : 0;
    this.#stoppedBy = name;
    if (sources === 0) {
      this.#controller.abort();
      return;
    }
    note("stopping: the nodes are finishing what they have; do it again to stop at once");
    process.once(name, this.#onSignal);
  };
  readonly #onBeforeExit = (): void => {
    this.#nothingToWaitFor = true;
    this.#controller.abort();
  };

  constructor() {
    // After the shutdown has begun, another Ctrl-C finds no listener, and ends the process at once.
    process.once("SIGINT", this.#onSignal).once("SIGTERM", this.#onSignal);
    // Node would otherwise exit without a word, when a tick waits for something that cannot happen.
    process.once("beforeExit", this.#onBeforeExit);
  }

  close(): void {
    process
      .off("SIGINT", this.#onSignal)
      .off("SIGTERM", this.#onSignal)
      .off("beforeExit", this.#onBeforeExit);
  }

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  report({ node, error, inputs }: DeadLetter): void {
    if (error.code === "CANCELLED" || error.code === "STALLED") {
      if (this.#unfinishedNodes.size < MOST_FAILURES_SHOWN) this.#unfinishedNodes.add(quote(node));
    } else if (this.#shown++ < MOST_FAILURES_SHOWN) {
      const previews = Object.entries(inputs).map(([port, { data }]) => ` ${port}=${preview(data)}`);
      note(`failed: ${error.summary}${previews.length > 0 ? `\n  input:${previews.join("")}` : ""}`);
    }
  }

  /** The error to end with, given the one that the run ended with. */
  explain(error: unknown): unknown {
    if (this.#stoppedBy && error instanceof ReflowError && error.code === "CANCELLED") {
      return new ReflowError("CANCELLED", `stopped by ${this.#stoppedBy}`, {
        hint: "what the nodes were still holding is discarded, and unfinished files are not saved",
      });
    }
    if (!this.#nothingToWaitFor) return error;
    const nodes =
      this.#unfinishedNodes.size > 0 ? `; unfinished: ${[...this.#unfinishedNodes].join(", ")}` : "";
    return new ReflowError("STALLED", `the run can never finish${nodes}`, {
      hint: "an actor waits for something that cannot happen, such as a stream that nobody reads or a missing ctx.done",
    });
  }
}
