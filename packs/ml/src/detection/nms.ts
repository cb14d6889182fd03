import { defineActor } from "reflow-ts";
import { z } from "zod";
import { type Detection, readDetections } from "../packets/detection.js";
import { intersectionOverUnion } from "../packets/region.js";

const CONFIG = z.strictObject({
  maxOverlap: z
    .number()
    .min(0)
    .max(1)
    .default(0.3)
    .describe("A box is suppressed if its intersection over union with a better one is above this."),
  maxDetections: z.int().min(1).max(1000).default(100).describe("How many to keep at most."),
  perLabel: z.boolean().default(true).describe("Lets only boxes of the same label suppress each other."),
  blend: z
    .boolean()
    .default(false)
    .describe("Moves each kept box to the mean of itself and those that it suppresses, weighted by score."),
});

/** A detection that is kept, and then those that it suppresses. */
type Cluster = [Detection, ...Detection[]];

function clustersOf(detections: readonly Detection[], config: z.output<typeof CONFIG>): Cluster[] {
  const suppresses = (better: Detection, other: Detection): boolean =>
    (!config.perLabel || better.label === other.label) &&
    intersectionOverUnion(better, other) > config.maxOverlap;
  const clusters: Cluster[] = [];
  for (const detection of detections.toSorted((a, b) => b.score - a.score)) {
    const cluster = clusters.find(([best]) => suppresses(best, detection));
    if (cluster) cluster.push(detection);
    else if (clusters.length < config.maxDetections) clusters.push([detection]);
  }
  return clusters;
}

function blended(cluster: Cluster): Detection {
  const [best] = cluster;
  if (cluster.length === 1 || best.score === 0) return best;
  const total = cluster.reduce((sum, { score }) => sum + score, 0);
  const mean = (pick: (detection: Detection) => number): number =>
    cluster.reduce((sum, detection) => sum + pick(detection) * (detection.score / total), 0);
  const keypoints = best.keypoints?.map((point, index) => ({
    ...point,
    x: mean((each) => (each.keypoints?.[index] ?? point).x),
    y: mean((each) => (each.keypoints?.[index] ?? point).y),
  }));
  return {
    ...best,
    x: mean(({ x }) => x),
    y: mean(({ y }) => y),
    width: mean(({ width }) => width),
    height: mean(({ height }) => height),
    ...(keypoints && { keypoints }),
  };
}

export const nms = defineActor({
  id: "tpl_ml_nms",
  description: "Non-maximum suppression: of boxes that overlap, keeps the one with the best score.",
  inports: { in: { type: "object[]", description: "The detections of one frame.", required: true } },
  outports: { out: { type: "object[]", description: "Those that are kept, best first." } },
  config: CONFIG,
  run(values, { config }) {
    const clusters = clustersOf(readDetections(values.in), config);
    return { out: clusters.map((cluster) => (config.blend ? blended(cluster) : cluster[0])) };
  },
});
