import { ACROSS, at, boundsOf, EXTENT, FLOW, moved, pointOn, rounded } from "../geometry.js";
import type { Point } from "../model.js";
import type { Settings } from "../options.js";
import type { Report } from "../progress.js";
import type { Link, Scene } from "../scene.js";
import { placeLevels } from "./levels.js";

/** Where a link's other node would be if the link ran straight from the node that is `placed`. */
function beside({ nodes, direction }: Scene, link: Link, placed: number, corner: Point, gap: number): Point {
  const { axis, sign } = FLOW[direction];
  const [across, extent] = [ACROSS[axis], EXTENT[axis]];
  const [source, target] = [at(nodes, link.from).shape, at(nodes, link.to).shape];
  const [first, second] =
    sign > 0 ? [source.footprint, target.footprint] : [target.footprint, source.footprint];
  const along = sign * (first[axis] + first[extent] + gap - second[axis]);
  const aside = at(source.outports, link.outport)[across] - at(target.inports, link.inport)[across];
  const way = placed === link.from ? 1 : -1;
  return rounded(moved(corner, pointOn(axis, way * along, way * aside)));
}

function subScene(scene: Scene, kept: readonly number[]): Scene {
  const renumbered = new Map(kept.map((node, index) => [node, index]));
  const nodes = kept.map((node) => at(scene.nodes, node));
  const links = scene.links.flatMap((link) => {
    const [from, to] = [renumbered.get(link.from), renumbered.get(link.to)];
    return from === undefined || to === undefined ? [] : [{ ...link, from, to }];
  });
  const groups = scene.groups.map((group) => {
    const members = group.members.flatMap((member) => renumbered.get(member) ?? []);
    return { ...group, members, nests: group.nests && members.length > 0 };
  });
  return { ...scene, nodes, links, groups, indices: new Map(nodes.map(({ id }, index) => [id, index])) };
}

/** Puts new nodes beside their neighbours, and parts with no placed node below the rest. They may overlap. */
export async function placeNewNodes(scene: Scene, settings: Settings, report: Report): Promise<Point[]> {
  const corners = scene.nodes.map(({ stored }) => stored);
  const linksAt = scene.nodes.map((): Link[] => []);
  for (const link of scene.links) for (const end of [link.from, link.to]) at(linksAt, end).push(link);
  const queue = [...corners.keys()].filter((node) => corners[node]);
  for (const node of queue) {
    for (const link of at(linksAt, node)) {
      const other = link.from === node ? link.to : link.from;
      if (corners[other]) continue;
      corners[other] = beside(scene, link, node, corners[node] as Point, settings.layerSpacing);
      queue.push(other);
    }
  }
  const apart = [...corners.keys()].filter((node) => !corners[node]);
  if (apart.length > 0) {
    const used = boundsOf(
      queue.map((node) => moved(at(scene.nodes, node).shape.footprint, corners[node] as Point)),
    );
    const below = rounded({ x: used.x, y: used.y + used.height + settings.nodeSpacing });
    const placement = await placeLevels(subScene(scene, apart), settings, report);
    for (const [index, node] of apart.entries()) corners[node] = moved(at(placement.corners, index), below);
  }
  return corners as Point[];
}
