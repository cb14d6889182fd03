import { quote } from "../near-names.js";

const MOST_NAMED = 3;

/** Gathers warnings by kind, so that a large graph gets as few lines as a small one. */
export class Warnings {
  readonly #names = new Map<string, Set<string>>();

  /** `name` is the node, field or other thing that the warning is about. */
  add(warning: string, name?: string): void {
    const names = this.#names.get(warning) ?? new Set();
    this.#names.set(warning, names);
    if (name !== undefined) names.add(name);
  }

  list(): string[] {
    return Array.from(this.#names, ([warning, names]) => {
      if (names.size === 0) return warning;
      const more = names.size > MOST_NAMED ? ` and ${names.size - MOST_NAMED} more` : "";
      return `${warning}: ${[...names].slice(0, MOST_NAMED).map(quote).join(", ")}${more}`;
    });
  }
}
