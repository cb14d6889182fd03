import { analyzeGraph, Graph, GraphHistory, validateGraph } from "reflow-ts";
import { check } from "../measure.js";

function chain(nodes: number, graph = new Graph()): Graph {
  graph.addGroup("all");
  for (let index = 0; index < nodes; index++) {
    graph.addNode(`n${index}`, "tpl_passthrough", { x: index }).addToGroup("all", `n${index}`);
    if (index > 0) graph.addConnection(`n${index - 1}`, "out", `n${index}`, "in");
  }
  return graph;
}

/** Milliseconds for one run at this size. A small run comes first, untimed, so that the code is compiled. */
async function timed(nodes: number, prepare: (nodes: number) => () => void | Promise<void>): Promise<number> {
  await prepare(SMALL)();
  const work = prepare(nodes);
  globalThis.gc?.();
  const started = performance.now();
  await work();
  return performance.now() - started;
}

function checking(nodes: number): () => Promise<void> {
  const text = chain(nodes).toText();
  return async () => {
    const graph = Graph.fromJson(text);
    check((await validateGraph(graph)).problems.length, 0);
    check(analyzeGraph(graph).criticalPath.length, nodes);
  };
}

function editing(nodes: number): () => void {
  return () => {
    const graph = new Graph();
    const history = new GraphHistory(graph);
    chain(nodes, graph);
    for (let index = 0; index < nodes; index++) {
      graph.renameNode(`n${index}`, `m${index}`).removeNode(`m${index}`);
      history.undo();
    }
    check(graph.connections().length, nodes - 1);
  };
}

const [SMALL, LARGE] = [10_000, 100_000];

export const smallCheck = (): Promise<number> => timed(SMALL, checking);
export const largeCheck = (): Promise<number> => timed(LARGE, checking);
export const smallEdits = (): Promise<number> => timed(SMALL, editing);
export const largeEdits = (): Promise<number> => timed(LARGE, editing);
