import type { Store } from "../../stores/store.js";
import type { Assignment } from "../assignment.js";
import { LiveActor } from "./live-actor.js";

const TURN_BYTES = 6;

/** A state as it is stored: after the turn that saved it, so that a reader can tell a newer one. */
export function withTurn(turn: number, state: Uint8Array): Uint8Array {
  const head = Buffer.alloc(TURN_BYTES);
  head.writeUIntLE(turn, 0, TURN_BYTES);
  return Buffer.concat([head, state]);
}

interface Kept {
  readonly actor: LiveActor;
  readonly started: Promise<void>;
}

/** The actors that one process has of one run. */
export class ActorPool {
  readonly #store: Store;
  readonly #kept = new Map<number, Kept>();
  readonly #all = new Set<LiveActor>();
  #closed = false;

  constructor(store: Store) {
    this.#store = store;
  }

  /** The node's state as it is stored, or `"stale"` if another process has moved on since the assignment. */
  async stateFor({ runId, node, state }: Assignment): Promise<Uint8Array | undefined | "stale"> {
    const { savedTurn } = state.node(node.index);
    const kept = this.#kept.get(node.index)?.actor;
    if (kept?.savedTurn === savedTurn) return kept.saved;
    if (savedTurn < 0) return undefined;
    const bytes = await this.#store.readState(runId, node.index);
    const turn = bytes && Buffer.from(bytes.subarray(0, TURN_BYTES)).readUIntLE(0, TURN_BYTES);
    return turn === savedTurn && state.node(node.index).savedTurn === savedTurn
      ? bytes?.subarray(TURN_BYTES)
      : "stale";
  }

  /** Give it back with `release`. An actor with timers has a clock of its own for each step, and so is not kept. */
  async acquire(assignment: Assignment, saved: Uint8Array | undefined): Promise<LiveActor> {
    const { index, template } = assignment.node;
    const { savedTurn, started, life } = assignment.state.node(index);
    let kept = this.#kept.get(index);
    if (kept?.actor.savedTurn !== savedTurn || kept.actor.life !== life) {
      if (kept) this.#drop(index, kept.actor);
      const actor = new LiveActor(assignment, saved, savedTurn);
      kept = { actor, started: actor.start(started) };
      this.#all.add(actor);
      if (!template.followsClock && !this.#closed) this.#kept.set(index, kept);
    }
    const { actor } = kept;
    actor.users++;
    await kept.started.catch((error: unknown) => {
      this.release(index, actor, false);
      throw error;
    });
    return actor;
  }

  /** `inStep` says that the actor holds nothing that has not been committed. */
  release(node: number, actor: LiveActor, inStep: boolean): void {
    actor.users--;
    if (!inStep || this.#kept.get(node)?.actor !== actor) this.#drop(node, actor);
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#kept.clear();
    await Promise.all([...this.#all].map((actor) => actor.dispose()));
  }

  #drop(node: number, actor: LiveActor): void {
    if (this.#kept.get(node)?.actor === actor) this.#kept.delete(node);
    if (actor.users === 0) void actor.dispose().then(() => this.#all.delete(actor));
  }
}
