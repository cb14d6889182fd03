import { Graph, GraphHistory } from "@reflow-ts/graph";
import { getPositions, setPosition } from "@reflow-ts/layout";
import type { Point, View } from "../view.js";
import { arrange } from "./arrange.js";
import type { Catalog } from "./catalog.js";
import { describeGraph } from "./describe.js";
import type { Editing } from "./edits.js";
import { Scope, subgraphsOf } from "./scope.js";
import { addSubgraph } from "./subgraphs.js";

/** The graph's text after a change. */
export interface Step {
  readonly label: string;
  readonly text: string;
}

/** Of the steps that can be undone after a reload. */
const [MOST_KEPT_STEPS, MOST_KEPT_LENGTH] = [50, 4_000_000];

/** The ids of templates that decode or parse. */
const READS_FILES = /_(parse|parser|decode|input)$/;

/** What a change to a subgraph means for the graph that carries it, under that name. */
export type Outside = (holder: Graph, component: string) => unknown;

function withSubgraph(
  graph: Graph,
  [key = "", ...rest]: readonly string[],
  changed: Graph,
  outside?: Outside,
): Graph {
  const subgraphs = subgraphsOf(graph);
  const inner =
    rest.length > 0
      ? withSubgraph(Graph.fromJson(subgraphs[key] as object), rest, changed, outside)
      : changed;
  addSubgraph(graph, key, inner.toJson());
  if (rest.length === 0) outside?.(graph, key);
  return graph;
}

/** The graph that is being edited, its history, and which of its subgraphs is open. */
export class Document {
  readonly graph: Graph;
  /** What the file has, as this graph would write it. */
  savedText: string;
  /** The graphs of other files, which its nodes may name. */
  linked: Record<string, object> = {};
  readonly #catalog: Catalog;
  readonly #history: GraphHistory;
  /** The last is the present. */
  #steps: Step[];
  #trail: string[] = [];
  /** For the open graph's nodes that have no position. They are stored with its next change, so that opening changes nothing. */
  #placed = new Map<string, Point>();

  constructor(catalog: Catalog, [first, ...later]: readonly [Step, ...Step[]], savedText: string) {
    this.graph = Graph.fromJson(first.text);
    this.savedText = savedText;
    this.#catalog = catalog;
    this.#history = new GraphHistory(this.graph);
    this.#steps = [first, ...later];
    for (const { label, text } of later) this.graph.transaction(label, () => this.graph.import(text));
  }

  get steps(): readonly Step[] {
    return this.#steps;
  }

  get text(): string {
    return (this.#steps.at(-1) as Step).text;
  }

  /** As it is to be run: with the graphs of the files that it names. */
  whole(): Graph {
    if (Object.keys(this.linked).length === 0) return this.graph;
    const subgraphs = { ...this.linked, ...subgraphsOf(this.graph) };
    return Graph.fromJson(this.graph.toJson()).setProperties({ ...this.graph.properties(), subgraphs });
  }

  get editing(): Editing {
    const scope = this.#scope();
    return { scope, graph: scope.graph, positions: new Map([...this.#placed, ...getPositions(scope.graph)]) };
  }

  /** Changes the open graph. If `change` throws, nothing has changed. */
  change<Result>(label: string, change: (editing: Editing) => Result, outside?: Outside): Result {
    const editing = this.editing;
    const { at = [] } = editing.scope;
    const graph = at.length > 0 ? Graph.fromJson(editing.graph.toJson()) : this.graph;
    let result: Result | undefined;
    this.graph.transaction(label, () => {
      const stored = getPositions(graph);
      for (const [id, point] of this.#placed)
        if (!stored.has(id) && graph.getNode(id)) setPosition(graph, id, point);
      result = change({ ...editing, graph });
      if (at.length > 0) withSubgraph(this.graph, at, graph, outside);
    });
    this.#record(label);
    return result as Result;
  }

  replace(label: string, graph: Graph): void {
    this.graph.transaction(label, () => this.graph.import(graph.toJson()));
    this.enter([]);
    this.#record(label);
  }

  undo(): void {
    if (!this.#history.undo()) return;
    this.#steps.pop();
    this.#steps.splice(-1, 1, { label: this.#steps.at(-1)?.label ?? "", text: this.graph.toText() });
  }

  redo(): void {
    const label = this.#history.redoLabel;
    if (label !== null && this.#history.redo()) this.#record(label);
  }

  enter(trail: readonly string[]): void {
    this.#trail = [...trail];
    this.#placed = new Map();
  }

  async arrangeAll(): Promise<void> {
    const positions = await arrange(this.editing.graph, this.#describe().nodes, new Map());
    this.change("arrange", ({ graph }) => {
      for (const [id, point] of positions) setPosition(graph, id, point);
    });
  }

  async view(): Promise<View> {
    const { graph, positions } = this.editing;
    if (graph.nodes().some(({ id }) => !positions.has(id)))
      this.#placed = await arrange(graph, this.#describe().nodes, positions);
    const root = this.#root();
    const own = (side: "inports" | "outports") =>
      root
        .exposed(side)
        .map(({ name, type, component }) => ({ name, type, takesFiles: READS_FILES.test(component) }));
    return {
      name: graph.name,
      trail: this.#trail,
      ...this.#describe(),
      groups: graph.groups().map(({ id, nodes }) => ({ id, nodes })),
      inports: own("inports"),
      outports: own("outports"),
      components: [...root.components()],
      namesSecret: /(?<!\$)\$\{secret:/.test(this.text),
      undo: this.#history.undoLabel,
      redo: this.#history.redoLabel,
      isChanged: this.text !== this.savedText,
    };
  }

  #describe(): ReturnType<typeof describeGraph> {
    const catalog = this.#catalog;
    return describeGraph({
      ...this.editing,
      needsServer: (component) => catalog.needsServer(component),
      schemaOf: (component) => catalog.registry.get(component)?.descriptor.config,
    });
  }

  #root(): Scope {
    const { registry } = this.#catalog;
    const files = new Scope(new Graph("", true, { subgraphs: this.linked }), undefined, registry);
    return new Scope(this.graph, [], registry, files);
  }

  /** An undo can take away a subgraph that is open. */
  #scope(): Scope {
    let scope = this.#root();
    for (const [depth, id] of this.#trail.entries()) {
      const inner = scope.inner(scope.graph.getNode(id)?.component ?? "");
      if (!inner?.at) {
        this.enter(this.#trail.slice(0, depth));
        break;
      }
      scope = inner;
    }
    return scope;
  }

  #record(label: string): void {
    const steps = this.#steps;
    steps.push({ label, text: this.graph.toText() });
    const length = (): number => steps.reduce((sum, { text }) => sum + text.length, 0);
    while (steps.length > 1 && (steps.length > MOST_KEPT_STEPS || length() > MOST_KEPT_LENGTH)) steps.shift();
  }
}
