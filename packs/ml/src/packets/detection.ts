import { z } from "zod";
import { parse } from "./parse.js";
import { REGION } from "./region.js";

export const MOST_DETECTIONS = 100_000;

const DETECTION = REGION.extend({
  score: z.number().nonnegative(),
  label: z.string(),
  keypoints: z.array(z.looseObject({ x: z.number(), y: z.number() })).optional(),
});
const DETECTIONS = z.array(DETECTION);

export type Detection = z.output<typeof DETECTION>;

export function readDetections(packet: readonly unknown[]): Detection[] {
  if (packet.length > MOST_DETECTIONS)
    throw new Error(`there are ${packet.length} detections, and the limit is ${MOST_DETECTIONS}`);
  return parse(DETECTIONS, packet, "an array of detections");
}
