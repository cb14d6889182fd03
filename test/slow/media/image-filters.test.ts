import { describe, expect, it } from "vitest";
import { frameOf, inSharp, picture, pixelAt, shapeOf } from "./pictures.js";
import { difference, run, saying, TARGETS, through } from "./support.js";

/** Compares an actor with sharp, on a gray picture, a coloured one and one with alpha. */
async function expectLikeSharp(template, config, change, { most, mean = most }) {
  for (const channels of [1, 3, 4]) {
    const frame = await through(template, config, picture(channels));
    const expected = await frameOf(change(inSharp(picture(channels))));
    expect(shapeOf(frame)).toEqual(shapeOf(expected));
    const found = difference(frame.data, expected.data);
    expect(found.most, `${channels} channels`).toBeLessThanOrEqual(most);
    expect(found.mean, `${channels} channels`).toBeLessThanOrEqual(mean);
  }
}

describe.runIf(TARGETS.length > 0)("the image filters", () => {
  it.each([
    ["lanczos3", "lanczos3"],
    ["bicubic", "cubic"],
    ["bilinear", "linear"],
  ])("scale down with %s as sharp does", (filter, kernel) => {
    const size = { width: 40, height: 30, fit: "fill" };
    const change = (image) => image.resize({ ...size, kernel });
    return expectLikeSharp("tpl_image_resize", { ...size, filter }, change, { most: 5, mean: 1 });
  });

  it("scale up with nearest as sharp does", () => {
    const change = (image) => image.resize({ width: 291, kernel: "nearest" });
    return expectLikeSharp("tpl_image_resize", { width: 291, filter: "nearest" }, change, { most: 2 });
  });

  it("cover with the middle of the picture as sharp does", () => {
    const size = { width: 31, height: 61, fit: "cover" };
    return expectLikeSharp("tpl_image_resize", size, (image) => image.resize(size), { most: 2 });
  });

  it.each([
    [{ width: 50 }, [50, 25]],
    [{ height: 100, fit: "cover" }, [200, 100]],
    [{ width: 30, height: 30 }, [30, 15]],
    [{ width: 300, height: 10 }, [20, 10]],
    [{ width: 1 }, [1, 1]],
    [{ width: 300, height: 300, enlarge: false }, [100, 50]],
    [{ width: 300, height: 20, fit: "fill", enlarge: false }, [100, 20]],
    [{ width: 80, height: 80, fit: "cover" }, [80, 80]],
    [{ width: 80, height: 80, fit: "cover", enlarge: false }, [50, 50]],
  ])("resize 100 x 50 with %j to %j", async (config, size) => {
    const { width, height } = await through("tpl_image_resize", config, picture(3, 100, 50));
    expect([width, height]).toEqual(size);
  });

  it("refuse a size that is missing or absurd", async () => {
    await expect(run("tpl_image_resize", {}, [])).rejects.toThrow("set width, height or both");
    const [wide, tall] = [picture(1, 60_000, 1), picture(1, 1, 60_000)];
    expect((await run("tpl_image_resize", { width: 2 }, [tall])).errors).toEqual(
      saying("2 x 120000 is too large"),
    );
    const config = { width: 1, height: 60_000, fit: "fill" };
    expect((await run("tpl_image_resize", config, [wide])).errors).toEqual(saying("changes too much"));
  });

  it.each([
    ["tpl_image_resize", { width: 1 }],
    ["tpl_image_blur", { sigma: 50 }],
  ])("keep a hidden colour from bleeding, in %s", async (template, config) => {
    const frame = { ...picture(4, 2, 1), data: Uint8Array.of(255, 0, 0, 0, 0, 0, 255, 255) };
    expect(pixelAt(await through(template, config, frame), 0, 0)).toEqual([
      0,
      0,
      255,
      expect.closeTo(128, -1),
    ]);
  });

  it.each([0.8, 3, 40])("blur by %d as sharp does", (sigma) => {
    const change = (image) => image.blur({ sigma, precision: "float", minAmplitude: 0.01 });
    return expectLikeSharp("tpl_image_blur", { sigma }, change, { most: 4, mean: 1.2 });
  });

  it("crop as sharp does, up to the edge", async () => {
    const change = (image) => image.extract({ left: 10, top: 50, width: 20, height: 11 });
    await expectLikeSharp("tpl_image_crop", { x: 10, y: 50, width: 20, height: 99 }, change, { most: 0 });
    expect((await run("tpl_image_crop", { x: 97 }, [picture(3)])).errors).toEqual(
      saying("begins at 97, 0, outside the picture of 97 x 61"),
    );
  });

  it("change brightness and contrast as sharp does", () => {
    const config = { brightness: 1.2, contrast: 1.5 };
    return expectLikeSharp("tpl_brightness_contrast", config, (image) => image.linear(1.8, -63.75), {
      most: 1,
    });
  });

  it("remove colour as sharp does with the same weights", async () => {
    const weights = Array(3).fill([0.299, 0.587, 0.114]);
    for (const [channels, keep] of [
      [3, (image) => image.extractChannel(0)],
      [4, (image) => image],
    ]) {
      const frame = await through("tpl_grayscale_filter", {}, picture(channels));
      const expected = await frameOf(keep(inSharp(picture(channels)).recomb(weights)));
      expect(shapeOf(frame)).toEqual(shapeOf(expected));
      expect(difference(frame.data, expected.data).most).toBeLessThanOrEqual(1);
    }
  });

  it.each([
    ["tpl_image_resize", { width: 2 }],
    ["tpl_image_crop", { x: 1 }],
    ["tpl_image_blur", {}],
    ["tpl_grayscale_filter", {}],
    ["tpl_brightness_contrast", {}],
  ])("pass on a frame's other keys, in %s", async (template, config) => {
    const others = { name: "é", timestampUs: 2 ** 40, none: null, exif: { raw: Uint8Array.of(1), f: [2.8] } };
    expect(await through(template, config, { ...picture(3, 4, 4), ...others })).toMatchObject(others);
  });
});

