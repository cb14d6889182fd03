import { type Graph, type GraphNode, ReflowError } from "#graph";
import { checkOptionNames, isRecord, quote, suggestName } from "#graph/internal";
import { DIRECTIONS } from "./geometry.js";
import type { Direction, LayoutAlgorithm, LayoutConstraint, LayoutProgress } from "./model.js";
import { isPoint, MOST_COORDINATE, storedPosition, unknownNode } from "./positions.js";

type PortNames = readonly (string | { readonly name: string })[];

export interface LayoutOptions {
  /** `"hierarchical"` by default. */
  readonly algorithm?: LayoutAlgorithm;
  /** By default `"right"`, or with `incremental` the way that the stored positions flow. */
  readonly direction?: Direction;
  /** The least gap between nodes: 40. */
  readonly nodeSpacing?: number;
  /** The gap between connected nodes, along the flow: 80. */
  readonly layerSpacing?: number;
  /** The gap between a group's frame and its nodes: 20. */
  readonly groupPadding?: number;
  /** Another algorithm for the inside of some groups, by their ids. */
  readonly groupAlgorithms?: Readonly<Record<string, LayoutAlgorithm>>;
  /** For `"hierarchical"`: the layers of some nodes, from 0. */
  readonly layers?: Readonly<Record<string, number>>;
  /** For `"grid"`. By default the grid is about as wide as it is high. */
  readonly columns?: number;
  /** For `"force"` and `"organic"`: 300 and 30. */
  readonly iterations?: number;
  /** Nodes that keep their stored positions. */
  readonly pinned?: readonly string[];
  /** Keeps every stored position, and places the other nodes beside their neighbours. */
  readonly incremental?: boolean;
  readonly constraints?: readonly LayoutConstraint[];
  /** Slides the nodes together until `nodeSpacing` parts them. */
  readonly compact?: boolean;
  /** `"orthogonal"` by default. */
  readonly edges?: "orthogonal" | "curved" | "straight" | "bundled";
  /** All the ports of a node, in order, such as its template's descriptor. */
  readonly ports?: (
    node: GraphNode,
  ) => { readonly inports?: PortNames; readonly outports?: PortNames } | null | undefined;
  readonly onProgress?: (progress: LayoutProgress) => void;
  readonly signal?: AbortSignal;
}

const DEFAULTS = { algorithm: "hierarchical", nodeSpacing: 40, layerSpacing: 80, groupPadding: 20 } as const;
export type Settings = LayoutOptions & Required<Pick<LayoutOptions, keyof typeof DEFAULTS>>;

const ALGORITHMS = ["hierarchical", "force", "organic", "grid"];
const MOST_SPACING = 2000;
const CONSTRAINT_FIELDS = new Map([
  ["row", ["step"]],
  ["column", ["step"]],
  ["distance", ["min", "max"]],
  ["boundary", ["box"]],
]);

type Check = (value: unknown, name: string, graph: Graph) => void;

export function demand(holds: boolean, name: string, expected: string): asserts holds {
  if (holds) return;
  throw new ReflowError("OPTION_INVALID", `${name} must be ${expected}`, {
    hint: "docs/layout.md describes the options",
  });
}

function checkChoice(value: unknown, name: string, choices: readonly string[]): void {
  if (choices.includes(value as string)) return;
  throw new ReflowError("OPTION_INVALID", `${name} cannot be ${quote(value)}`, {
    hint: suggestName(value, choices, "choices"),
  });
}

export function checkWhole(value: unknown, name: string, least: number, most: number): void {
  const holds = Number.isInteger(value) && (value as number) >= least && (value as number) <= most;
  demand(holds, name, `a whole number from ${least} to ${most}`);
}

function entriesOf(value: unknown, name: string): [string, unknown][] {
  demand(isRecord(value) && !(value instanceof Map), name, "a plain object");
  return Object.entries(value);
}

function checkNodes(value: unknown, name: string, graph: Graph): asserts value is string[] {
  demand(Array.isArray(value), name, "an array of node ids");
  for (const id of value) if (typeof id !== "string" || !graph.getNode(id)) throw unknownNode(graph, id);
}

