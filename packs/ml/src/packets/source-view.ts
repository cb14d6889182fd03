import { z } from "zod";
import type { Point, Region, Size } from "./region.js";

/**
 * The part of an original frame that an image or a tensor shows, in that frame's pixels. With padding it reaches
 * beyond the frame. It does not depend on the image's own size, so it stays true when another pack resizes that.
 */
export const SOURCE_VIEW = z.object({
  x: z.number(),
  y: z.number(),
  width: z.number().positive(),
  height: z.number().positive(),
  frameWidth: z.number().positive(),
  frameHeight: z.number().positive(),
});

export type SourceView = z.output<typeof SOURCE_VIEW>;

export function wholeView({ width, height }: Size): SourceView {
  return { x: 0, y: 0, width, height, frameWidth: width, frameHeight: height };
}

/** Where a point of an image of this size lies in the original frame. */
export function pointInSource(view: SourceView, image: Size, { x, y }: Point): Point {
  return { x: view.x + (x * view.width) / image.width, y: view.y + (y * view.height) / image.height };
}

export function regionInSource(view: SourceView, image: Size, region: Region): Region {
  return {
    ...pointInSource(view, image, region),
    width: (region.width * view.width) / image.width,
    height: (region.height * view.height) / image.height,
  };
}

/** The view of a new image that shows `region` of this one. */
export function viewOf(image: Size & { sourceView?: SourceView | undefined }, region: Region): SourceView {
  const view = image.sourceView ?? wholeView(image);
  return { ...view, ...regionInSource(view, image, region) };
}
