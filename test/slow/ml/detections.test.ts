import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { floats, once, overlap, run } from "../../support/ml.js";
import { failure } from "../../support/tools.js";

const near = (fields) =>
  Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, expect.closeTo(value, 4)]));

describe("tpl_ml_nms", () => {
  const upTo = (max) => fc.integer({ min: 0, max });
  const detections = fc
    .array(
      fc.record({
        x: upTo(12),
        y: upTo(12),
        width: upTo(20),
        height: upTo(20),
        score: upTo(20).map((twentieths) => twentieths / 20),
        label: fc.constantFrom("cat", "dog"),
      }),
      { maxLength: 30, size: "max" },
    )
    .map((list) => list.map((detection, id) => ({ ...detection, id })));
  const configs = fc.record({ maxOverlap: upTo(10).map((tenths) => tenths / 10), perLabel: fc.boolean() });

  it("keeps, best first, exactly the boxes that no better kept box overlaps", () =>
    fc.assert(
      fc.asyncProperty(detections, configs, async (given, config) => {
        const kept = await once("nms", given, config);
        const isBetter = (a, b) => a.score > b.score || (a.score === b.score && a.id < b.id);
        const beats = (a, b) =>
          isBetter(a, b) && (!config.perLabel || a.label === b.label) && overlap(a, b) > config.maxOverlap;
        const unbeaten = given.filter((each) => !kept.some((other) => beats(other, each)));
        expect(kept).toEqual(unbeaten.sort((a, b) => b.score - a.score));
        expect(await once("nms", given, { ...config, maxDetections: 3 })).toEqual(kept.slice(0, 3));
      }),
    ));

  it("blends a box and its keypoints with those that it suppresses", async () => {
    const at = (x, score) => ({
      x,
      y: 0,
      width: 20 + x,
      height: 20,
      score,
      label: "a",
      keypoints: [{ x, y: 1 }],
    });
    const out = await once("nms", [at(4, 0.25), at(90, 0.5), at(0, 0.75)], { blend: true });
    expect(out).toEqual([at(1, 0.75), at(90, 0.5)]);
  });

  it("names the detection that is wrong", async () => {
    const good = { x: 0, y: 0, width: 1, height: 1, score: 1, label: "a" };
    const { failures } = await run("nms", [[good, { ...good, score: Number.NaN }]]);
    expect(failures).toEqual([failure("ACTOR_FAILED", "1.score")]);
  });
});

describe("tpl_ml_decode_detections", () => {
  // Four anchors, at (10, 10), (30, 10), (10, 30) and (30, 30).
  const GRID = { boxes: "b", scores: "s", width: 40, height: 40, layers: [{ stride: 20, anchors: 1 }] };
  const table = (rows) => floats([1, rows.length, rows[0].length], rows.flat());
  const outputs = (boxes, scores) => ({ tensors: { b: table(boxes), s: table(scores) } });
  const BOXES = Array(4).fill([1, 2, 8, 4, -3, 3]);
  const SECOND = [[-9], [Math.log(3)], [-9], [-9]];

  it("places boxes and keypoints about their anchors", async () => {
    expect(await once("decode_detections", outputs(BOXES, SECOND), GRID)).toEqual([
      {
        ...near({ x: 27, y: 10, width: 8, height: 4, score: 0.75 }),
        label: "0",
        keypoints: [{ x: 27, y: 13 }],
      },
    ]);
  });

  it("gives them in the original frame, clipped to it, and drops those in the padding", async () => {
    const sourceView = { x: 0, y: -110, width: 400, height: 400, frameWidth: 400, frameHeight: 150 };
    const packet = { ...outputs(BOXES, [[-9], [9], [9], [9]]), sourceView };
    expect(await once("decode_detections", packet, GRID)).toMatchObject([
      { x: 270, y: 0, width: 80, height: 30, keypoints: [{ x: 270, y: 20 }] },
    ]);
  });

  it("decodes sized anchors with variances, softmax and a background", async () => {
    const { layers: _, ...names } = GRID;
    const config = {
      ...names,
      width: 200,
      height: 100,
      anchors: [[0.5, 0.5, 0.2, 0.4]],
      order: "yx",
      variances: [0.1, 0.2],
      activation: "softmax",
      labels: ["nothing", "cat", "dog"],
      background: 0,
      minScore: 0.25,
    };
    const packet = outputs([[-1, 2, 0, 5 * Math.log(2)]], [[6, 1, 3].map((odds) => 800 + Math.log(odds))]);
    expect(await once("decode_detections", packet, config)).toEqual([
      { ...near({ x: 68, y: 26, width: 80, height: 40, score: 0.3 }), label: "dog" },
    ]);
  });

  it.each([
    ["has shape [1, 3, 6], but the config's 4 anchors", outputs(BOXES.slice(1), SECOND), {}],
    ["has 3 numbers a box", outputs(Array(4).fill([1, 2, 3]), SECOND), {}],
    ['no tensor "c"; it has "b", "s"', outputs(BOXES, SECOND), { scores: "c" }],
    ["but there are 2 labels", outputs(BOXES, SECOND), { labels: ["a", "b"] }],
    ["NaN in row 0", outputs(BOXES, Array(4).fill([Number.NaN])), {}],
  ])("fails a tick with: %s", async (text, packet, change) => {
    const { failures } = await run("decode_detections", [packet], { ...GRID, ...change });
    expect(failures).toEqual([failure("ACTOR_FAILED", text)]);
  });

  it.each([
    ["either layers or anchors", { anchors: [[0, 0, 1, 1]] }],
    ["limit of 1000000 anchors", { width: 4096, height: 4096, layers: [{ stride: 1, anchors: 64 }] }],
  ])("does not start with: %s", (text, change) =>
    expect(run("decode_detections", [], { ...GRID, ...change })).rejects.toThrow(text),
  );
});
