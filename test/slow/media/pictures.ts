import { tool } from "./support.js";

export const sharp = tool("sharp");

const FORMATS = { 1: "gray8", 3: "rgb8", 4: "rgba8" };
const channelsOf = ({ data, width, height }) => data.length / width / height;

/** Waves with a hard-edged patch. No turn or mirror image of it is like it, nor one channel like another. */
export function picture(channels, width = 97, height = 61) {
  const data = new Uint8Array(width * height * channels).map((_, index) => {
    const [channel, pixel] = [index % channels, Math.floor(index / channels)];
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    const patch = x > width / 8 && x < width / 3 && y < height / 3 ? 60 : 0;
    const wave = Math.sin(x / (5 + 2 * channel) + channel) * Math.cos(y / (9 - channel));
    return channel === 3 ? 190 + 65 * wave : 100 + patch + 85 * wave;
  });
  return { width, height, format: FORMATS[channels], data, timestampUs: null };
}

export function inSharp(frame) {
  const channels = channelsOf(frame);
  const image = sharp(frame.data, { raw: { width: frame.width, height: frame.height, channels } });
  return channels === 1 ? image.toColourspace("b-w") : image;
}

export async function frameOf(image) {
  const { data, info } = await image.raw().toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, format: FORMATS[info.channels], data };
}

export const shapeOf = ({ width, height, format }) => ({ width, height, format });

export function pixelAt(frame, x, y) {
  const start = (y * frame.width + x) * channelsOf(frame);
  return [...frame.data.subarray(start, start + channelsOf(frame))];
}
