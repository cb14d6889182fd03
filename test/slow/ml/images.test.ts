import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { floats, floatsIn, frameOf, once, pipeline, pixelAt, run } from "../../support/ml.js";
import { failure } from "../../support/tools.js";

const refusal = (text) => failure("ACTOR_FAILED", text);
const coordinates = frameOf(200, 100, (x, y) => [x, y, 255]);
const side = (max) => fc.integer({ min: 1, max });

describe("tpl_ml_letterbox", () => {
  it("pads about the middle, opaquely, and passes other keys on", async () => {
    const frame = { ...frameOf(4, 2, () => [9, 8, 7, 6]), timestampUs: 40, camera: "door" };
    const out = await once("letterbox", frame, { width: 2, height: 3, fill: 114 });
    expect([0, 1, 2].map((y) => pixelAt(out, 1, y))).toEqual([
      [114, 114, 114, 255],
      [9, 8, 7, 6],
      [114, 114, 114, 255],
    ]);
    const sourceView = { x: 0, y: -2, width: 4, height: 6, frameWidth: 4, frameHeight: 2 };
    expect(out).toMatchObject({ width: 2, height: 3, timestampUs: 40, camera: "door", sourceView });
  });

  it("interpolates as it enlarges, and averages fine detail as it shrinks", async () => {
    const step = frameOf(2, 1, (x) => [x * 100]);
    const wide = await once("letterbox", step, { width: 4, height: 1, stretch: true });
    expect([...wide.data]).toEqual([0, 25, 75, 100]);
    const stripes = frameOf(80, 80, (x) => [x % 8 === 0 ? 240 : 0]);
    expect(pixelAt(await once("letterbox", stripes, { width: 10, height: 10 }), 5, 5)).toEqual([30]);
  });

  it("has a view that leads each pixel back to where it came from, and marks just the padding as outside", () =>
    fc.assert(
      fc.asyncProperty(
        side(250),
        side(250),
        side(40),
        side(40),
        fc.boolean(),
        async (w, h, width, height, stretch) => {
          const frame = frameOf(w, h, (x, y) => [x, y, 255]);
          const out = await once("letterbox", frame, { width, height, stretch });
          const view = out.sourceView;
          const [across, down] = [view.width / width, view.height / height];
          const wrong = [];
          for (let at = 0; at < width * height; at++) {
            const [column, row] = [at % width, Math.floor(at / width)];
            const [x, y] = [view.x + (column + 0.5) * across, view.y + (row + 0.5) * down];
            const [fromX, fromY, mark] = pixelAt(out, column, row);
            const isInside = x > 0 && x < w && y > 0 && y < h;
            // At an edge the filter is one-sided, which moves its centre by a part of a new pixel.
            const isNear =
              Math.abs(fromX + 0.5 - x) <= 1 + across / 8 && Math.abs(fromY + 0.5 - y) <= 1 + down / 8;
            if (isInside ? mark !== 255 || !isNear : mark !== 0) wrong.push([column, row]);
          }
          expect(wrong).toEqual([]);
          const [shownWidth, shownHeight] = [w / across, h / down];
          const scale = Math.min(width / w, height / h);
          expect(Math.abs(shownWidth - (stretch ? width : w * scale))).toBeLessThan(1);
          expect(Math.abs(shownHeight - (stretch ? height : h * scale))).toBeLessThan(1);
        },
      ),
    ));

  it.each([
    [{ data: new Uint8Array(5) }, "a 200×100 rgb8 frame has 60000 bytes, but its data has 5"],
    [{ data: "AAAA" }, "data: expected Bytes"],
    [{ format: "yuv" }, 'format: expected one of "rgba8"'],
    [{ width: 0 }, "not an image frame: width"],
    [{ height: 1e9 }, "65535"],
  ])("fails only the tick of a frame with %j", async (change, text) => {
    const { out, failures } = await run("letterbox", [{ ...coordinates, ...change }, coordinates], {
      width: 2,
      height: 2,
    });
    expect([out.length, failures]).toEqual([1, [refusal(text)]]);
  });
});

