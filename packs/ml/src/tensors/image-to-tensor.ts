import { defineActor } from "reflow-ts";
import { z } from "zod";
import { ARRAYS, bytesOf } from "../packets/dtypes.js";
import { CHANNELS, FRAME_PORT, readFrame } from "../packets/frame.js";
import { countElements } from "../packets/shape.js";
import { wholeView } from "../packets/source-view.js";

/** For each channel of the tensor, its shares of red, green and blue. Grey is the luma of ITU-R BT.601. */
const MIXES = {
  rgb: [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ],
  bgr: [
    [0, 0, 1],
    [0, 1, 0],
    [1, 0, 0],
  ],
  gray: [[0.299, 0.587, 0.114]],
} as const;

export const imageToTensor = defineActor({
  id: "tpl_ml_image_to_tensor",
  description: "Turns an image into a batch of one, with values from 0 to 255. Alpha is dropped.",
  inports: { in: FRAME_PORT },
  outports: { out: { type: "object", description: "The tensor, with the frame's other keys." } },
  config: z.strictObject({
    layout: z
      .enum(["nhwc", "nchw"])
      .default("nhwc")
      .describe("The shape: [1, height, width, channels], or [1, channels, height, width]."),
    channels: z.enum(["rgb", "bgr", "gray"]).default("rgb").describe("The channels, in their order."),
    dtype: z.enum(["float32", "uint8", "int32"]).default("float32").describe("The type of the elements."),
  }),
  run(values, { config: { layout, channels, dtype } }) {
    const { width, height, format, data, ...others } = readFrame(values.in);
    const mixes = MIXES[channels];
    const shape = layout === "nhwc" ? [1, height, width, mixes.length] : [1, mixes.length, height, width];
    const elements = new ARRAYS[dtype](countElements(shape));
    const [pixelStep, channelStep] = layout === "nhwc" ? [mixes.length, 1] : [1, width * height];
    const pixelBytes = CHANNELS[format];
    const nextColor = format === "gray8" ? 0 : 1;
    for (const [channel, [red, green, blue]] of mixes.entries()) {
      for (
        let from = 0, to = channel * channelStep;
        from < data.length;
        from += pixelBytes, to += pixelStep
      ) {
        elements[to] = Math.round(
          red * (data[from] as number) +
            green * (data[from + nextColor] as number) +
            blue * (data[from + 2 * nextColor] as number),
        );
      }
    }
    const sourceView = others.sourceView ?? wholeView({ width, height });
    return { out: { ...others, sourceView, dtype, shape, data: bytesOf(elements) } };
  },
});
