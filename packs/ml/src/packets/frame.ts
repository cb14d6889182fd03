import { z } from "zod";
import { parse } from "./parse.js";
import { SOURCE_VIEW } from "./source-view.js";

export const CHANNELS = { rgba8: 4, rgb8: 3, gray8: 1 } as const;

const SIDE = z.int().min(1).max(65_535);

const FRAME = z.looseObject({
  width: SIDE,
  height: SIDE,
  format: z.enum(["rgba8", "rgb8", "gray8"]),
  data: z.custom<Uint8Array>((value) => value instanceof Uint8Array, "expected Bytes"),
  sourceView: SOURCE_VIEW.optional(),
});

export type Frame = z.output<typeof FRAME>;

export const FRAME_PORT = {
  type: "object",
  description: "An image frame: `{ width, height, format, data }`.",
  required: true,
} as const;

export function readFrame(packet: unknown): Frame {
  const frame = parse(FRAME, packet, "an image frame");
  const { width, height, format, data } = frame;
  const size = width * height * CHANNELS[format];
  if (data.length !== size)
    throw new Error(
      `a ${width}×${height} ${format} frame has ${size} bytes, but its data has ${data.length}`,
    );
  return frame;
}
