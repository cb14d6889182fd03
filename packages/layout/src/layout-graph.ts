import type { Graph } from "#graph";
import { at, boundsOf, meanPoint, minus, moved, rounded } from "./geometry.js";
import { framesOf } from "./groups.js";
import type { EdgeLayout, Layout, Point } from "./model.js";
import { type LayoutOptions, readSettings, type Settings } from "./options.js";
import { placeNewNodes } from "./place/incremental.js";
import { placeLevels } from "./place/levels.js";
import { settle } from "./place/settle.js";
import type { Placement } from "./place/task.js";
import { type Report, trackProgress } from "./progress.js";
import { routeLinks } from "./route/routes.js";
import { readScene, type Scene, sceneOfStoredFlow } from "./scene.js";
import { shapeAt } from "./shape.js";

async function placeNodes(scene: Scene, settings: Settings, report: Report): Promise<Placement> {
  const { nodes, indices } = scene;
  if (nodes.length === 0) return { corners: [] };
  const kept = settings.incremental ? [...nodes.keys()].filter((node) => at(nodes, node).stored) : [];
  if (kept.length > 0) {
    const wanted = await placeNewNodes(scene, settings, report);
    return { corners: await settle(scene, settings, { wanted, pinned: new Set(kept) }, report) };
  }
  const placement = await placeLevels(scene, settings, report);
  const pinned = new Set(settings.pinned?.map((id) => indices.get(id) as number));
  if (pinned.size === 0 && !settings.constraints?.length) return placement;
  // The layout goes to where the pinned nodes are, so that their neighbours are near them.
  const offsets = [...pinned].map((node) =>
    minus(at(nodes, node).stored as Point, at(placement.corners, node)),
  );
  const offset = rounded(meanPoint(offsets));
  const wanted = placement.corners.map((corner) => moved(corner, offset));
  return { corners: await settle(scene, settings, { wanted, pinned }, report) };
}

function edgesOf({ nodes, links }: Scene, routes: readonly Point[][]): EdgeLayout[] {
  return links.map((link, index) => {
    const [from, to] = [at(nodes, link.from), at(nodes, link.to)];
    return {
      from: { node: from.id, port: at(from.shape.outports, link.outport).name },
      to: { node: to.id, port: at(to.shape.inports, link.inport).name },
      points: at(routes, index),
    };
  });
}

/** Places a graph's nodes and routes its connections, without changing it. The same input gives the same layout. */
export async function layoutGraph(graph: Graph, options: LayoutOptions = {}): Promise<Layout> {
  const settings = readSettings(graph, options);
  const sceneFor = readScene(graph, settings.ports);
  const followsStored = settings.incremental && !settings.direction;
  const scene = followsStored ? sceneOfStoredFlow(sceneFor) : sceneFor(settings.direction ?? "right");
  const phase = trackProgress(settings.signal, settings.onProgress);

  await phase("placing")(0);
  const placement = await placeNodes(scene, settings, phase("placing"));
  const footprints = scene.nodes.map(({ shape }, node) =>
    moved(shape.footprint, at(placement.corners, node)),
  );
  const frames = framesOf(scene.groups, footprints, settings.groupPadding);
  await phase("routing")(0.05);
  const routes = await routeLinks(scene, settings, { ...placement, footprints, frames }, phase("routing"));

  const layout = {
    direction: scene.direction,
    bounds: boundsOf([...footprints, ...frames, ...routes.flat()]),
    nodes: new Map(
      scene.nodes.map(({ id, shape }, node) => [id, shapeAt(shape, at(placement.corners, node))]),
    ),
    edges: edgesOf(scene, routes),
    groups: new Map(scene.groups.map(({ id }, group) => [id, at(frames, group)])),
  };
  await phase("done")(1);
  return layout;
}
