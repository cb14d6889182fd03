import { ReflowError } from "#graph";
import { isThenable, type MaybeAsync, type Tick, type TickInputs } from "../actors/template.js";
import { type Clock, systemClock } from "./clock.js";
import { ActiveTick, READY, type TickSink } from "./tick.js";

/** One try at a tick. If it times out it is cut off, so that nothing it does later leaves the node. */
export class Attempt extends ActiveTick {
  readonly #clock: Clock;
  readonly #timeoutMs: number | undefined;
  #controller: AbortController | undefined;
  #pausedSends = 0;
  #pausedSince = 0;
  #pausedMs = 0;

  constructor(sink: TickSink, inputs: Readonly<TickInputs>, clock: Clock = systemClock, timeoutMs?: number) {
    super(sink);
    this.port = inputs.port;
    this.packet = inputs.packet;
    this.#clock = clock;
    this.#timeoutMs = timeoutMs;
  }

  override get signal(): AbortSignal {
    if (this.#timeoutMs === undefined) return this.sink.signal;
    this.#controller ??= new AbortController();
    return this.#controller.signal;
  }

  override room(): Promise<void> {
    const room = super.room();
    if (room === READY) return room;
    if (this.#pausedSends++ === 0) this.#pausedSince = this.#clock.now();
    return room.then(() => {
      if (--this.#pausedSends === 0) this.#pausedMs += this.#clock.now() - this.#pausedSince;
    });
  }

  run(hook: (tick: Tick) => MaybeAsync): MaybeAsync {
    const started = this.#timeoutMs === undefined ? 0 : this.#clock.now();
    let result: MaybeAsync;
    this.mode = "running";
    try {
      result = hook(this);
    } catch (error) {
      this.giveUp();
      throw error;
    }
    if (!isThenable(result)) {
      this.mode = "open";
      this.commit();
      return undefined;
    }
    this.suspend();
    this.open();
    return this.#withTimeout(result, started).then(
      () => this.commit(),
      (error: unknown) => {
        this.giveUp();
        throw error;
      },
    );
  }

  #withTimeout(result: PromiseLike<unknown>, started: number): Promise<unknown> {
    const timeoutMs = this.#timeoutMs;
    if (timeoutMs === undefined) return Promise.resolve(result);
    const outer = this.sink.signal;
    return new Promise((resolve, reject) => {
      const stopWatching = (): void => {
        cancelTimer();
        outer.removeEventListener("abort", onShutdown);
      };
      const cutOff = (reason: unknown): void => {
        stopWatching();
        this.giveUp();
        this.#controller ??= new AbortController();
        this.#controller.abort(reason);
        reject(reason);
      };
      const onShutdown = (): void => cutOff(outer.reason);
      const check = (): void => {
        const until = this.#pausedSends > 0 ? this.#pausedSince : this.#clock.now();
        const left = timeoutMs - (until - started - this.#pausedMs);
        if (left > 0) cancelTimer = this.#clock.after(left, check);
        else cutOff(timedOut(timeoutMs));
      };
      let cancelTimer = this.#clock.after(timeoutMs, check);
      outer.addEventListener("abort", onShutdown);
      Promise.resolve(result).then(resolve, reject).finally(stopWatching);
    });
  }
}

function timedOut(timeoutMs: number): ReflowError {
  return new ReflowError("TIMEOUT", `timed out after ${timeoutMs} ms`, {
    hint: "raise the node's timeoutMs",
  });
}
