import { defineActor } from "reflow-ts";
import { z } from "zod";
import { CHANNELS, FRAME_PORT, type Frame, readFrame } from "../packets/frame.js";
import type { Region, Size } from "../packets/region.js";
import { viewOf, wholeView } from "../packets/source-view.js";
import { resampleInto } from "./resample.js";

const SIDE = z.int().min(1).max(4096);

/** The largest place of the image's proportions, in whole pixels, in the middle of the canvas. */
function fit(image: Size, canvas: Size): Region {
  const scale = Math.min(canvas.width / image.width, canvas.height / image.height);
  const width = Math.max(1, Math.round(image.width * scale));
  const height = Math.max(1, Math.round(image.height * scale));
  const x = Math.floor((canvas.width - width) / 2);
  const y = Math.floor((canvas.height - height) / 2);
  return { x, y, width, height };
}

/** The whole canvas, in the pixels of the image that has this place on it. */
function canvasAround(image: Size, place: Region, canvas: Size): Region {
  const across = image.width / place.width;
  const down = image.height / place.height;
  return {
    x: 0 - place.x * across,
    y: 0 - place.y * down,
    width: canvas.width * across,
    height: canvas.height * down,
  };
}

function blankPixels({ width, height }: Size, format: Frame["format"], grey: number): Uint8Array {
  const data = new Uint8Array(width * height * CHANNELS[format]).fill(grey);
  if (format === "rgba8") for (let alpha = 3; alpha < data.length; alpha += 4) data[alpha] = 255;
  return data;
}

export const letterbox = defineActor({
  id: "tpl_ml_letterbox",
  description: "Scales an image to a model's size, and pads it to keep its proportions.",
  inports: { in: FRAME_PORT },
  outports: {
    out: {
      type: "object",
      description: "The new frame. Its `sourceView` leads back to the original's pixels.",
    },
  },
  config: z.strictObject({
    width: SIDE.describe("The new width, in pixels."),
    height: SIDE.describe("The new height, in pixels."),
    fill: z.int().min(0).max(255).default(0).describe("The padding's grey, from 0 for black to 255."),
    stretch: z.boolean().default(false).describe("Fills the whole size, with no padding."),
    resetSource: z
      .boolean()
      .default(false)
      .describe("Takes the incoming frame as the original, even if it was cut from another."),
  }),
  run(values, { config }) {
    const frame = readFrame(values.in);
    if (config.resetSource) frame.sourceView = wholeView(frame);
    const canvas = { width: config.width, height: config.height };
    const place = config.stretch ? { x: 0, y: 0, ...canvas } : fit(frame, canvas);
    const out: Frame = {
      ...frame,
      ...canvas,
      data: blankPixels(canvas, frame.format, config.fill),
      sourceView: viewOf(frame, canvasAround(frame, place, canvas)),
    };
    resampleInto(frame, out, place);
    return { out };
  },
});
