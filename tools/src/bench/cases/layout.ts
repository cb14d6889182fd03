import { createRequire } from "node:module";
import type { ELK, ElkNode } from "elkjs/lib/elk-api.js";
import { Graph } from "reflow-ts";
import { type Box, layoutGraph } from "reflow-ts/layout";
import { check } from "../measure.js";

// Each side loads elkjs inside its time, as a command would.

const NODES = 1000;
const REACH = 20;

interface Link {
  readonly from: number;
  readonly to: number;
  readonly inport: "in" | "extra";
}

/** A pipeline that branches and joins: each node is fed by one or two of the 20 before it. */
function links(): Link[] {
  let seed = 1;
  const earlier = (node: number): number => {
    seed = (seed * 48_271) % 2_147_483_647;
    return Math.max(0, node - 1 - (seed % REACH));
  };
  const all: Link[] = [];
  for (let to = 1; to < NODES; to++) {
    all.push({ from: earlier(to), to, inport: "in" });
    if (to % 3 === 0) all.push({ from: earlier(to), to, inport: "extra" });
  }
  return all;
}

/** Every node is placed, none is on another, and every link leads forward and has a route. */
function checkLayout(boxes: readonly Box[], routes: number): void {
  const overlap = (a: Box, b: Box): boolean =>
    a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
  const forward = links().filter(({ from, to }) => (boxes[from] as Box).x < (boxes[to] as Box).x);
  check(boxes.length, NODES);
  check(boxes.filter((a) => boxes.some((b) => a !== b && overlap(a, b))).length, 0);
  check(forward.length, links().length);
  check(routes, links().length);
}

export async function ours(): Promise<number> {
  const graph = new Graph();
  for (let node = 0; node < NODES; node++) graph.addNode(`n${node}`, "work");
  for (const { from, to, inport } of links()) graph.addConnection(`n${from}`, "out", `n${to}`, inport);
  const started = performance.now();
  const { nodes, edges } = await layoutGraph(graph);
  const ms = performance.now() - started;
  checkLayout([...nodes.values()], edges.filter(({ points }) => points.length > 1).length);
  return ms;
}

/** ELK's layered algorithm with its default options, on the same boxes and ports. */
export async function bareElk(): Promise<number> {
  const children = Array.from({ length: NODES }, (_, node) => {
    const port = (name: string, x: number, y: number) => ({
      id: `${node}.${name}`,
      x,
      y,
      layoutOptions: { "elk.port.side": x === 0 ? "WEST" : "EAST" },
    });
    const extra = node % 3 === 0 && node > 0 ? [port("extra", 0, 70)] : [];
    const ports = [port("in", 0, 50), port("out", 100, 50), ...extra];
    const layoutOptions = { "elk.portConstraints": "FIXED_POS" };
    return { id: `n${node}`, width: 100, height: 60 + 20 * extra.length, ports, layoutOptions };
  });
  const edges = links().map(({ from, to, inport }, index) => ({
    id: `e${index}`,
    sources: [`${from}.out`],
    targets: [`${to}.${inport}`],
  }));
  const started = performance.now();
  const Elk = createRequire(import.meta.url)("elkjs/lib/elk.bundled.js") as new () => ELK;
  const layoutOptions = { "elk.algorithm": "layered" };
  const result: ElkNode = await new Elk().layout({ id: "graph", layoutOptions, children, edges });
  const ms = performance.now() - started;
  checkLayout(result.children as Box[], result.edges?.filter(({ sections }) => sections?.length).length ?? 0);
  return ms;
}
