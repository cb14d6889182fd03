import {
  at,
  boundsOf,
  EXTENT,
  grown,
  overlap,
  passesThrough,
  type Segment,
  segmentsOf,
  sideOf,
} from "./geometry.js";
import type { Box, EdgeLayout, Layout } from "./model.js";

/** A tangle can have crossings in the square of its size. Counting stops after this many comparisons. */
const MOST_COMPARISONS = 50_000_000;

/** Calls `visit` for each two boxes that meet, by a sweep along the longer side. False if it had to stop. */
function forEachPair<Item extends { box: Box }>(items: Item[], visit: (a: Item, b: Item) => void): boolean {
  const { width, height } = boundsOf(items.map(({ box }) => box));
  const axis = width >= height ? "x" : "y";
  const sorted = items.toSorted((a, b) => a.box[axis] - b.box[axis]);
  let comparisons = 0;
  for (const [index, item] of sorted.entries()) {
    const end = item.box[axis] + item.box[EXTENT[axis]];
    for (let next = index + 1; next < sorted.length && at(sorted, next).box[axis] < end; next++) {
      const other = at(sorted, next);
      comparisons++;
      if (!overlap(item.box, other.box)) continue;
      // A visit costs about as much as this many comparisons.
      comparisons += 10;
      visit(item, other);
    }
    if (comparisons > MOST_COMPARISONS) return false;
  }
  return true;
}

/** A segment's end counts as on one side, so a crossing exactly at a joint of a curve is found once. */
function straddles(line: Segment, [a, b]: Segment): boolean {
  return sideOf(line, a) > 0 !== sideOf(line, b) > 0;
}

function shareAPort(a: EdgeLayout, b: EdgeLayout): boolean {
  const same = (end: "from" | "to"): boolean => a[end].node === b[end].node && a[end].port === b[end].port;
  return same("from") || same("to");
}

export function countOverlaps({ nodes }: Layout): number | null {
  let count = 0;
  const items = [...nodes.values()].map((box) => ({ box }));
  return forEachPair(items, () => count++) ? count : null;
}

export function countCrossings(layout: Layout): { crossings: number | null; edgesOverNodes: number | null } {
  const items: { box: Box; part?: { edge: EdgeLayout; segment: Segment } }[] = [
    ...[...layout.nodes.values()].map((node) => ({ box: grown(node, -0.01) })),
    ...layout.edges.flatMap((edge) =>
      segmentsOf(edge.points).map((segment) => ({ box: boundsOf(segment), part: { edge, segment } })),
    ),
  ];
  let crossings = 0;
  const overNodes = new Set<EdgeLayout>();
  const isWhole = forEachPair(items, (first, second) => {
    const [a, b] = [first.part, second.part];
    if (a && b) {
      const cross = straddles(a.segment, b.segment) && straddles(b.segment, a.segment);
      if (cross && !shareAPort(a.edge, b.edge)) crossings++;
      return;
    }
    const part = a ?? b;
    if (part && passesThrough(part.segment, (a ? second : first).box)) overNodes.add(part.edge);
  });
  return isWhole ? { crossings, edgesOverNodes: overNodes.size } : { crossings: null, edgesOverNodes: null };
}
