import type { ReflowError } from "#graph";
import { errorAt, type JsonPath, type Place, quote } from "#graph/internal";

export interface GraphProblem {
  /** A graph with an error cannot run. One with a warning can. */
  readonly severity: "error" | "warning";
  readonly code: string;
  readonly message: string;
  readonly hints: readonly string[];
  /** The keys that lead to it in the graph's JSON. */
  readonly path: JsonPath;
  /** The nodes that it is about. Of a cycle, its path, with the first node at both ends. */
  readonly nodes: readonly string[];
}

/** Where the problems of one graph go. */
export class Findings {
  readonly #all: Map<string, GraphProblem>;
  /** Of a graph from a registry, which is not in the file: the place of the node that uses it. */
  readonly #onlyPlace: Place | undefined;

  constructor(all = new Map<string, GraphProblem>(), onlyPlace?: Place) {
    this.#all = all;
    this.#onlyPlace = onlyPlace;
  }

  get problems(): GraphProblem[] {
    return [...this.#all.values()];
  }

  get count(): number {
    return this.#all.size;
  }

  allAt(place: Place): Findings {
    return new Findings(this.#all, this.#onlyPlace ?? place);
  }

  error(place: Place, error: ReflowError, ...nodes: string[]): void {
    this.#add("error", place, error, nodes);
  }

  /** Those who only use a graph can do nothing about its warnings. */
  warning(place: Place, error: ReflowError, nodes: readonly string[] = []): void {
    if (!this.#onlyPlace) this.#add("warning", place, error, nodes);
  }

  /** An error about one node, with its id in front. */
  atNode(place: Place, id: string, thrown: unknown, code = "GRAPH_INVALID"): void {
    this.error(place, errorAt(`node ${quote(id)}`, thrown, code), id);
  }

  cycle(place: Place, error: ReflowError, path: readonly string[], severity: GraphProblem["severity"]): void {
    if (severity === "error") this.#add(severity, place, error, path);
    else this.warning(place, error, path);
  }

  #add(severity: GraphProblem["severity"], place: Place, error: ReflowError, nodes: readonly string[]): void {
    const { path } = this.#onlyPlace ?? place;
    const { code, summary: message, hints } = error;
    this.#all.set(JSON.stringify([path, message]), { severity, code, message, hints, path, nodes });
  }
}
