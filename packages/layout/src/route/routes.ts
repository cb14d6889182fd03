import { BoxIndex } from "../box-index.js";
import { at, boundsOf, contains, FLOW, grown, passesThrough, segmentsOf } from "../geometry.js";
import { titleBox } from "../groups.js";
import type { Box, Point } from "../model.js";
import type { Settings } from "../options.js";
import type { Placement } from "../place/task.js";
import type { Report } from "../progress.js";
import type { Scene } from "../scene.js";
import { bundleWaists, directRoute } from "./curves.js";
import { routeAround } from "./orthogonal.js";
import { plainRoute, throughBends, type Wire, wiresOf } from "./wire.js";

/** Beyond this many connections, they take direct routes whatever is in the way. */
const MOST_ROUTED = 5000;
const CLEARANCE = 4;

/** The line of each of the scene's links. */
export async function routeLinks(
  scene: Scene,
  { edges: style = "orthogonal" }: Settings,
  { corners, bends, footprints, frames }: Placement & { footprints: readonly Box[]; frames: readonly Box[] },
  report: Report,
): Promise<Point[][]> {
  const { direction } = scene;
  const wires = wiresOf(scene, corners);
  const waists = style === "bundled" ? bundleWaists(wires, direction) : undefined;
  const direct = wires.map((wire) =>
    style === "orthogonal"
      ? undefined
      : directRoute(wire, direction, style !== "straight", waists?.get(wire)),
  );
  if (wires.length > MOST_ROUTED) {
    return wires.map((wire, index) => direct[index] ?? plainRoute(wire, direction));
  }

  // In a vertical flow a title may stand in front of a port, so there it is the title that makes way.
  const titles = (FLOW[direction].axis === "x" ? scene.groups : []).map(({ id }, index) =>
    titleBox(id, at(frames, index)),
  );
  const obstacles = new BoxIndex([...footprints, ...titles]);
  const isClear = ({ start, end }: Wire, line: readonly Point[]): boolean =>
    segmentsOf(line).every((segment) =>
      obstacles
        .within(grown(boundsOf(segment), CLEARANCE))
        .filter((box) => !contains(box, start.footprint) && !contains(box, end.footprint))
        .every((box) => !passesThrough(segment, grown(box, CLEARANCE))),
    );
  const routes = wires.map((wire, index) => {
    const line = direct[index];
    if (line && isClear(wire, line)) return line;
    return bends && throughBends(wire, at(bends, index), direction);
  });
  const remaining = wires.filter((_, index) => !routes[index]);
  const detours = (await routeAround(remaining, direction, { obstacles, frames }, report)).reverse();
  return routes.map((route) => route ?? (detours.pop() as Point[]));
}
