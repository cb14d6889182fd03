import type { ActorSetup } from "#core/internal";
import { cancelled, faultError } from "./faults.js";
import { type Connect, Guest, type TimeLimit } from "./guest.js";
import type { Done, Run, Wire } from "./protocol.js";

/** All that it takes to start one version of a script. */
export interface Program {
  readonly setup: Wire;
  readonly connect: Connect;
  readonly startLimit: TimeLimit;
  readonly tickLimit: TimeLimit;
}

export type Outcome = { readonly outputs: Wire } | { readonly error: unknown };

function outcomeOf({ outputs, fault }: Done): Outcome {
  return fault ? { error: faultError(fault) } : { outputs: outputs as Wire };
}

/**
 * Keeps a script running through crashes and new versions. It holds the state as the guest last saved it, and counts
 * a tick as finished only once its state is here. It takes one call at a time.
 */
export class Supervisor {
  readonly #node: ActorSetup;
  #program: Program | undefined;
  #guest: Guest | undefined;
  #state: Wire | undefined;
  /** Whether the guest has another state than `#state`. */
  #stale = false;
  /** Also those that are starting or closing. */
  readonly #guests = new Set<Guest>();
  #closed = false;

  constructor(node: ActorSetup) {
    this.#node = node;
  }

  get state(): Wire | undefined {
    return this.#state;
  }

  restore(state: Wire | undefined): void {
    this.#state = state;
    this.#stale = true;
  }

  /** Starts a version beside the running one, and changes over only if that works. Returns what `init` sent. */
  async load(program: Program): Promise<Wire> {
    const { log, signal } = this.#node;
    const guest = await Guest.start(program.connect, log, signal);
    this.#guests.add(guest);
    try {
      if (this.#closed) throw cancelled();
      const { setup, startLimit } = program;
      const { ticks, loss } = await guest.ask(
        { type: "load", setup, saved: this.#state },
        startLimit,
        signal,
      );
      const done = ticks[0];
      if (!done) throw loss?.error;
      if (done.fault) throw faultError(done.fault);
      this.#retire(this.#guest);
      this.#program = program;
      this.#guest = guest;
      this.#state = done.state ?? undefined;
      this.#stale = false;
      return done.outputs as Wire;
    } catch (error) {
      this.#retire(guest);
      throw error;
    }
  }

  /** Gives the outcomes of the first ticks: at least one. It never rejects. */
  async run(
    hook: Run["hook"],
    inputs: readonly Wire[],
    signal: AbortSignal,
    saveEach = false,
  ): Promise<Outcome[]> {
    let guest: Guest;
    try {
      guest = await this.#running(signal);
    } catch (error) {
      return [{ error }];
    }
    const { tickLimit } = this.#program as Program;
    const { ticks, loss } = await guest.ask({ type: "run", hook, inputs, saveEach }, tickLimit, signal);
    const saved = ticks.findLastIndex(({ state }) => state !== undefined) + 1;
    if (saved > 0 && !this.#stale) this.#state = ticks[saved - 1]?.state ?? undefined;
    const outcomes = ticks.slice(0, saved).map(outcomeOf);
    if (!loss || ticks.at(-1)?.last) return outcomes;

    // The ticks since the last save are lost with the guest, and run again. A state that could not be saved is
    // the fault of any of them, and saving after each shows which.
    this.#retire(guest);
    const searching = loss.saving === true && saved < ticks.length;
    const end = ticks.length + (searching ? 1 : 0);
    while (outcomes.length < end) {
      const again = inputs.slice(outcomes.length, end);
      outcomes.push(...(await this.run(hook, again, signal, saveEach || searching)));
    }
    return searching ? outcomes : [...outcomes, { error: loss.error }];
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all([...this.#guests].map((guest) => guest.close()));
  }

  async #running(signal: AbortSignal): Promise<Guest> {
    if (this.#closed || signal.aborted) throw cancelled();
    const loss = this.#guest?.loss;
    if (loss) {
      this.#node.log("warn", `restarting the script, which stopped between ticks: ${loss.summary}`);
      this.#retire(this.#guest);
    }
    if (!this.#guest || this.#stale) await this.load(this.#program as Program);
    // A restart goes on when its tick is given up, or one that takes longer than a tick may would never end.
    if (signal.aborted) throw cancelled();
    return this.#guest as Guest;
  }

  #retire(guest: Guest | undefined): void {
    if (guest === this.#guest) this.#guest = undefined;
    void guest?.close().then(() => this.#guests.delete(guest));
  }
}
