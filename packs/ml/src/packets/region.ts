import { z } from "zod";

export const REGION = z.looseObject({
  x: z.number(),
  y: z.number(),
  width: z.number().nonnegative(),
  height: z.number().nonnegative(),
});

export type Point = { x: number; y: number };

export interface Size {
  width: number;
  height: number;
}

export interface Region extends Point, Size {}

/** What two regions share. Its width or height is 0 if they do not overlap. */
export function intersection(a: Region, b: Region): Region {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  return {
    x,
    y,
    width: Math.max(0, Math.min(a.x + a.width, b.x + b.width) - x),
    height: Math.max(0, Math.min(a.y + a.height, b.y + b.height) - y),
  };
}

export const area = ({ width, height }: Size): number => width * height;

export function intersectionOverUnion(a: Region, b: Region): number {
  const shared = area(intersection(a, b));
  return shared === 0 ? 0 : shared / (area(a) + area(b) - shared);
}
