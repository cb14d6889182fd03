import { ReflowError } from "./error.js";
import type { GraphEvent } from "./model.js";

/** One thing that was done to a graph's store. Steps must be undone in the reverse of their order. */
interface Step {
  undo(): void;
  redo(): void;
}

/** An edit, or a transaction of them. */
export interface Change {
  readonly label: string;
  readonly steps: readonly Step[];
  readonly events: readonly GraphEvent[];
}

interface Mark {
  readonly label: string;
  /** An edit that has several parts is no transaction to those who listen. */
  readonly announced: boolean;
  readonly steps: number;
  readonly events: number;
}

function reversed(event: GraphEvent): GraphEvent {
  if (event.type === "addToGroup") return { ...event, type: "removeFromGroup" };
  if (event.type === "removeFromGroup") return { ...event, type: "addToGroup" };
  const { type, before, after, from, to, ...rest } = event as Record<string, unknown> & { type: string };
  if (type.startsWith("add"))
    return { ...rest, type: type.replace("add", "remove"), before: after } as GraphEvent;
  if (type.startsWith("remove"))
    return { ...rest, type: type.replace("remove", "add"), after: before } as GraphEvent;
  if (type.startsWith("rename")) return { type, from: to, to: from } as GraphEvent;
  return { ...rest, type, before: after, after: before } as GraphEvent;
}

/** Gathers a graph's steps and events into changes, which can be taken back. */
export class Journal {
  readonly listeners = new Set<(event: GraphEvent) => void>();
  /** Gets each finished change. */
  keeper: ((change: Change) => void) | undefined;
  #steps: Step[] = [];
  #events: GraphEvent[] = [];
  readonly #marks: Mark[] = [];

  note(step: Step): void {
    this.#steps.push(step);
  }

  /** Tells of the steps since the last event. Outside a transaction, that finishes a change. */
  announce(event: GraphEvent): void {
    this.#events.push(event);
    if (this.#marks.length === 0) this.#finish(event.type);
    this.#tell(event);
  }

  begin(label: string, announced = true): void {
    this.#marks.push({ label, announced, steps: this.#steps.length, events: this.#events.length });
    if (announced) this.#tell({ type: "startTransaction", label });
  }

  commit(): void {
    const { label, announced } = this.#close();
    if (this.#marks.length === 0) this.#finish(label);
    if (announced) this.#tell({ type: "endTransaction", label });
  }

  rollBack(): void {
    const { label, announced, steps, events } = this.#close();
    for (const step of this.#steps.splice(steps).reverse()) step.undo();
    for (const event of this.#events.splice(events).reverse()) this.#tell(reversed(event));
    if (announced) this.#tell({ type: "endTransaction", label });
  }

  /** All of `edit`, or nothing. */
  atomically<Result>(label: string, edit: () => Result, announced = false): Result {
    const depth = this.#marks.length;
    let result: Result;
    try {
      this.begin(label, announced);
      result = edit();
    } catch (error) {
      while (this.#marks.length > depth) this.rollBack();
      throw error;
    }
    while (this.#marks.length > depth) this.commit();
    return result;
  }

  checkNoTransaction(action: string): void {
    if (this.#marks.length === 0) return;
    throw new ReflowError("TRANSACTION_INVALID", `cannot ${action} while an edit is under way`, {
      hint: "end the transaction or roll it back first",
    });
  }

  /** Listeners hear of it only once it is whole, so that one which edits the graph finds the steps in order. */
  replay({ label, steps, events }: Change, direction: "undo" | "redo"): void {
    const backwards = direction === "undo";
    for (const step of backwards ? steps.toReversed() : steps) step[direction]();
    if (this.listeners.size === 0) return;
    this.#tell({ type: "startTransaction", label, replay: direction });
    for (const event of backwards ? events.map(reversed).reverse() : events) this.#tell(event);
    this.#tell({ type: "endTransaction", label, replay: direction });
  }

  #close(): Mark {
    const mark = this.#marks.pop();
    if (mark) return mark;
    throw new ReflowError("TRANSACTION_INVALID", "there is no transaction to end", {
      hint: "call startTransaction first",
    });
  }

  #finish(label: string): void {
    const change = { label, steps: this.#steps, events: this.#events };
    this.#steps = [];
    this.#events = [];
    if (change.steps.length > 0) this.keeper?.(change);
  }

  #tell(event: GraphEvent): void {
    for (const listener of this.listeners) listener(event);
  }
}
