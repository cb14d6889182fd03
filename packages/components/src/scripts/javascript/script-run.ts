import { type Done, type Fault, LONGEST_LOG_LINE, type Load, MIB, type Wire } from "../protocol.js";
import { stateTooLarge, tooManyValues } from "./bounds.js";
import { compile } from "./compile.js";
import { Engine } from "./engine.js";
import { type CallResult, type FromThread, ScriptFault, type ThreadData } from "./messages.js";

/** Each answer waits in the host's memory, outside the script's limit. */
const MOST_OPEN_CALLS = 4;
/** Nothing slows a script that logs, and the host would have to hold all its lines. */
const MOST_LOG_LINES = 1000;
const LOG_LEVELS = ["debug", "info", "warn", "error"] as const;

/** Lets the sandbox find hooks that are not exported. It comes last, so that no line moves. */
const HOOK_FINDER = `
;export const __reflowHooks = () => ({
  process: typeof process === "function" ? process : undefined,
  init: typeof init === "function" ? init : undefined,
  flush: typeof flush === "function" ? flush : undefined,
});`;

export type Result = Pick<Done, "outputs" | "fault">;

export interface ThreadHooks {
  post(message: FromThread): void;
  /** Ends the thread. */
  lose(fault: Fault): never;
}

/** A script in its engine, one hook at a time. Limits are kept here, where the script cannot reach them. */
export class ScriptRun {
  /** Whether the last hook used a file or the network, and so must never run again. */
  hadEffects = false;
  readonly #options: ThreadData;
  readonly #hooks: ThreadHooks;
  #engine!: Engine;
  #code = "";
  #hasState = false;
  #logLines = 0;
  #lastCall = 0;
  #openCalls = 0;
  readonly #results: CallResult[] = [];
  #wake: (() => void) | undefined;

  constructor(options: ThreadData, hooks: ThreadHooks) {
    this.#options = options;
    this.#hooks = hooks;
  }

  async start(): Promise<void> {
    this.#engine = await Engine.start(this.#options, {
      log: (level, json) => this.#log(level, json),
      onFull: () => this.#outOfMemory(),
    });
    this.#code = await compile(this.#engine.context, this.#options);
  }

  load({ setup, saved }: Load): Promise<Result> {
    const engine = this.#engine;
    const { name } = this.#options.source;
    engine.call("setUp", name, setup.text, setup.bytes, saved?.text, saved?.bytes);
    const module = engine.context.evalCode(this.#code + HOOK_FINDER, name, { type: "module" });
    engine.call("load", module.error ?? module.value, module.error ? 1 : 0);
    return this.#finish();
  }

  run(hook: string, { text, bytes }: Wire): Promise<Result> {
    this.hadEffects = false;
    this.#logLines = 0;
    this.#engine.heap.tidy();
    this.#engine.call("begin", hook, text, bytes);
    return this.#finish();
  }

  /** The state, or `null` if the script has none. */
  save(): Wire | null {
    if (!this.#hasState) return null;
    const { wire, fault } = this.#engine.take(this.#engine.call("save"));
    const refusal = fault ?? (wire && stateTooLarge(wire, this.#options.memoryLimit));
    if (refusal) throw new ScriptFault(refusal);
    return wire ?? null;
  }

  deliver(result: CallResult): void {
    this.#results.push(result);
    this.#wake?.();
  }

  async #finish(): Promise<Result> {
    const engine = this.#engine;
    for (;;) {
      engine.runJobs();
      const status = engine.call("poll");
      if (status[0] !== "w") {
        const { wire, fault = tooManyValues(wire) } = engine.take(status.slice(1));
        this.#hasState = status[0] === "s";
        if (fault?.kind === "memory") this.#outOfMemory();
        return fault ? { fault } : { outputs: wire };
      }
      this.#postCalls();
      await this.#waitAtMost(Number(status.slice(1)));
      for (const { id, result } of this.#results.splice(0)) {
        this.#openCalls--;
        engine.call("answer", id, result.text, result.bytes);
      }
      engine.runJobs();
      engine.call("fireTimer");
    }
  }

  #postCalls(): void {
    while (this.#openCalls < MOST_OPEN_CALLS) {
      const id = ++this.#lastCall;
      const { wire } = this.#engine.take(this.#engine.call("nextCall", id));
      if (!wire) return;
      const fault = tooManyValues(wire);
      if (fault) throw new ScriptFault(fault);
      this.#openCalls++;
      this.hadEffects = true;
      this.#hooks.post({ type: "call", id, request: wire });
    }
  }

  #waitAtMost(ms: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, Math.min(ms, 2 ** 31 - 1));
      this.#wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  #log(name: string, json: string): void {
    const { post } = this.#hooks;
    if (++this.#logLines <= MOST_LOG_LINES) {
      const level = LOG_LEVELS.find((known) => known === name) ?? "info";
      post({ type: "log", level, text: String(JSON.parse(json)).slice(0, LONGEST_LOG_LINE) });
    } else if (this.#logLines === MOST_LOG_LINES + 1) {
      post({ type: "log", level: "warn", text: `a tick's log is cut off after ${MOST_LOG_LINES} lines` });
    }
  }

  #outOfMemory(): never {
    const limit = Number((this.#options.memoryLimit / MIB).toFixed(1));
    return this.#hooks.lose({ kind: "memory", message: `the script needs more than ${limit} MiB of memory` });
  }
}
