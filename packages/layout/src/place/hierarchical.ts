import type { ELK, ElkNode, ElkPort } from "elkjs/lib/elk-api.js";
import { at, rounded, sum } from "../geometry.js";
import { placeInLayers } from "./layered.js";
import { assignLayers, flowOrder } from "./layers.js";
import { flowSize, fromFlow, type Placement, type Task } from "./task.js";

/** ELK cannot be interrupted, needs milliseconds for each node, and overflows the stack on a long chain. */
const MOST_ELK_NODES = 1500;
const MOST_ELK_LINKS = 2500;
/** ELK adds a node for each layer that a link passes. */
const MOST_ELK_SPANS = 12_000;
const MOST_THOROUGH_SPANS = 1000;
/** The placement that gives the straightest edges grows slow beyond this. */
const MOST_STRAIGHTENED = 150;
/** Unconnected parts are stacked across the flow, as a group's parallel branches should be. More are packed. */
const MOST_STACKED = 12;

let engine: Promise<ELK> | undefined;

async function loadElk(): Promise<ELK> {
  // In a Web Worker, ELK takes over `onmessage` as it loads, supposing that the worker is its own.
  const scope = globalThis as { onmessage?: unknown };
  const listener = scope.onmessage;
  const { elk } = await import("./elk-engine.js");
  if (scope.onmessage !== listener) scope.onmessage = listener;
  return elk;
}

/** Ids are numbers, so that no name reaches ELK. */
function elkGraph(task: Task, thorough: boolean): ElkNode {
  const ports = task.boxes.map(() => new Map<string, ElkPort>());
  const port = (box: number, side: "EAST" | "WEST", y: number): string[] => {
    const id = `${box} ${side} ${y}`;
    const x = side === "EAST" ? flowSize(task, box).length : 0;
    at(ports, box).set(id, { id, x, y, width: 0, height: 0, layoutOptions: { "elk.port.side": side } });
    return [id];
  };
  const edges = task.links.map((link, index) => ({
    id: `e${index}`,
    sources: port(link.from, "EAST", link.fromOffset),
    targets: port(link.to, "WEST", link.toOffset),
  }));
  // ELK is to turn round the same links as we do: those that lead back to where a cycle was entered.
  const children = flowOrder(task).map((box) => ({
    id: String(box),
    width: flowSize(task, box).length,
    height: flowSize(task, box).breadth,
    ports: [...at(ports, box).values()],
    layoutOptions: { "elk.portConstraints": "FIXED_POS" },
  }));
  const layoutOptions = {
    "elk.algorithm": "layered",
    "elk.direction": "RIGHT",
    "elk.spacing.nodeNode": String(task.nodeSpacing),
    "elk.spacing.componentComponent": String(task.nodeSpacing + 2),
    "elk.separateConnectedComponents": String(task.boxes.length > MOST_STACKED),
    "elk.spacing.edgeNode": "20",
    "elk.spacing.nodeSelfLoop": "20",
    "elk.layered.spacing.nodeNodeBetweenLayers": String(Math.max(task.layerSpacing, task.nodeSpacing)),
    "elk.layered.spacing.edgeNodeBetweenLayers": "20",
    "elk.layered.cycleBreaking.strategy": "MODEL_ORDER",
    "elk.layered.nodePlacement.bk.fixedAlignment": "BALANCED",
    "elk.layered.thoroughness": thorough ? "7" : "1",
    ...(thorough &&
      task.boxes.length <= MOST_STRAIGHTENED && { "elk.layered.nodePlacement.strategy": "NETWORK_SIMPLEX" }),
  };
  return { id: "graph", layoutOptions, children, edges };
}

async function placeWithElk(task: Task, thorough: boolean): Promise<Placement> {
  engine ??= loadElk();
  const elk = await engine;
  await task.progress(0.1);
  const { children = [], edges = [] }: ElkNode = await elk.layout(elkGraph(task, thorough));
  return {
    corners: children
      .toSorted((a, b) => Number(a.id) - Number(b.id))
      .map(({ x = 0, y = 0 }, box) => fromFlow(task, rounded({ x, y }), box)),
    bends: edges.map(({ sections }) =>
      (sections?.[0]?.bendPoints ?? []).map((bend) => fromFlow(task, rounded(bend))),
    ),
  };
}

export async function placeHierarchy(task: Task, nodesInGraph: number): Promise<Placement> {
  const hasLayers = task.boxes.some(({ layer }) => layer !== undefined);
  // ELK would shuffle a stack of unconnected boxes, such as a group of parallel nodes.
  const isStack = task.boxes.length <= MOST_STACKED && task.links.every(({ from, to }) => from === to);
  if (!hasLayers && !isStack && nodesInGraph <= MOST_ELK_NODES && task.links.length <= MOST_ELK_LINKS) {
    const layers = assignLayers(task, flowOrder(task));
    const spans = sum(task.links.map(({ from, to }) => Math.abs(at(layers, to) - at(layers, from))));
    try {
      if (spans <= MOST_ELK_SPANS) return await placeWithElk(task, spans <= MOST_THOROUGH_SPANS);
    } catch (error) {
      // A browser's worker has a smaller stack than Node. Firefox calls its overflow an InternalError.
      if (!/^(Range|Internal)Error$/.test((error as Error).name)) throw error;
    }
  }
  return { corners: await placeInLayers(task) };
}
