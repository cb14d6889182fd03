import { quote } from "./near-names.js";

/** The keys and indexes that lead to a value. */
export type JsonPath = readonly (string | number)[];

/** The fields whose keys are the user's names. */
const NAMED = new Set<unknown>(["processes", "inports", "outports", "subgraphs"]);

/** Where something is in graph JSON. It is spelt out only if a message needs it. */
export class Place {
  static readonly TOP = new Place(undefined, "");
  readonly #parent: Place | undefined;
  readonly #key: string | number;

  private constructor(parent: Place | undefined, key: string | number) {
    this.#parent = parent;
    this.#key = key;
  }

  at(...keys: JsonPath): Place {
    return keys.reduce<Place>((parent, key) => new Place(parent, key), this);
  }

  get path(): JsonPath {
    return this.#parent ? [...this.#parent.path, this.#key] : [];
  }

  toString(): string {
    const steps = this.path.map((key, index, path) => {
      if (typeof key === "number") return `[${key}]`;
      if (NAMED.has(path[index - 1]) && !NAMED.has(path[index - 2])) return `[${quote(key)}]`;
      return index === 0 ? key : `.${key}`;
    });
    return steps.join("") || "a graph";
  }
}
