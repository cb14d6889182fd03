import type { LogLevel } from "#core";
import { ReflowError } from "#graph";
import { cancelled, faultError, timedOut } from "./faults.js";
import type { Done, Link, Load, Reply, Run } from "./protocol.js";

const MOST_GUESTS = 512;
/** For the engine to start and compile the script, before any of that runs. */
const BOOT_LIMIT: TimeLimit = { ms: 30_000 };

let guests = 0;

export type Connect = (onReply: (reply: Reply) => void) => Promise<Link>;

export interface TimeLimit {
  /** The config key that sets it. */
  readonly key?: string;
  readonly ms: number;
}

export interface Loss {
  readonly error: ReflowError;
  readonly saving?: boolean | undefined;
}

export interface Answer {
  readonly ticks: Done[];
  /** Why the tick after those did not finish. */
  readonly loss: Loss | undefined;
}

/** One life of a script's thread or process. It takes one request at a time, and is ended if a tick takes too long. */
export class Guest {
  readonly #log: (level: LogLevel, text: string) => void;
  #link: Link | undefined;
  #loss: Loss | undefined;
  #closed: Promise<void> | undefined;
  #ticks: Done[] = [];
  #timer: NodeJS.Timeout | undefined;
  #onAnswered: (() => void) | undefined;

  private constructor(log: (level: LogLevel, text: string) => void) {
    this.#log = log;
  }

  static async start(
    connect: Connect,
    log: (level: LogLevel, text: string) => void,
    signal: AbortSignal,
  ): Promise<Guest> {
    if (guests >= MOST_GUESTS) {
      throw new ReflowError("TOO_MANY_GUESTS", `${MOST_GUESTS} scripts are running already`, {
        hint: "each script node has a thread or a process of its own; combine some scripts",
      });
    }
    guests++;
    const guest = new Guest(log);
    try {
      guest.#link = await connect((reply) => guest.#receive(reply));
      const { loss } = await guest.#answer(BOOT_LIMIT, signal);
      if (loss) throw loss.error;
      return guest;
    } catch (error) {
      await guest.close();
      throw error;
    }
  }

  /** Why it takes no more requests, if it does not. */
  get loss(): ReflowError | undefined {
    return this.#loss?.error;
  }

  ask(request: Load | Run, limit: TimeLimit, signal: AbortSignal): Promise<Answer> {
    if (!this.#loss && !signal.aborted) this.#link?.send(request);
    return this.#answer(limit, signal);
  }

  close(): Promise<void> {
    const idle = !this.#loss && !this.#onAnswered;
    this.#loss ??= { error: cancelled() };
    this.#closed ??= Promise.resolve(this.#link?.close(idle)).then(() => void guests--);
    this.#onAnswered?.();
    return this.#closed;
  }

  #answer(limit: TimeLimit, signal: AbortSignal): Promise<Answer> {
    return new Promise((resolve) => {
      const ticks: Done[] = [];
      const abort = (): void => this.#lose({ error: cancelled() });
      const expire = (): void => {
        const finished = ticks.length;
        this.#link?.catchUp?.();
        // If the host was busy, the reply may be waiting to be read.
        setImmediate(() => {
          const stuck = this.#timer === timer && ticks.length === finished;
          if (stuck) this.#lose({ error: timedOut(limit.ms, limit.key) });
        });
      };
      // This timer is also what keeps the process alive while the guest works.
      const timer = setTimeout(expire, limit.ms);
      this.#timer = timer;
      this.#ticks = ticks;
      this.#onAnswered = () => {
        clearTimeout(timer);
        signal.removeEventListener("abort", abort);
        this.#timer = undefined;
        this.#onAnswered = undefined;
        resolve({ ticks, loss: this.#loss });
      };
      signal.addEventListener("abort", abort);
      if (this.#loss) this.#onAnswered();
      else if (signal.aborted) abort();
    });
  }

  #receive(reply: Reply): void {
    if (reply.type === "log") this.#log(reply.level, reply.text);
    else if (reply.type === "lost") this.#lose({ error: faultError(reply.fault), saving: reply.saving });
    else if (reply.type === "ready") this.#onAnswered?.();
    else if (this.#onAnswered) {
      this.#ticks.push(reply);
      if (reply.last) this.#onAnswered();
      else this.#timer?.refresh();
    }
  }

  #lose(loss: Loss): void {
    this.#loss ??= loss;
    if (this.#link) void this.close();
  }
}
