import type { Point, Region } from "../packets/region.js";
import type { Anchor } from "./anchors.js";
import type { DecodeConfig } from "./decode-config.js";

// The arithmetic of one row of a single-shot detector's outputs.

export type Row = Float32Array | Float64Array;

/** The likeliest class that is not the background. */
export function bestClass(
  row: Row,
  { activation, background }: DecodeConfig,
): { index: number; score: number } {
  let index = -1;
  let best = -Infinity;
  for (const [at, value] of row.entries()) {
    if (at === background || !(value > best)) continue;
    index = at;
    best = value;
  }
  if (activation === "none") return { index, score: best };
  if (activation === "sigmoid") return { index, score: 1 / (1 + Math.exp(-best)) };
  let total = 0;
  for (const value of row) total += Math.exp(value - best);
  return { index, score: 1 / total };
}

/** The box and its keypoints, in the pixels of the model's input. */
export function decodeBox(
  row: Row,
  anchor: Anchor,
  config: DecodeConfig,
): { box: Region; keypoints: Point[] } {
  const { width, height, order, variances } = config;
  const [centerX, centerY, anchorWidth, anchorHeight] = anchor;
  const pairAt = (at: number): Point => {
    const [first, second] = [row[at] as number, row[at + 1] as number];
    return order === "xy" ? { x: first, y: second } : { x: second, y: first };
  };
  const offset = (value: number, side: number): number =>
    variances ? value * (variances[0] as number) * side : value;
  const extent = (value: number, side: number): number =>
    variances ? Math.exp(value * (variances[1] as number)) * side : value;
  const pointAt = (at: number): Point => {
    const { x, y } = pairAt(at);
    return {
      x: centerX * width + offset(x, width) * anchorWidth,
      y: centerY * height + offset(y, height) * anchorHeight,
    };
  };

  const center = pointAt(0);
  const size = pairAt(2);
  const across = extent(size.x, width) * anchorWidth;
  const down = extent(size.y, height) * anchorHeight;
  const keypoints: Point[] = [];
  for (let at = 4; at < row.length; at += 2) keypoints.push(pointAt(at));
  return {
    box: { x: center.x - across / 2, y: center.y - down / 2, width: across, height: down },
    keypoints,
  };
}
