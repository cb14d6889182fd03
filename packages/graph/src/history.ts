import { ReflowError } from "./error.js";
import { type Graph, journals } from "./graph.js";
import type { Change, Journal } from "./journal.js";
import type { GraphJson } from "./model.js";
import { quote, suggestName } from "./near-names.js";
import { checkOptionNames } from "./options.js";

export interface HistoryOptions {
  /** How many edits or transactions can be undone. The default is 1,000. */
  limit?: number | undefined;
}

/** Undo, redo and named snapshots for one graph, from now on. */
export class GraphHistory {
  readonly #graph: Graph;
  readonly #journal: Journal;
  readonly #limit: number;
  /** The changes that are kept, by number. Those from `#next` on have been undone. */
  readonly #changes = new Map<number, Change>();
  #oldest = 0;
  #next = 0;
  readonly #snapshots = new Map<string, GraphJson>();

  constructor(graph: Graph, options: HistoryOptions = {}) {
    checkOptionNames(options, ["limit"], "the history's options");
    const { limit = 1000 } = options;
    if (!(limit >= 1 && (Number.isInteger(limit) || limit === Number.POSITIVE_INFINITY))) {
      throw new ReflowError("OPTION_INVALID", `limit is ${limit}`, {
        hint: "it must be a whole number from 1",
      });
    }
    this.#graph = graph;
    this.#limit = limit;
    this.#journal = journals.get(graph) as Journal;
    this.#journal.checkNoTransaction("begin a history");
    if (this.#journal.keeper) {
      throw new ReflowError("OPTION_INVALID", "the graph has a history already", {
        hint: "use that one, or close it first",
      });
    }
    this.#journal.keeper = this.#keep;
  }

  /** What `undo` would take back: a transaction's label, or the type of an edit's event. `null` if nothing. */
  get undoLabel(): string | null {
    return this.#changes.get(this.#next - 1)?.label ?? null;
  }

  get redoLabel(): string | null {
    return this.#changes.get(this.#next)?.label ?? null;
  }

  /** Returns false if there is nothing to undo. */
  undo(): boolean {
    return this.#move("undo", this.#next - 1, this.#next - 1);
  }

  /** Returns false if there is nothing to redo. Any edit ends the chance to redo. */
  redo(): boolean {
    return this.#move("redo", this.#next, this.#next + 1);
  }

  /** Keeps the graph as it is now under a name, however many edits follow. */
  snapshot(name: string): void {
    this.#snapshots.set(name, this.#graph.toJson());
  }

  snapshots(): string[] {
    return [...this.#snapshots.keys()];
  }

  /** Brings a snapshot back, as an edit that can be undone. */
  restore(name: string): void {
    const json = this.#snapshots.get(name);
    if (!json) {
      throw new ReflowError("SNAPSHOT_UNKNOWN", `there is no snapshot ${quote(name)}`, {
        hint: suggestName(name, this.#snapshots.keys(), "snapshots"),
      });
    }
    this.#graph.transaction(`restore ${name}`, () => this.#graph.import(json));
  }

  removeSnapshot(name: string): boolean {
    return this.#snapshots.delete(name);
  }

  /** Forgets what could be undone and redone. Snapshots stay. */
  clear(): void {
    this.#changes.clear();
    this.#oldest = this.#next;
  }

  /** Clears it, and stops following the graph. */
  close(): void {
    this.clear();
    if (this.#journal.keeper === this.#keep) this.#journal.keeper = undefined;
  }

  readonly #keep = (change: Change): void => {
    for (let undone = this.#next; this.#changes.has(undone); undone++) this.#changes.delete(undone);
    this.#changes.set(this.#next++, change);
    if (this.#changes.size > this.#limit) this.#changes.delete(this.#oldest++);
  };

  #move(direction: "undo" | "redo", number: number, next: number): boolean {
    this.#journal.checkNoTransaction(direction);
    const change = this.#changes.get(number);
    if (!change) return false;
    this.#next = next;
    this.#journal.replay(change, direction);
    return true;
  }
}
