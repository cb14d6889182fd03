import { z } from "zod";

const SIDE = z.int().min(1).max(4096);

const LAYER = z.strictObject({
  stride: z.int().min(1).describe("The side of a cell, in the input's pixels."),
  anchors: z.int().min(1).max(64).describe("How many anchors each cell has."),
});

export const DECODE_CONFIG = z.strictObject({
  boxes: z.string().describe("The name of the tensor of boxes, of shape [1, anchors, 4 + 2 × keypoints]."),
  scores: z.string().describe("The name of the tensor of scores, of shape [1, anchors, classes]."),
  width: SIDE.describe("The width of the model's input, in pixels."),
  height: SIDE.describe("The height of the model's input, in pixels."),
  layers: z
    .array(LAYER)
    .min(1)
    .max(16)
    .optional()
    .describe("Grids of anchors that are each as large as the input. Give this or anchors."),
  anchors: z
    .array(z.array(z.number()).length(4))
    .min(1)
    .optional()
    .describe("Each anchor's centre x, centre y, width and height, as fractions of the input."),
  order: z.enum(["xy", "yx"]).default("xy").describe("Which comes first in each pair of a box's numbers."),
  variances: z
    .array(z.number().positive())
    .length(2)
    .optional()
    .describe(
      "Those of centre and size, such as [0.1, 0.2], if sizes are logarithms. Without it, boxes are in pixels.",
    ),
  activation: z
    .enum(["sigmoid", "softmax", "none"])
    .default("sigmoid")
    .describe("What turns the model's scores into probabilities."),
  labels: z
    .array(z.string())
    .optional()
    .describe("A name for each class. Without it, a label is its class's number."),
  background: z.int().min(0).optional().describe("The number of a class that is never reported."),
  minScore: z.number().min(0).max(1).default(0.5).describe("The lowest score to report."),
});

export type DecodeConfig = z.output<typeof DECODE_CONFIG>;
