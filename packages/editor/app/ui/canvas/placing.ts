import { useReactFlow } from "@xyflow/react";
import { useCallback } from "react";
import { getState } from "../../state/store.js";
import { heightOf, NODE_WIDTH, type Point } from "../../view.js";

/** The type of what is dragged from the palette. */
export const TEMPLATE_TYPE = "application/x-reflow-template";

const [GAP, USUAL_HEIGHT] = [24, 100];

/** Gives a function that finds room for a node: beside the selected one, or else in the middle of what is in view. */
export function useFreeSpot(): () => Point {
  const flow = useReactFlow();
  return useCallback(() => {
    const { nodesById, selection } = getState();
    const {
      x = 0,
      y = 0,
      width = 0,
      height = 0,
    } = document.querySelector(".canvas")?.getBoundingClientRect() ?? {};
    const middle = flow.screenToFlowPosition({ x: x + width / 2, y: y + height / 2 });
    const beside = nodesById.get(selection.nodes[0] ?? "");
    const spot = beside
      ? { x: beside.x + NODE_WIDTH + 84, y: beside.y }
      : { x: middle.x - NODE_WIDTH / 2, y: middle.y - USUAL_HEIGHT / 2 };
    const column = [...nodesById.values()]
      .filter((node) => Math.abs(node.x - spot.x) < NODE_WIDTH + GAP)
      .sort((a, b) => a.y - b.y);
    for (const node of column)
      if (node.y < spot.y + USUAL_HEIGHT + GAP && spot.y < node.y + heightOf(node) + GAP)
        spot.y = node.y + heightOf(node) + 2 * GAP;
    return { x: Math.round(spot.x), y: Math.round(spot.y) };
  }, [flow]);
}
