import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { inspectPack } from "reflow-ts";
import { describe, expect, it } from "vitest";
import {
  EYES,
  FACE,
  frameOf,
  ML_PACK,
  overlap,
  PORTRAIT,
  pipeline,
  pixelAt,
  readJpeg,
  requireOfPack,
  run,
} from "../../support/ml.js";
import { binaryOf } from "../../support/packs.js";
import { serving, single } from "../../support/serving.js";
import { exec, fromRoot, scratch } from "../../support/tools.js";

const photo = readJpeg(PORTRAIT);

/** A grey canvas with the photo's top left corner at each of `corners`. */
function pasted(width, height, ...corners) {
  return frameOf(width, height, (x, y) => {
    const [left, top] =
      corners.find(([left, top]) => [x - left, y - top].every((at) => at >= 0 && at < 512)) ?? [];
    return left === undefined ? [90, 90, 90] : pixelAt(photo, x - left, y - top).slice(0, 3);
  });
}

const moved = (place, [left, top]) => ({ ...place, x: place.x + left, y: place.y + top });

function expectFace(found, corner = [0, 0]) {
  expect(found).toMatchObject({ label: "face", keypoints: { length: 6 } });
  expect(overlap(found, moved(FACE, corner))).toBeGreaterThan(0.7);
  for (const [index, eye] of EYES.map((each) => moved(each, corner)).entries()) {
    const { x, y } = found.keypoints[index];
    // The eyes are 44 pixels apart.
    expect(Math.hypot(x - eye.x, y - eye.y)).toBeLessThan(15);
  }
}

describe("tpl_ml_detect_faces", () => {
  it("finds the face in frames of any shape and format, and none in a blank one, with no permissions", async () => {
    const [cut] = (
      await run("crop", { image: [photo], region: [{ x: 100, y: 30, width: 300, height: 200 }] })
    ).out;
    const cases = [
      [photo, [0, 0]],
      [pasted(640, 260, [120, 0]), [120, 0]],
      [pasted(240, 600, [-110, 200]), [-110, 200]],
      [frameOf(512, 512, (x, y) => [pixelAt(photo, x, y)[1]]), [0, 0]],
      [cut, [-100, -30]],
    ];
    const blanks = [pasted(300, 200), frameOf(1, 1, () => [255])];
    const out = await pipeline([["detect_faces"]], [...blanks, ...cases.map(([frame]) => frame)], {
      permissions: {},
    });
    expect(out.map((faces) => faces.length)).toEqual([0, 0, 1, 1, 1, 1, 1]);
    for (const [index, [, corner]] of cases.entries()) expectFace(out[index + blanks.length][0], corner);
    expect(overlap(out[2][0], FACE)).toBeGreaterThan(0.9);
  });

  it("tells two faces apart", async () => {
    const corners = [
      [160, 0],
      [-100, 0],
    ];
    const frame = frameOf(520, 300, (x, y) => pixelAt(photo, x < 260 ? x + 100 : x - 160, y));
    const [faces] = await pipeline([["detect_faces"]], [frame]);
    expect(faces).toHaveLength(2);
    for (const [index, face] of faces.sort((a, b) => b.x - a.x).entries()) expectFace(face, corners[index]);
  });
});

describe("the manual", () => {
  const page = readFileSync(fromRoot("docs/ml.md"), "utf8");

  it("runs another TFLite model with its manifest and its config", async () => {
    const [manifest, config] = [...page.matchAll(/^```json\n(.*?)^```/gms)].map(([, text]) =>
      JSON.parse(text),
    );
    const folder = scratch({ [config.infer.manifest]: JSON.stringify(manifest) });
    copyFileSync(
      requireOfPack.resolve(`@mediapipe/face_detection/${manifest.file}`),
      join(folder, "models", manifest.file),
    );
    config.infer.manifest = join(folder, config.infer.manifest);
    const steps = [
      ["letterbox", config.letterbox],
      ["image_to_tensor"],
      ["normalize", config.normalize],
      ["run_inference", config.infer],
      ["decode_detections", config.decode],
      ["nms", config.nms],
    ];
    const [faces] = await pipeline(steps, [pasted(1200, 700, [600, 150])]);
    expect(faces).toHaveLength(1);
    expectFace(faces[0], [600, 150]);
  });

  it("names every template and config key, and the pack describes each", async () => {
    const { descriptors } = await inspectPack(ML_PACK);
    expect(descriptors).toHaveLength(9);
    for (const { id, config } of descriptors) {
      expect(page).toContain(`\`${id}\``);
      for (const [key, { description }] of Object.entries(
        id === "tpl_ml_detect_faces" ? {} : config.properties,
      )) {
        expect(page).toContain(`\`${key}\``);
        expect(description, `${id} ${key}`).toBeTruthy();
      }
    }
  });
});

describe("the pack", () => {
  it("runs both engines from its bundle alone, quietly, leaving no global and letting the process end", () => {
    const cwd = scratch({ "ml.rflpack": readFileSync(ML_PACK) });
    const input = `
      import { loadPack, Network } from ${JSON.stringify(pathToFileURL(fromRoot("dist/index.js")))};
      process.on("warning", console.log);
      const before = new Set(Reflect.ownKeys(globalThis));
      await loadPack("ml.rflpack");
      const manifest = ${JSON.stringify(fromRoot("test/released/model-1/dense.model.json"))};
      const net = new Network().addNode("a", "tpl_ml_detect_faces").addNode("b", "tpl_ml_run_inference", { manifest });
      const [faces, sums] = [net.outputs("a", "out"), net.outputs("b", "out")];
      await net.start();
      await net.send("a", "in", { width: 1, height: 1, format: "gray8", data: new Uint8Array(1) });
      await net.send("b", "in", { dtype: "float32", shape: [1, 3], data: [1, 2, 3] });
      console.log((await faces.next()).value.data, (await sums.next()).value.data.tensors.y.shape);
      console.log(Reflect.ownKeys(globalThis).filter((key) => typeof key === "string" && !before.has(key)));`;
    const { status, stdout, stderr } = exec(process.execPath, ["--input-type=module"], {
      cwd,
      input,
      timeout: 60_000,
    });
    expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: "[] [ 1, 2 ]\n[]\n", stderr: "" });
  });

  it("gives a graph on a server no files", async () => {
    const api = await serving({ packs: [ML_PACK] });
    const manifest = fromRoot("test/released/model-1/dense.model.json");
    const answer = await api.run(single("tpl_ml_run_inference", { manifest }), {});
    expect(JSON.stringify(answer)).toContain("the graph may not read");
  });

  it("carries the licences of what it embeds", () => {
    const code = binaryOf(ML_PACK, "js").toString();
    for (const text of ["--- Apache-2.0.txt ---", "Copyright (c) Microsoft Corporation", "Colin McDonnell"])
      expect(code.includes(text), text).toBe(true);
  });
});
