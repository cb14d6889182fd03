import { ReflowError } from "#core";
import {
  ActiveTick,
  type ActorInstance,
  Attempt,
  type Handover,
  type MaybeAsync,
  NO_PORT,
  systemClock,
  type TickInputs,
  withPolicy,
} from "#core/internal";
import { describeThrown } from "#graph/internal";
import { decodeValue, encodeValue } from "../../codec.js";
import { type Assignment, idempotencyKey } from "../assignment.js";
import { Outbox, sinkInto } from "./outbox.js";
import { StoredClock } from "./stored-clock.js";

/** What is stored of an actor: its snapshot, or for a pack's actor what its successor takes over. */
interface Saved {
  readonly snapshot?: unknown;
  readonly handover?: Handover;
}

const NO_INPUTS: TickInputs = { port: NO_PORT, packet: null };

/** An actor in this process, made from what its node has committed. It serves for as long as it stays in step with that. */
export class LiveActor {
  /** The turn whose state it has, and that state. */
  savedTurn: number;
  saved: Uint8Array | undefined;
  /** How long its last snapshot took, and when that was, by `performance.now`. */
  saveMs = 0;
  savedAt = 0;
  /** The steps that are using it. */
  users = 0;
  readonly life: number | undefined;
  readonly clock: StoredClock | undefined;
  /** For what it sends outside a tick of a parallel step. */
  outbox: Outbox;
  readonly #assignment: Assignment;
  readonly #controller = new AbortController();
  #bare: ActorInstance | undefined;
  #actor!: ActorInstance;
  #disposal: Promise<void> | undefined;

  constructor(assignment: Assignment, saved: Uint8Array | undefined, savedTurn: number) {
    const { node, state } = assignment;
    const { clock, life } = state.node(node.index);
    this.life = life;
    this.#assignment = assignment;
    this.saved = saved;
    this.savedTurn = savedTurn;
    this.outbox = new Outbox(node.outports);
    // It sets its timers again as of when it was saved, and so misses none that have come due since.
    this.clock = node.template.followsClock ? new StoredClock(clock?.now ?? Date.now()) : undefined;
  }

  /** Creates, restores and initialises it. What `init` sends counts only the first time in a run. */
  async start(again: boolean): Promise<void> {
    const { node, plan, log } = this.#assignment;
    const { template, policy, descriptor } = node;
    const began = performance.now();
    const { snapshot, handover } = (this.saved ? decodeValue(this.saved) : {}) as Saved;
    // Reading it costs about what saving it did, in whichever process that was.
    this.savedAt = performance.now();
    this.saveMs = this.savedAt - began;
    const bare = await template.create({
      nodeId: node.id,
      config: await plan.secrets.resolve(node.config, template),
      signal: this.#controller.signal,
      log,
      policy,
      host: { ...node.host, clock: this.clock ?? node.host.clock },
      hideSecrets: (error) => plan.secrets.value(error),
      handover: handover ?? (again ? { state: undefined, initSent: true } : undefined),
    });
    this.#bare = bare;
    this.#actor = withPolicy(
      bare,
      descriptor,
      template.isolates ? { ...policy, timeoutMs: undefined } : policy,
      systemClock,
    );
    if (snapshot !== undefined && !bare.restore?.(snapshot)) {
      throw new ReflowError("STATE_LOST", "it has a stored state, and no way to take that back", {
        hint: "give the actor a restore to go with its snapshot",
      });
    }
    let muted = again;
    await this.#actor.init?.(
      new ActiveTick(this.#sink(() => (muted ? undefined : this.outbox), `init${this.life ?? ""}`)),
    );
    muted = false;
  }

  run(inputs: TickInputs, key: number, outbox: () => Outbox): MaybeAsync {
    return new Attempt(this.#sink(outbox, key), inputs).run((tick) => this.#actor.run(tick));
  }

  flush(round: number): MaybeAsync {
    return new Attempt(
      this.#sink(() => this.outbox, `flush${round}`),
      NO_INPUTS,
    ).run((tick) => this.#actor.flush?.(tick));
  }

  /** `undefined` if it has no state. */
  async save(): Promise<Uint8Array | undefined> {
    const began = performance.now();
    const handover = await this.#bare?.handOver?.();
    const snapshot = this.#bare?.snapshot?.();
    const hasNone = handover ? !handover.state && handover.initSent : snapshot === undefined;
    const bytes = hasNone ? undefined : encodeSaved(handover ? { handover } : { snapshot });
    this.savedAt = performance.now();
    this.saveMs = this.savedAt - began;
    return bytes;
  }

  /** Whether it can be asked for its state while ticks are under way. */
  get savesAnyTime(): boolean {
    return !this.#bare?.handOver;
  }

  /** No packet depends on it any more, so its failure to end is only logged. */
  dispose(): Promise<void> {
    this.#disposal ??= (async () => {
      this.#controller.abort(new ReflowError("CANCELLED", "the node has ended in this process"));
      this.outbox.cancel();
      await this.#bare?.dispose?.(new ActiveTick(this.#sink(() => undefined, undefined)));
    })().catch((error: unknown) =>
      this.#assignment.log("warn", `it failed to end: ${describeThrown(error)}`),
    );
    return this.#disposal;
  }

  #sink(outbox: () => Outbox | undefined, tick: number | string | undefined): ReturnType<typeof sinkInto> {
    const key = tick === undefined ? undefined : idempotencyKey(this.#assignment, tick);
    return sinkInto(outbox, this.#assignment.node.outports, this.#controller.signal, key);
  }
}

function encodeSaved(saved: Saved): Uint8Array {
  try {
    return encodeValue(saved, "its state");
  } catch (error) {
    const { code, summary, hints } = error as ReflowError;
    throw new ReflowError(code, summary, { hint: [...hints, "or give the actor a snapshot and a restore"] });
  }
}

/** For an actor that has had a state, and has none now. */
export const NO_STATE = encodeValue({}, "no state");
