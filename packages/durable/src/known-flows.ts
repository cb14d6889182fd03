import { ReflowError } from "#core";
import { keepLatest, quote } from "#graph/internal";
import { type Definition, graphChanged } from "./definition.js";
import { type AnyFlow, snapshotOf } from "./flows/snapshot.js";
import { isFinal } from "./status.js";
import type { Store } from "./stores/store.js";

const MOST_RECENT = 256;
const FIRST_SWEEP = 1000;

/** The flows whose code this process has. They go by their graphs' digests, so that versions can run side by side. */
export class KnownFlows {
  readonly #store: Store;
  readonly #given: ReadonlyMap<string, AnyFlow>;
  readonly #recent = new Map<string, AnyFlow>();
  /** Two flows can have one graph and different closures, so a run that began here keeps its own. */
  readonly #byRun = new Map<string, { readonly flow: AnyFlow; readonly digest: string }>();
  #sweepAt = FIRST_SWEEP;

  constructor(store: Store, given: readonly AnyFlow[]) {
    this.#store = store;
    this.#given = new Map(given.map((flow) => [snapshotOf(flow).digest, flow]));
  }

  /** The latest first. */
  all(): AnyFlow[] {
    return [...this.#given.values(), ...this.#recent.values()].reverse();
  }

  noteStart(run: string, flow: AnyFlow, digest: string): void {
    this.#recent.delete(digest);
    keepLatest(this.#recent, MOST_RECENT, digest, flow);
    this.#byRun.set(run, { flow, digest });
    if (this.#byRun.size >= this.#sweepAt) void this.#sweep();
  }

  has(run: string): boolean {
    return this.#byRun.has(run);
  }

  of(run: string, { id, digest }: NonNullable<Definition["flow"]>): AnyFlow {
    const own = this.#byRun.get(run);
    const flow = own?.digest === digest ? own.flow : (this.#given.get(digest) ?? this.#recent.get(digest));
    if (flow) return flow;
    if (this.all().some((other) => other.id === id)) {
      throw graphChanged(
        `this process has a flow ${quote(id)} with other nodes, edges or options than the run began with`,
        "give it the run's version too, in flows or with --flows; one module can export several",
      );
    }
    throw new ReflowError("TEMPLATE_UNKNOWN", `this process does not have the flow ${quote(id)}`, {
      hint: "give it to the orchestrator in flows, or name its module with --flows",
    });
  }

  /** Other processes may have ended the runs, so only the store can tell. */
  async #sweep(): Promise<void> {
    this.#sweepAt = Number.POSITIVE_INFINITY;
    try {
      for (const [run, own] of [...this.#byRun]) {
        const { status = "completed" } = (await this.#store.record(run)) ?? {};
        if (isFinal(status) && this.#byRun.get(run) === own) this.#byRun.delete(run);
      }
    } catch {
      // The store is away or closed. The next sweep makes up for it.
    }
    this.#sweepAt = Math.max(FIRST_SWEEP, 2 * this.#byRun.size);
  }
}
