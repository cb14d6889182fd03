import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { Message, type PortDescriptor } from "#core";
import { ALL_PORTS, admit, type MaybeAsync, type TickInputs } from "#core/internal";
import { decodePacket, decodeValue, encodeValue, sameBytes } from "../../codec.js";
import { type Effects, type Failure, type Mode, WHOLE_NODE } from "../../state/entries.js";
import type { NodeData, WaitingTick } from "../../state/node-data.js";
import type { Assignment, Outcome } from "../assignment.js";
import { Dispatch, failureOf } from "../routing.js";
import type { ActorPool } from "./actor-pool.js";
import { type LiveActor, NO_STATE } from "./live-actor.js";
import { Outbox, type Sent } from "./outbox.js";

/** A step takes waiting ticks for this long, or for a few times what saving the state takes. They share one commit. */
const STEP_MS = 20;
const STEP_BYTES = 4 * 2 ** 20;
const MOST_NOTED = 100;

/** A tick or the flush, and what was sent during it. */
interface Act {
  readonly tick: WaitingTick | undefined;
  readonly sent: readonly Sent[];
  readonly failure?: Failure | undefined;
}

/** A tick that can end only when a timer rings. */
class Blocked {
  readonly until: number;

  constructor(until: number) {
    this.until = until;
  }
}

/** One step of an actor: some ticks, the timers that are due, and perhaps its flush. */
class ActorStep {
  /** False once the actor holds something that will not be committed. */
  inStep = true;
  readonly #assignment: Assignment;
  readonly #actor: LiveActor;
  readonly #data: NodeData;
  readonly #mode: Mode;
  readonly #isParallel: boolean;
  readonly #outbox: Outbox;
  readonly #now: number;
  readonly #acts: Act[] = [];
  #took = 0;
  #flushed = false;

  constructor(assignment: Assignment, actor: LiveActor) {
    const { node, task, state } = assignment;
    this.#assignment = assignment;
    this.#actor = actor;
    this.#data = state.node(node.index);
    this.#mode = this.#data.mode;
    this.#isParallel = task.tick !== WHOLE_NODE;
    this.#outbox = this.#isParallel ? new Outbox(node.outports) : actor.outbox;
    this.#outbox.size = 0;
    this.#now = Math.max(Date.now(), task.at);
  }

