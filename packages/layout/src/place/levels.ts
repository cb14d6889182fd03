import { ACROSS, at, boundsOf, FLOW, minus, moved, ORIGIN } from "../geometry.js";
import { frameAround } from "../groups.js";
import type { LayoutAlgorithm, Point } from "../model.js";
import type { Settings } from "../options.js";
import type { Report } from "../progress.js";
import type { Link, Scene } from "../scene.js";
import { arrange } from "./arrange.js";
import type { Placement, TaskBox } from "./task.js";

/** A node, or a group whose inside is arranged. */
interface Unit {
  readonly box: TaskBox;
  readonly members: readonly number[];
}

/** The inside of a group, or the top of the graph. */
interface Level {
  readonly units: Unit[];
  readonly links: Link[];
  readonly parent: Level | undefined;
  readonly depth: number;
}

/** Gives each node to its innermost group, and each link to the innermost that holds both its ends. */
function levelsOf({ nodes, links, groups }: Scene, settings: Settings): { top: Level; inner: Level[] } {
  const top: Level = { units: [], links: [], parent: undefined, depth: 0 };
  const homes = nodes.map(() => top);
  const inner: Level[] = [];
  for (const group of groups) {
    const parent = group.parent === undefined ? top : at(inner, group.parent);
    const level = { units: [], links: [], parent, depth: parent.depth + 1 };
    inner.push(level);
    if (group.nests) for (const member of group.members) homes[member] = level;
  }
  const layers = new Map(Object.entries(settings.layers ?? {}));
  for (const [index, { id, shape }] of nodes.entries()) {
    const { width, height } = shape.footprint;
    const inset = minus(ORIGIN, shape.footprint);
    const box = { id, kind: "node", width, height, inset, layer: layers.get(id) } as const;
    at(homes, index).units.push({ box, members: [index] });
  }
  for (const link of links) {
    let [a, b] = [at(homes, link.from), at(homes, link.to)];
    while (a !== b) [a, b] = a.depth > b.depth ? [a.parent ?? top, b] : [a, b.parent ?? top];
    a.links.push(link);
  }
  return { top, inner };
}

/** Arranges each group, the innermost first, and then the whole. The layout starts at the origin. */
export async function placeLevels(scene: Scene, settings: Settings, report: Report): Promise<Placement> {
  const { nodes, groups, direction } = scene;
  const { nodeSpacing, layerSpacing, columns, iterations } = settings;
  const { top, inner } = levelsOf(scene, settings);
  const across = ACROSS[FLOW[direction].axis];
  const whole = { nodeCount: nodes.length + groups.length, compact: settings.compact === true };
  // Each node's corner, from that of the largest unit that holds it so far.
  const corners = nodes.map(({ shape }) => minus(ORIGIN, shape.footprint));
  const shift = (members: Iterable<number>, by: Point): void => {
    for (const member of members) corners[member] = moved(at(corners, member), by);
  };
  const offsetOf = (node: number, side: "inports" | "outports", port: number): number =>
    at(corners, node)[across] + at(at(nodes, node).shape[side], port)[across];

  let arranged = 0;
  async function arrangeLevel(
    { units, links }: Level,
    algorithm: LayoutAlgorithm,
  ): ReturnType<typeof arrange> {
    const unitOf = new Map(units.flatMap(({ members }, unit) => members.map((member) => [member, unit])));
    const task = {
      direction,
      nodeSpacing,
      layerSpacing,
      columns,
      iterations,
      boxes: units.map(({ box }) => box),
      links: links.map(({ from, outport, to, inport }) => ({
        from: unitOf.get(from) as number,
        to: unitOf.get(to) as number,
        fromOffset: offsetOf(from, "outports", outport),
        toOffset: offsetOf(to, "inports", inport),
      })),
      progress: (done: number) => report((arranged + done * units.length) / whole.nodeCount),
    };
    const result = await arrange(task, algorithm, whole);
    for (const [index, { members }] of units.entries()) shift(members, at(result.boxes, index));
    await task.progress(1);
    arranged += units.length;
    return result;
  }

  const algorithms = new Map(Object.entries(settings.groupAlgorithms ?? {}));
  for (const [index, { id, members, nests }] of [...groups.entries()].reverse()) {
    if (!nests) continue;
    const level = at(inner, index);
    const { boxes } = await arrangeLevel(level, algorithms.get(id) ?? settings.algorithm);
    const { width, height, ...corner } = frameAround(id, boundsOf(boxes), settings.groupPadding);
    shift(members, minus(ORIGIN, corner));
    const layer = level.units.flatMap(({ box }) => box.layer ?? []).sort((a, b) => a - b)[0];
    level.parent?.units.push({ box: { id, kind: "group", width, height, inset: ORIGIN, layer }, members });
  }
  const { boxes, bends } = await arrangeLevel(top, settings.algorithm);
  const toOrigin = minus(ORIGIN, boundsOf(boxes));
  shift(nodes.keys(), toOrigin);
  if (groups.length > 0) return { corners };
  return { corners, bends: bends?.map((line) => line.map((bend) => moved(bend, toOrigin))) };
}
