import { defineActor } from "reflow-ts";
import { z } from "zod";
import { CHANNELS, FRAME_PORT, type Frame, readFrame } from "../packets/frame.js";
import { parse } from "../packets/parse.js";
import { area, intersection, REGION, type Region } from "../packets/region.js";
import { viewOf } from "../packets/source-view.js";

const MOST_BYTES = 2 ** 29;

const CONFIG = z.strictObject({
  scale: z
    .number()
    .positive()
    .max(100)
    .default(1)
    .describe("Grows each region about its centre by this factor."),
  square: z.boolean().default(false).describe("Grows each region's shorter side to match the longer."),
});

function grown(region: Region, { scale, square }: z.output<typeof CONFIG>): Region {
  const longer = Math.max(region.width, region.height);
  const width = scale * (square ? longer : region.width);
  const height = scale * (square ? longer : region.height);
  return {
    x: region.x - (width - region.width) / 2,
    y: region.y - (height - region.height) / 2,
    width,
    height,
  };
}

/** The whole pixels of the frame that a region covers. Sides are rounded alike, so that a square stays one. */
function pixelsOf(region: Region, { width, height }: Frame): Region {
  const frame = { x: 0, y: 0, width, height };
  if (!(area(intersection(region, frame)) > 0)) {
    const named = `${region.width}×${region.height} at ${region.x}, ${region.y}`;
    throw new Error(`the region of ${named} has no pixels in the ${width}×${height} frame`);
  }
  const x = Math.min(Math.round(region.x), width - 1);
  const y = Math.min(Math.round(region.y), height - 1);
  // What covers only a part of a pixel still gets that pixel.
  const across = Math.max(Math.round(region.width), 1, 1 - x);
  const down = Math.max(Math.round(region.height), 1, 1 - y);
  return intersection({ x, y, width: across, height: down }, frame);
}

function cut(frame: Frame, region: Region): Frame {
  const { x, y, width, height } = region;
  const channels = CHANNELS[frame.format];
  const rowBytes = width * channels;
  const data = new Uint8Array(height * rowBytes);
  for (let row = 0; row < height; row++) {
    const start = ((y + row) * frame.width + x) * channels;
    data.set(frame.data.subarray(start, start + rowBytes), row * rowBytes);
  }
  return { ...frame, width, height, data, sourceView: viewOf(frame, region) };
}

export const crop = defineActor({
  id: "tpl_ml_crop",
  description: "Cuts regions, such as detections, out of an image.",
  inports: {
    image: FRAME_PORT,
    region: {
      type: "any",
      description: "A region `{ x, y, width, height }` in that frame's pixels, or an array of them.",
      required: true,
    },
  },
  outports: { out: { type: "object", description: "A frame for each region, clipped to the image." } },
  awaitAllInports: true,
  config: CONFIG,
  async run({ image, region }, ctx) {
    const frame = readFrame(image);
    const regions = [region].flat().map((each) => parse(REGION, each, "a region"));
    const places = regions.map((each) => pixelsOf(grown(each, ctx.config), frame));
    const bytes = places.reduce((sum, place) => sum + area(place) * CHANNELS[frame.format], 0);
    if (bytes > MOST_BYTES)
      throw new Error(`the ${places.length} crops are over the limit of 512 MiB in all`);
    for (const place of places) await ctx.send("out", cut(frame, place));
  },
});