describe.runIf(TARGETS.length > 0)("tpl_image_draw_boxes", () => {
  const blank = (channels) => ({ ...picture(channels, 120, 60), data: new Uint8Array(120 * 60 * channels) });
  const BOX = { x: 10.2, y: 19.8, width: 30, height: 25, score: 0.9, label: "face" };
  const draw = (config, image, ...detections) =>
    run("tpl_image_draw_boxes", config, { image: detections.map(() => image), detections });

  it.each([1, 3, 4])("draws a box on %i channels as an SVG renderer does", async (channels) => {
    const line =
      '<rect x="11.5" y="21.5" width="27" height="22" fill="none" stroke="#ff8001" stroke-width="3"/>';
    const input = Buffer.from(
      `<svg xmlns="http://www.w3.org/2000/svg" width="120" height="60">${line}</svg>`,
    );
    const drawn = inSharp(blank(Math.max(3, channels))).composite([{ input }]);
    const expected = await frameOf(channels === 4 ? drawn : drawn.removeAlpha());
    const { out } = await draw({ color: "#ff8001", thickness: 3, labels: false }, blank(channels), [BOX]);
    expect(difference(out[0].data, expected.data).most).toBe(0);
  });

  it("writes the label above the box, and marks keypoints", async () => {
    const { out } = await draw({}, blank(3), [
      { ...BOX, label: "L", score: null, keypoints: [{ x: 25, y: 30 }] },
    ]);
    const art = (left, top, width, height) =>
      Array.from({ length: height }, (_, y) =>
        Array.from({ length: width }, (_, x) => (pixelAt(out[0], left + x, top + y)[1] ? "#" : ".")).join(""),
      );
    expect(art(23, 28, 5, 5)).toEqual(["..#..", ".###.", "#####", ".###.", "..#.."]);
    expect(art(10, 10, 11, 9)).toEqual([
      "##########.",
      "#....#####.",
      "##..######.",
      "##..######.",
      "##..######.",
      "##..###.##.",
      "##..##..##.",
      "#.......##.",
      "##########.",
    ]);
  });

  it("leaves a frame as it is when no box is on it", async () => {
    const image = { ...picture(3), name: "a" };
    const outside = [{ x: -1e300 }, { y: 1e300 }, { width: -5 }, { x: 97 }].map((change) => ({
      ...BOX,
      ...change,
    }));
    expect(await draw({}, image, [], outside)).toEqual({ out: [image, image], errors: [] });
  });

  it("says which detection is wrong, and goes on", async () => {
    const { out, errors } = await draw({}, blank(3), [BOX, { x: 1 }], [{ ...BOX, x: -5, width: 1e12 }]);
    expect(errors).toEqual(saying("detection 2: missing field `y`"));
    expect([pixelAt(out[0], 119, 20), pixelAt(out[0], 119, 30)]).toEqual([
      [0, 255, 0],
      [0, 0, 0],
    ]);
  });
});
