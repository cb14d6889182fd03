import { at, between, distance } from "../geometry.js";
import type { Box, Point } from "../model.js";
import { FONT_SIZE, type Font, visible } from "../text.js";

export const COLOUR = {
  page: "#ffffff",
  ink: "#1e293b",
  faint: "#566579",
  line: "#64748b",
  border: "#94a3b8",
  header: "#eef2f7",
  accent: "#1d4ed8",
  group: "#f2f3fe",
  groupInk: "#4338ca",
} as const;

const CORNER_RADIUS = 8;
const ESCAPED = /[&<>"']/g;

type Attributes = Readonly<Record<string, string | number | undefined>>;

export function escaped(text: string): string {
  return visible(text).replace(ESCAPED, (character) => `&#${character.charCodeAt(0)};`);
}

const short = (value: number): number => Math.round(value * 100) / 100;
const pair = ({ x, y }: Point): string => `${short(x)} ${short(y)}`;

/** Values and content are markup: the caller escapes what came from a user. */
export function element(name: string, attributes: Attributes, content = ""): string {
  let tag = name;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) tag += ` ${key}="${typeof value === "number" ? short(value) : value}"`;
  }
  return content === "" ? `<${tag}/>` : `<${tag}>${content}</${name}>`;
}

export function rect({ x, y, width, height }: Box, attributes: Attributes): string {
  return element("rect", { x, y, width, height, ...attributes });
}

/** `y` is the middle of the line. Not every renderer knows `dominant-baseline`. */
export function label(text: string, { x, y }: Point, font: Font, attributes: Attributes): string {
  const size = FONT_SIZE[font];
  return element("text", { x, y: y + size * 0.35, "font-size": size, ...attributes }, escaped(text));
}

export function tooltip(text: string): string {
  return element("title", {}, escaped(text));
}

function toward(from: Point, to: Point, length: number): Point {
  return between(from, to, Math.min(0.5, length / (distance(from, to) || 1)));
}

function roundedPath(points: readonly Point[]): string {
  const steps = points.map((point, index) => {
    const [before, after] = [points[index - 1], points[index + 1]];
    if (!before || !after) return `${before ? "L" : "M"}${pair(point)}`;
    const [enter, leave] = [toward(point, before, CORNER_RADIUS), toward(point, after, CORNER_RADIUS)];
    return `L${pair(enter)}Q${pair(point)} ${pair(leave)}`;
  });
  return steps.join("");
}

/** A line with a head, which stops `gap` short of its last point. A marker would need an id, which a page may share. */
export function arrow(points: readonly Point[], gap: number, width: number, stroke: string): string {
  if (points.length < 2) return "";
  const [before, end] = [at(points, points.length - 2), at(points, points.length - 1)];
  const length = distance(before, end);
  const [dx, dy] = [(end.x - before.x) / length, (end.y - before.y) / length];
  const back = (along: number, aside: number): Point => ({
    x: end.x - dx * along - dy * aside,
    y: end.y - dy * along + dx * aside,
  });
  const [headLength, headWidth] = [6 + width / 2, 2.5 + width * 0.7];
  const line = [...points.slice(0, -1), back(Math.min(length, gap + headLength - 1), 0)];
  const head = [back(gap, 0), back(gap + headLength, headWidth), back(gap + headLength, -headWidth)];
  return (
    element("path", { d: roundedPath(line), fill: "none", stroke, "stroke-width": width }) +
    element("path", { d: `M${head.map(pair).join("L")}Z`, fill: stroke })
  );
}
