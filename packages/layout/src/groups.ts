import type { Graph } from "#graph";
import { at, boundsOf, grown, roundUp } from "./geometry.js";
import type { Box } from "./model.js";
import { textWidth } from "./text.js";

export const GROUP_TITLE_HEIGHT = 20;
export const GROUP_TITLE_INSET = 10;
const MOST_TITLE_WIDTH = 260;

export interface Group {
  readonly id: string;
  readonly members: readonly number[];
  /** The index of the smallest group that holds all its members. */
  readonly parent: number | undefined;
  /** False if it shares only some nodes with another group. It is then drawn, but not arranged as a unit. */
  readonly nests: boolean;
}

/** The groups that have nodes, each after the groups that hold it. */
export function readGroups(graph: Graph, indices: ReadonlyMap<string, number>): Group[] {
  const groups = graph
    .groups()
    .map(({ id, nodes }) => ({ id, members: [...new Set(nodes)].flatMap((node) => indices.get(node) ?? []) }))
    .filter(({ members }) => members.length > 0)
    .sort((a, b) => b.members.length - a.members.length);
  const innermost = new Map<number, number>();
  return groups.map(({ id, members }, index) => {
    const parent = innermost.get(at(members, 0));
    const nests = members.every((member) => innermost.get(member) === parent);
    if (nests) for (const member of members) innermost.set(member, index);
    return { id, members, parent: nests ? parent : undefined, nests };
  });
}

export function titleBox(id: string, frame: Box): Box {
  const width = Math.min(MOST_TITLE_WIDTH, textWidth(id, "title")) + 2 * GROUP_TITLE_INSET;
  return { x: frame.x, y: frame.y, width: roundUp(width, 10), height: GROUP_TITLE_HEIGHT + 6 };
}

export function frameAround(id: string, content: Box, padding: number): Box {
  const { x, y, width, height } = grown(content, padding);
  return {
    x,
    y: y - GROUP_TITLE_HEIGHT,
    width: Math.max(width, titleBox(id, content).width),
    height: height + GROUP_TITLE_HEIGHT,
  };
}

/** The frame of each group, around its nodes' footprints and the groups inside it. */
export function framesOf(groups: readonly Group[], footprints: readonly Box[], padding: number): Box[] {
  const contents = groups.map(({ members }) => members.map((member) => at(footprints, member)));
  const frames: Box[] = [];
  for (const [index, { id, parent }] of [...groups.entries()].reverse()) {
    const frame = frameAround(id, boundsOf(at(contents, index)), padding);
    if (parent !== undefined) at(contents, parent).push(frame);
    frames.push(frame);
  }
  return frames.reverse();
}
