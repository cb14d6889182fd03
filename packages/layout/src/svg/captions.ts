import { BoxIndex } from "../box-index.js";
import { between, boundsOf, centre, distance, FLOW, grown, segmentsOf } from "../geometry.js";
import { GROUP_TITLE_INSET, titleBox } from "../groups.js";
import type { Box, Layout, Point } from "../model.js";
import { fitted, textWidth } from "../text.js";
import { COLOUR, element, label, rect, tooltip } from "./markup.js";

const HEIGHT = 14;
const MOST_WIDTH = 200;
const GAP = 4;
const MOST_SEGMENTS = 6;
const MOST_TITLE_SHIFTS = 60;
/** With more edges than this, captions make way only for nodes and for each other. */
const MOST_AVOIDED_EDGES = 2000;

/** Where a caption's middle could be, and how unclear it would be there what it belongs to. */
interface Place extends Point {
  readonly doubt?: number;
}

/** The titles of groups, labels of edges and notes of nodes. Each takes the first place that hides the least. */
export class Captions {
  readonly boxes: Box[] = [];
  readonly markup: string[] = [];
  #obstacles: { solid: BoxIndex; lines: BoxIndex } | undefined;

  constructor(readonly layout: Layout) {}

  onGroup(id: string, frame: Box): void {
    const title = titleBox(id, frame);
    const width = title.width - 2 * GROUP_TITLE_INSET;
    const shifts = Math.min(MOST_TITLE_SHIFTS, Math.floor((frame.width - title.width) / 10) + 1);
    const places = Array.from({ length: shifts }, (_, shift) => ({
      x: centre(title).x + shift * 10,
      y: frame.y + 13,
    }));
    const box = this.#take(width + GAP, places);
    const isCrossed = this.#survey().lines.first(box);
    const backing = isCrossed ? rect(box, { rx: 3, fill: COLOUR.group }) : "";
    const text = label(fitted(id, "title", width), centre(box), "title", { fill: COLOUR.groupInk });
    this.markup.push(element("g", { class: "group-title" }, tooltip(id) + backing + text));
  }

  onEdge(text: string, points: readonly Point[]): void {
    const longest = segmentsOf(points)
      .sort(([a, b], [c, d]) => distance(c, d) - distance(a, b))
      .slice(0, MOST_SEGMENTS);
    this.#add("label", text, (width) =>
      [0.5, 0.75, 0.25].flatMap((share) =>
        longest.flatMap(([a, b]) => {
          const { x, y } = between(a, b, share);
          const isLevel = Math.abs(a.x - b.x) >= Math.abs(a.y - b.y);
          const [dx, dy] = isLevel ? [0, -HEIGHT / 2 - GAP] : [width / 2 + GAP, 0];
          // Edges of one port share a stretch of line, where a label could be any one's.
          const doubt = this.#survey().lines.within(boundsOf([{ x, y }])).length > 1 ? 2 : 0;
          return [1, -1].map((side) => ({ x: x + side * dx, y: y + side * dy, doubt }));
        }),
      ),
    );
  }

  onNode(text: string, node: Box): void {
    const { x, y } = centre(node);
    this.#add("note", text, (width) => {
      const [dx, dy] = [(node.width + width) / 2 + GAP, (node.height + HEIGHT) / 2 + GAP];
      const ends = [1, -1].map((side) => ({ x, y: y + side * dy }));
      const sides = [1, -1].map((side) => ({ x: x + side * dx, y }));
      const corners = ends.flatMap((end) =>
        [1, -1].map((side) => ({ x: x + (side * node.width) / 2, y: end.y })),
      );
      const isSideways = FLOW[this.layout.direction].axis === "x";
      return isSideways ? [...ends, ...sides, ...corners] : [...sides, ...corners, ...ends];
    });
  }

  #add(kind: "label" | "note", text: string, placesFor: (width: number) => Place[]): void {
    const shown = fitted(text, "detail", MOST_WIDTH);
    const width = textWidth(shown, "detail") + GAP;
    const box = this.#take(width, placesFor(width));
    const parts = [
      tooltip(text),
      rect(box, { rx: 3, fill: COLOUR.page, "fill-opacity": 0.85 }),
      label(shown, centre(box), "detail", { fill: kind === "note" ? COLOUR.ink : COLOUR.accent }),
    ];
    this.markup.push(element("g", { class: kind }, parts.join("")));
  }

  #take(width: number, places: readonly Place[]): Box {
    const { solid, lines } = this.#survey();
    let best = { box: this.layout.bounds, harm: Number.POSITIVE_INFINITY };
    for (const { x, y, doubt = 0 } of places) {
      const box = { x: x - width / 2, y: y - HEIGHT / 2, width, height: HEIGHT };
      const harm = 10 * solid.within(box).length + lines.within(box).length + doubt;
      if (harm < best.harm) best = { box, harm };
      if (harm === 0) break;
    }
    solid.add(best.box);
    this.boxes.push(best.box);
    return best.box;
  }

  #survey(): { solid: BoxIndex; lines: BoxIndex } {
    if (this.#obstacles) return this.#obstacles;
    const { nodes, edges } = this.layout;
    const tags = [...nodes.values()].flatMap((node) => node.tags);
    const lines = [...tags, ...(edges.length > MOST_AVOIDED_EDGES ? [] : edges)]
      .flatMap(({ points }) => segmentsOf(points))
      .map((segment) => grown(boundsOf(segment), 1));
    this.#obstacles = { solid: new BoxIndex([...nodes.values(), ...tags]), lines: new BoxIndex(lines) };
    return this.#obstacles;
  }
}
