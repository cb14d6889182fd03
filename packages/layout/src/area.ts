import { overlap } from "./geometry.js";
import type { Box, Layout } from "./model.js";

/** The ids of the nodes that are at least partly inside an area. */
export function nodesInArea(layout: Layout, area: Box): string[] {
  return [...layout.nodes].filter(([, box]) => overlap(box, area)).map(([id]) => id);
}
