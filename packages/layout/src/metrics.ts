import { countCrossings, countOverlaps } from "./collisions.js";
import { at, centre, distance, largest, mean, minus, segmentsOf, sum } from "./geometry.js";
import type { Layout } from "./model.js";
import { neighboursOf } from "./place/task.js";

/** The three counts, and the score, are `null` for a layout that is too tangled to count. */
export interface LayoutMetrics {
  /** Points where edges that share no port cross. */
  readonly crossings: number | null;
  /** Pairs of nodes that overlap. */
  readonly overlaps: number | null;
  readonly edgesOverNodes: number | null;
  readonly edgeLength: {
    readonly min: number;
    readonly max: number;
    readonly mean: number;
    readonly variance: number;
  };
  /** Width over height. */
  readonly aspectRatio: number;
  /** From 0 to 1: how evenly the nodes fill the bounds. */
  readonly distribution: number;
  /** The least angle, in degrees, at which a node sees two of its neighbours. */
  readonly angularResolution: number;
  /** From 0 to 1, for comparing layouts of one graph. Higher is better. */
  readonly score: number | null;
}

function edgeLengths({ edges }: Layout): LayoutMetrics["edgeLength"] {
  const lengths = edges.map(({ points }) => sum(segmentsOf(points).map(([a, b]) => distance(a, b))));
  const [max, average] = [largest(lengths), mean(lengths)];
  return {
    min: lengths.reduce((least, length) => Math.min(least, length), max),
    max,
    mean: average,
    variance: mean(lengths.map((length) => (length - average) ** 2)),
  };
}

/** Cuts the bounds into about one square for each node, and gives the share of the squares that hold one. */
function distribution({ nodes, bounds }: Layout): number {
  if (nodes.size === 0) return 1;
  const side = Math.sqrt((bounds.width * bounds.height) / nodes.size);
  const rows = Math.min(nodes.size, Math.max(1, Math.round(bounds.height / side)));
  const columns = Math.floor(nodes.size / rows);
  const squares = [...nodes.values()].map((node) => {
    const { x, y } = minus(centre(node), bounds);
    return Math.floor((y / bounds.height) * rows) * columns + Math.floor((x / bounds.width) * columns);
  });
  return new Set(squares).size / (rows * columns);
}

function angularResolution({ nodes, edges }: Layout): number {
  const indices = new Map([...nodes.keys()].map((id, index) => [id, index]));
  const centres = [...nodes.values()].map(centre);
  const links = edges.map(({ from, to }) => ({
    from: indices.get(from.node) as number,
    to: indices.get(to.node) as number,
  }));
  let least = 360;
  for (const [node, neighbours] of neighboursOf(nodes.size, links).entries()) {
    const angles = neighbours
      .map((other) => minus(at(centres, other), at(centres, node)))
      .map(({ x, y }) => (Math.atan2(y, x) * 180) / Math.PI)
      .sort((a, b) => a - b);
    for (const [index, angle] of angles.entries()) {
      least = Math.min(least, (angles[index + 1] ?? at(angles, 0) + 360) - angle);
    }
  }
  return least;
}

export function measureLayout(layout: Layout): LayoutMetrics {
  const { crossings, edgesOverNodes } = countCrossings(layout);
  const overlaps = countOverlaps(layout);
  const edgeLength = edgeLengths(layout);
  const spread = distribution(layout);
  let score: number | null = null;
  if (crossings !== null && edgesOverNodes !== null && overlaps !== null) {
    const clarity = 1 / (1 + crossings / Math.max(1, layout.edges.length));
    const evenness = 1 / (1 + Math.sqrt(edgeLength.variance) / Math.max(1, edgeLength.mean));
    score = (2 * clarity + evenness + spread) / 4 / (1 + overlaps + edgesOverNodes);
  }
  return {
    crossings,
    overlaps,
    edgesOverNodes,
    edgeLength,
    aspectRatio: layout.bounds.height > 0 ? layout.bounds.width / layout.bounds.height : 1,
    distribution: spread,
    angularResolution: angularResolution(layout),
    score,
  };
}
