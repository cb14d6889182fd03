import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Graph, runGraph } from "reflow-ts";
import { expect } from "vitest";
import { loadAlone, runNode } from "./packs.js";
import { fromRoot } from "./tools.js";

export const ML_PACK = fromRoot("build/packs/reflow.pack.ml-0.1.0.rflpack");
export const PORTRAIT = fromRoot("examples/face-detection/astronaut.jpg");

/** The face in the portrait and its eyes, as MediaPipe 0.10.14 for Python finds them with the same model. */
export const FACE = { x: 176.5, y: 82.4, width: 96.1, height: 96.1 };
export const EYES = [
  { x: 202, y: 105 },
  { x: 246, y: 109 },
];

export const requireOfPack = createRequire(fromRoot("packs/ml/package.json"));

export const { registry } = await loadAlone(ML_PACK);

export const run = (template, packets, config, policy) =>
  runNode(registry, `tpl_ml_${template}`, Array.isArray(packets) ? { in: packets } : packets, {
    config,
    policy,
  });

/** What one packet gives. */
export async function once(template, packet, config) {
  const { out, failures } = await run(template, [packet], config);
  expect(failures).toEqual([]);
  return out[0];
}

/** Sends packets through `[template, config]` pairs. */
export async function pipeline(steps, packets, options = {}) {
  const graph = new Graph();
  for (const [index, [template, config = {}]] of steps.entries()) {
    graph.addNode(`n${index}`, `tpl_ml_${template}`, { config });
    if (index > 0) graph.addConnection(`n${index - 1}`, "out", `n${index}`, "in");
  }
  graph.addInport("in", "n0", "in").addOutport("out", `n${steps.length - 1}`, "out");
  return (await runGraph(graph, { in: packets }, { registry, ...options })).out;
}

/** `pixel(x, y)` gives the channels. */
export function frameOf(width, height, pixel) {
  const channels = pixel(0, 0).length;
  const data = new Uint8Array(width * height * channels);
  for (let at = 0; at < width * height; at++)
    data.set(pixel(at % width, Math.floor(at / width)), at * channels);
  return { width, height, format: { 1: "gray8", 3: "rgb8", 4: "rgba8" }[channels], data, timestampUs: null };
}

export function pixelAt({ width, height, data }, x, y) {
  const channels = data.length / (width * height);
  const start = (y * width + x) * channels;
  return [...data.subarray(start, start + channels)];
}

export function readJpeg(path) {
  const { width, height, data } = requireOfPack("jpeg-js").decode(readFileSync(path), { useTArray: true });
  return { width, height, format: "rgba8", data, timestampUs: null };
}

export const floats = (shape, data) => ({ dtype: "float32", shape, data });
export const floatsIn = ({ data }) => [...new Float32Array(new Uint8Array(data).buffer)];

/** Intersection over union. */
export function overlap(a, b) {
  const along = (at, size) =>
    Math.max(0, Math.min(a[at] + a[size], b[at] + b[size]) - Math.max(a[at], b[at]));
  const shared = along("x", "width") * along("y", "height");
  return shared && shared / (a.width * a.height + b.width * b.height - shared);
}