describe("tpl_ml_crop", () => {
  const box = (x, y, width, height) => ({ x, y, width, height });
  const crop = (regions, config) =>
    run("crop", { image: regions.map(() => coordinates), region: regions }, config);
  const placeOf = (frame) => [...pixelAt(frame, 0, 0).slice(0, 2), frame.width, frame.height];

  it("cuts out one region or many, in whole pixels inside the frame", async () => {
    const many = [box(-5, 90, 10, 50), box(199.8, 3.2, 0.1, 0.1), box(-0.9, 0, 1, 1)];
    const { out, failures } = await crop([{ ...box(10.4, 20.6, 30, 5), score: 1 }, [], many]);
    expect(failures).toEqual([]);
    expect(out.map(placeOf)).toEqual([
      [10, 21, 30, 5],
      [0, 90, 5, 10],
      [199, 3, 1, 1],
      [0, 0, 1, 1],
    ]);
    expect(pixelAt(out[0], 29, 4)).toEqual([39, 25, 255]);
  });

  it("grows a region about its centre", async () => {
    const { out } = await crop([box(50, 40, 20, 10)], { scale: 2, square: true });
    expect(out.map(placeOf)).toEqual([[40, 25, 40, 40]]);
  });

  it("keeps the way back to the original through a letterbox, unless that is reset", async () => {
    const [cut] = (await crop([box(50, 40, 20, 10)])).out;
    const viewAfter = async (config) =>
      (await once("letterbox", cut, { width: 8, height: 8, ...config })).sourceView;
    expect(await viewAfter({})).toEqual({ ...box(50, 35, 20, 20), frameWidth: 200, frameHeight: 100 });
    expect(await viewAfter({ resetSource: true })).toEqual({
      ...box(0, -5, 20, 20),
      frameWidth: 20,
      frameHeight: 10,
    });
  });

  it.each([
    ["has no pixels in the 200×100 frame", [box(0, 0, 1, 1), box(200, 0, 5, 5)]],
    ["not a region: width", box(0, 0, -1, 1)],
    ["not a region", "face"],
    ["over the limit of 512 MiB", Array(9000).fill(box(0, 0, 200, 100))],
  ])("sends nothing for what %s", async (text, region) => {
    expect(await crop([region])).toMatchObject({ out: [], failures: [refusal(text)] });
  });
});

describe("tensors", () => {
  const two = frameOf(2, 1, (x) => (x === 0 ? [255, 0, 10, 1] : [20, 200, 30, 2]));

  it.each([
    [{}, [1, 1, 2, 3], [255, 0, 10, 20, 200, 30]],
    [{ layout: "nchw" }, [1, 3, 1, 2], [255, 20, 0, 200, 10, 30]],
    [{ channels: "bgr", dtype: "uint8" }, [1, 1, 2, 3], [10, 0, 255, 30, 200, 20]],
    [{ channels: "gray", dtype: "int32" }, [1, 1, 2, 1], [77, 127]],
  ])("are made from an image with %j", async (config, shape, values) => {
    const tensor = await once("image_to_tensor", { ...two, timestampUs: 7 }, config);
    expect(tensor).toMatchObject({ dtype: config.dtype ?? "float32", shape, timestampUs: 7 });
    expect(await once("tensor_to_array", tensor)).toEqual(values);
  });

  it("have a grey image in every channel", async () => {
    expect(
      floatsIn(
        await once(
          "image_to_tensor",
          frameOf(2, 1, (x) => [x + 5]),
        ),
      ),
    ).toEqual([5, 5, 5, 6, 6, 6]);
  });

  it.each([
    ["nhwc", -1, [126.5, -1, 0.5, 9, 49, 3]],
    ["nchw", 1, [126.5, 9, -1, 49, 0.5, 3]],
    ["nchw", -3, [126.5, 9, -1, 49, 0.5, 3]],
  ])("are normalised by channel in %s, on axis %i", async (layout, axis, values) => {
    const steps = [
      ["image_to_tensor", { layout, dtype: "uint8" }],
      ["normalize", { scale: 0.5, mean: [1, 2, 3], std: [1, 2, 4], axis }],
    ];
    expect((await pipeline(steps, [two])).map(floatsIn)).toEqual([values]);
  });

  it.each([
    [floats([2], [1, 2]), "mean has 3 numbers, which do not fit axis -1 of shape [2]"],
    [floats([3], new Uint8Array(3)), "float32 [3] has 12 bytes, but its data has 3"],
    [floats([3], [1, "2", 3]), "element 1 of the tensor's data is not a value of type float32"],
    [{ dtype: "uint8", shape: [3], data: [1, 2, 256] }, "element 2"],
    [{ dtype: "int64", shape: [3], data: [0.5, 2, 3] }, "element 0"],
    [floats([1e6, 1e6], []), "over the limit of 67108864 elements"],
    [{ width: 1 }, "not a tensor: dtype"],
  ])("are refused as %j", async (tensor, text) => {
    expect((await run("normalize", [tensor], { mean: [1, 2, 3] })).failures).toEqual([refusal(text)]);
  });

  it("are picked from a set by name", async () => {
    const set = { tensors: { a: floats([1], [1]), b: floats([], [2]) } };
    expect(await once("tensor_to_array", set, { name: "b" })).toEqual([2]);
    expect((await run("tensor_to_array", [set])).failures).toEqual([refusal('tensors: "a", "b"')]);
  });
});
