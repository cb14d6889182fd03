import { defineActor } from "reflow-ts";
import { type Detection, MOST_DETECTIONS } from "../packets/detection.js";
import { elementsOf } from "../packets/dtypes.js";
import { parse } from "../packets/parse.js";
import { area, intersection } from "../packets/region.js";
import { formatShape } from "../packets/shape.js";
import {
  pointInSource,
  regionInSource,
  SOURCE_VIEW,
  type SourceView,
  wholeView,
} from "../packets/source-view.js";
import { readTensorSet, type TensorSet, tensorNamed } from "../packets/tensor-set.js";
import { type Anchor, anchorsOf } from "./anchors.js";
import { DECODE_CONFIG, type DecodeConfig } from "./decode-config.js";
import { bestClass, decodeBox, type Row } from "./ssd.js";

/** A tensor with a row for each anchor. */
interface Table {
  readonly columns: number;
  row(index: number): Row;
}

function tableOf(set: TensorSet, name: string, anchors: number): Table {
  const tensor = tensorNamed(set, name);
  const elements = elementsOf(tensor);
  if (!(elements instanceof Float32Array || elements instanceof Float64Array))
    throw new Error(`tensor "${name}" is ${tensor.dtype}, and only floats can be decoded`);
  const columns = tensor.shape.at(-1) ?? 0;
  if (tensor.shape.at(-2) !== anchors || elements.length !== anchors * columns || columns === 0) {
    throw new Error(
      `tensor "${name}" has shape ${formatShape(tensor.shape)}, but the config's ${anchors} anchors need [1, ${anchors}, …]`,
    );
  }
  return { columns, row: (index) => elements.subarray(index * columns, (index + 1) * columns) };
}

function checkColumns(boxes: Table, scores: Table, config: DecodeConfig): void {
  if (boxes.columns < 4 || boxes.columns % 2 !== 0)
    throw new Error(
      `tensor "${config.boxes}" has ${boxes.columns} numbers a box, not 4 and then 2 a keypoint`,
    );
  const classes = `tensor "${config.scores}" has ${scores.columns} classes`;
  if (config.labels && config.labels.length !== scores.columns)
    throw new Error(`${classes}, but there are ${config.labels.length} labels`);
  if (config.background !== undefined && config.background >= scores.columns)
    throw new Error(`${classes}, so the background cannot be class ${config.background}`);
}

function decode(
  set: TensorSet,
  view: SourceView,
  anchors: readonly Anchor[],
  config: DecodeConfig,
): Detection[] {
  const boxes = tableOf(set, config.boxes, anchors.length);
  const scores = tableOf(set, config.scores, anchors.length);
  checkColumns(boxes, scores, config);
  const frame = { x: 0, y: 0, width: view.frameWidth, height: view.frameHeight };
  const detections: Detection[] = [];
  for (const [at, anchor] of anchors.entries()) {
    if (scores.row(at).some(Number.isNaN)) throw new Error(`tensor "${config.scores}" has NaN in row ${at}`);
    const { index, score } = bestClass(scores.row(at), config);
    if (index < 0 || !(score >= config.minScore)) continue;
    if (!boxes.row(at).every(Number.isFinite))
      throw new Error(`tensor "${config.boxes}" has NaN or infinity in row ${at}`);
    const { box, keypoints } = decodeBox(boxes.row(at), anchor, config);
    const visible = intersection(regionInSource(view, config, box), frame);
    if (!(area(visible) > 0)) continue;
    if (detections.length === MOST_DETECTIONS)
      throw new Error(`there are more than the limit of ${MOST_DETECTIONS} detections; raise minScore`);
    detections.push({
      ...visible,
      score,
      label: config.labels?.[index] ?? String(index),
      ...(keypoints.length > 0 && {
        keypoints: keypoints.map((point) => pointInSource(view, config, point)),
      }),
    });
  }
  return detections;
}

export const decodeDetections = defineActor({
  id: "tpl_ml_decode_detections",
  description: "Turns the outputs of a detector with SSD anchors into boxes in the original frame's pixels.",
  inports: {
    in: { type: "object", description: "`{ tensors }`, from tpl_ml_run_inference.", required: true },
  },
  outports: {
    out: {
      type: "object[]",
      description: "The detections, clipped to the frame. They overlap until tpl_ml_nms.",
    },
  },
  config: DECODE_CONFIG,
  state: anchorsOf,
  // The anchors follow from the config, so there is nothing to hand over.
  snapshot: () => undefined,
  run(values, { config, state: anchors }) {
    const set = readTensorSet(values.in);
    const view = parse(SOURCE_VIEW, set.others.sourceView ?? wholeView(config), "a sourceView");
    return { out: decode(set, view, anchors, config) };
  },
});