  /** Gives a number if the step must be taken anew with no more acts than that, to leave out one that did not end. */
  async take(mostActs: number): Promise<Outcome | number> {
    try {
      await this.#act(mostActs);
    } catch (error) {
      const isClean = this.#mode === "parallel" && !this.#actor.clock;
      this.inStep = isClean;
      if (this.#acts.length === 0 || this.#mode === "whole")
        return { effects: await this.#unfinished(error) };
      // An actor without a state has nothing of the unfinished act in it.
      if (this.#actor.saved || this.#actor.clock || (await this.#actor.save())) return this.#acts.length;
      if (!(await this.#outbox.finish(false))) return this.#acts.length;
      return { effects: { ...this.#effects(), failure: (await this.#unfinished(error)).failure } };
    }
    if (!(await this.#outbox.finish(this.#flushed))) {
      this.inStep = false;
      return { effects: { took: 0, mode: "whole" } };
    }
    return this.#finished();
  }

  async #act(mostActs: number): Promise<void> {
    const { node, task, state, signal } = this.#assignment;
    const { clock, savedAt, saveMs } = this.#actor;
    const { inbox } = this.#data;
    // A state that grows with each tick would take quadratic time if it were saved as often as ticks come.
    const rest = savedAt + 4 * saveMs - performance.now();
    if (rest > 1 && !this.#isParallel && !state.schedule.flushesNext(node.index)) await sleep(rest);
    const first = this.#isParallel ? task.tick : inbox.first;
    const takesTicks =
      this.#isParallel ||
      this.#mode === "serial" ||
      (this.#mode === "whole" && state.schedule.flushesNext(node.index));
    const stopAt = performance.now() + Math.max(STEP_MS, 4 * this.#actor.saveMs);
    const hasRoom = (): boolean =>
      this.#acts.length === 0 ||
      this.#mode === "whole" ||
      (this.#acts.length < mostActs &&
        !this.#isParallel &&
        performance.now() < stopAt &&
        this.#outbox.size < STEP_BYTES);
    for (
      let tick = inbox.items.get(first);
      takesTicks && tick && !tick.sends && hasRoom();
      tick = inbox.items.get(first + this.#took)
    ) {
      signal.throwIfAborted();
      if (clock) await clock.advance(tick.park?.memo ? (decodeValue(tick.park.memo) as number) : this.#now);
      const pending = this.#tick(tick, first + this.#took);
      if (pending) await pending;
      this.#took++;
    }
    await clock?.advance(this.#now);
    const isHeld = node.template.endless && clock?.next() !== undefined;
    const isLast =
      !this.#isParallel && inbox.items.size === this.#took && state.schedule.flushesNext(node.index);
    if (!isLast || isHeld || this.#data.flushed || !hasRoom()) return;
    await this.#attempt(undefined, () => this.#actor.flush(this.#data.flushes));
    this.#flushed = true;
  }

  #tick(tick: WaitingTick, number: number): MaybeAsync {
    const { inports } = this.#assignment.node.descriptor;
    const read = (bytes: Uint8Array, port: number) =>
      admit(inports[port] as PortDescriptor, decodePacket(bytes) ?? null);
    return this.#attempt(tick, () => {
      const inputs: TickInputs =
        tick.lane < 0
          ? { port: ALL_PORTS, packet: tick.packets.map(read) }
          : { port: tick.lane, packet: read(tick.packets[0] as Uint8Array, tick.lane) };
      return this.#actor.run(inputs, number, () => this.#outbox);
    });
  }

  /** Notes the act, unless it fails with nothing to handle that. */
  #attempt(tick: WaitingTick | undefined, work: () => MaybeAsync): MaybeAsync {
    const { plan, node, draft } = this.#assignment;
    const timers = this.#actor.clock?.count ?? 0;
    const note = (failure?: Failure): undefined =>
      void this.#acts.push({ tick, sent: this.#outbox.take(), failure });
    const failed = (error: unknown): undefined => {
      if (error instanceof Blocked) throw error;
      const failure = failureOf(plan, node, error);
      if (!this.#fail(new Dispatch(node, draft.fork()), failure, tick)) throw error;
      return note(failure);
    };
    try {
      const pending = work();
      return pending ? this.#untilDone(pending, timers).then(() => note(), failed) : note();
    } catch (error) {
      return failed(error);
    }
  }

  async #untilDone(pending: PromiseLike<unknown>, timers: number): Promise<unknown> {
    const { clock } = this.#actor;
    let done = false;
    const ended = Promise.resolve(pending).finally(() => (done = true));
    if (!clock) return ended;
    ended.catch(() => {});
    for (await nextTurn(); !done; await nextTurn()) {
      const due = clock.next(timers);
      if (due === undefined) await Promise.race([ended, sleep(1)]);
      else if (due <= this.#now) await clock.advance(this.#now);
      else throw new Blocked(due);
    }
    return ended;
  }

  #fail(dispatch: Dispatch, failure: Failure, tick: WaitingTick | undefined): boolean {
    if (!tick && this.#assignment.node.settles !== undefined) return false;
    return dispatch.fail(failure, () => Message.error(failure.summary), tick?.packets.at(-1));
  }

  /** For a first act that did not end. A blocked tick is run again later, from the time at which it began. */
  async #unfinished(error: unknown): Promise<Effects> {
    const { plan, node } = this.#assignment;
    if (!(error instanceof Blocked)) return { took: 0, failure: failureOf(plan, node, error) };
    const began = this.#data.inbox.items.get(
      this.#isParallel ? this.#assignment.task.tick : this.#data.inbox.first,
    )?.park?.memo;
    const park = { until: error.until, memo: began ?? encodeValue(this.#now, "the time"), round: 1 };
    return {
      took: 0,
      park,
      // A clock cannot go back, so the next one must begin no later than this tick did.
      clock: this.#data.clock ?? { now: this.#now },
      mode: this.#isParallel ? undefined : this.#modeFor((await this.#actor.save()) !== undefined),
    };
  }

  #modeFor(hasState: boolean): Mode | undefined {
    const { node, state } = this.#assignment;
    const isWide = (state.topology.nodes[node.index]?.concurrency ?? 1) > 1 && !node.template.endless;
    return this.#mode === "serial" && isWide && !hasState ? "parallel" : undefined;
  }

  async #finished(): Promise<Outcome> {
    const actor = this.#actor;
    const looks = !this.#isParallel || actor.savesAnyTime;
    const state = looks ? await actor.save() : undefined;
    if (this.#isParallel) {
      // With a state, its ticks can no longer be committed one by one.
      this.inStep = !state;
      return { effects: state ? { took: 0, mode: "serial" } : this.#effects() };
    }
    const { clock } = actor;
    const next = state ?? (actor.saved && NO_STATE);
    const effects: Effects = {
      ...this.#effects(),
      mode: this.#modeFor(state !== undefined),
      flushed: this.#flushed || undefined,
      gathered: (this.#flushed && (this.#acts.at(-1)?.sent.length ?? 0) > 0) || undefined,
      clock: clock && { now: clock.now(), wakeAt: this.#flushed ? undefined : clock.next() },
    };
    return { effects, state: sameBytes(next, actor.saved) ? undefined : next };
  }

  #effects(): Effects {
    const { node, draft } = this.#assignment;
    const dispatch = new Dispatch(node, draft);
    const outside: Act = { tick: undefined, sent: this.inStep ? this.#outbox.take() : [] };
    for (const { tick, sent, failure } of [...this.#acts, outside]) {
      if (node.settles === undefined) {
        for (const { port, bytes } of sent) {
          if (node.inWorkflow && port === 0 && port !== node.errorPort) draft.put(node.key, bytes);
          dispatch.send(port, bytes as Uint8Array);
        }
      } else if (tick && !failure) {
        const last = sent.findLast(({ port }) => port === 0)?.bytes;
        dispatch.settle({ value: last && decodeValue(last) });
      }
      if (failure) this.#fail(dispatch, failure, tick);
    }
    const handled = this.#acts.flatMap(({ failure }) => failure ?? []).slice(0, MOST_NOTED);
    return { took: this.#took, sends: dispatch.sends, handled: handled.length > 0 ? handled : undefined };
  }
}

/** Gives `undefined` if another process has taken the step already. */
export async function takeActorStep(assignment: Assignment, pool: ActorPool): Promise<Outcome | undefined> {
  const { node, task, state } = assignment;
  const saved = await pool.stateFor(assignment);
  if (saved === "stale") return undefined;
  for (let mostActs = Number.POSITIVE_INFINITY; state.has(task); ) {
    const actor = await pool.acquire(assignment, saved);
    const step = new ActorStep(assignment, actor);
    const outcome = await step.take(mostActs).catch((error: unknown) => {
      pool.release(node.index, actor, false);
      throw error;
    });
    if (typeof outcome === "number") {
      pool.release(node.index, actor, false);
      mostActs = outcome;
      continue;
    }
    const settled = (committed: boolean): void => {
      if (committed && outcome.state) Object.assign(actor, { saved: outcome.state, savedTurn: task.turn });
      pool.release(node.index, actor, step.inStep && (committed || task.tick !== WHOLE_NODE));
    };
    return { ...outcome, settled };
  }
  return undefined;
}