function checkConstraint(value: unknown, name: string, graph: Graph): void {
  demand(isRecord(value), name, "an object");
  const { type, nodes, box, min, max } = value;
  checkChoice(type, `${name}.type`, [...CONSTRAINT_FIELDS.keys()]);
  checkOptionNames(value, ["type", "nodes", ...(CONSTRAINT_FIELDS.get(type as string) ?? [])], name);
  const ids = type === "boundary" ? (nodes ?? []) : nodes;
  checkNodes(ids, `${name}.nodes`, graph);
  demand(new Set(ids).size === ids.length, `${name}.nodes`, "different nodes");
  for (const field of ["step", "min", "max"]) {
    const length = value[field] ?? 0;
    const holds = typeof length === "number" && length >= 0 && length <= MOST_COORDINATE;
    demand(holds, `${name}.${field}`, `a number from 0 to ${MOST_COORDINATE}`);
  }
  if (type === "distance") {
    demand(ids.length === 2, `${name}.nodes`, "two nodes");
    demand((min ?? max) !== undefined, name, "given a min, a max or both");
    demand(Number(min ?? 0) <= Number(max ?? min), `${name}.min`, "at most its max");
  }
  if (type === "boundary") {
    const isBox = isRecord(box) && isPoint({ x: box.width, y: box.height }) && isPoint(box);
    demand(isBox, `${name}.box`, "{ x, y, width, height }");
  }
}

const ofType =
  (type: "boolean" | "function"): Check =>
  (value, name) =>
    demand(typeof value === type, name, `a ${type}`);

function checkAlgorithm(value: unknown, name: string): void {
  if (typeof value !== "function") checkChoice(value, name, ALGORITHMS);
}

const CHECKS: Record<keyof LayoutOptions, Check> = {
  algorithm: checkAlgorithm,
  direction: (value, name) => checkChoice(value, name, DIRECTIONS),
  nodeSpacing: (value, name) => checkWhole(value, name, 0, MOST_SPACING),
  layerSpacing: (value, name) => checkWhole(value, name, 0, MOST_SPACING),
  groupPadding: (value, name) => checkWhole(value, name, 0, MOST_SPACING),
  groupAlgorithms(value, name, graph) {
    const ids = new Set(graph.groups().map(({ id }) => id));
    for (const [id, algorithm] of entriesOf(value, name)) {
      checkAlgorithm(algorithm, `the algorithm of group ${quote(id)}`);
      if (ids.has(id)) continue;
      throw new ReflowError("GROUP_UNKNOWN", `there is no group ${quote(id)}`, {
        hint: suggestName(id, ids, "groups"),
      });
    }
  },
  layers(value, name, graph) {
    for (const [id, layer] of entriesOf(value, name)) {
      checkNodes([id], name, graph);
      checkWhole(layer, `the layer of node ${quote(id)}`, 0, MOST_COORDINATE);
    }
  },
  columns: (value, name) => checkWhole(value, name, 1, 1_000_000),
  iterations: (value, name) => checkWhole(value, name, 1, 100_000),
  pinned(value, name, graph) {
    checkNodes(value, name, graph);
    const unplaced = value.find((id) => !storedPosition(graph.getNode(id)?.metadata ?? null));
    if (unplaced === undefined) return;
    throw new ReflowError("OPTION_INVALID", `node ${quote(unplaced)} is pinned, but has no position`, {
      hint: "give it one first, or do not pin it",
    });
  },
  incremental: ofType("boolean"),
  constraints(value, name, graph) {
    demand(Array.isArray(value), name, "an array");
    for (const [index, each] of value.entries()) checkConstraint(each, `${name}[${index}]`, graph);
  },
  compact: ofType("boolean"),
  edges: (value, name) => checkChoice(value, name, ["orthogonal", "curved", "straight", "bundled"]),
  ports: ofType("function"),
  onProgress: ofType("function"),
  signal: (value, name) => demand(value instanceof AbortSignal, name, "an AbortSignal"),
};

export const LAYOUT_OPTION_NAMES = Object.keys(CHECKS);

/** The options that only some algorithms read. */
const READERS: Readonly<Record<string, readonly LayoutAlgorithm[]>> = {
  layers: ["hierarchical"],
  columns: ["grid"],
  iterations: ["force", "organic"],
};

export function readSettings(graph: Graph, options: LayoutOptions): Settings {
  checkOptionNames(options, LAYOUT_OPTION_NAMES, "the layout options");
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) CHECKS[name as keyof LayoutOptions](value, name, graph);
  const settings: Settings = { ...DEFAULTS, ...Object.fromEntries(given) };
  const used = [settings.algorithm, ...Object.values(settings.groupAlgorithms ?? {})];
  for (const [name] of given) {
    const readers = READERS[name];
    if (!readers || readers.some((algorithm) => used.includes(algorithm))) continue;
    throw new ReflowError("OPTION_INVALID", `${name} is only for the ${readers.join(" or ")} algorithm`, {
      hint: "choose that algorithm, or leave the option out",
    });
  }
  return settings;
}
