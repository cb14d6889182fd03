import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { FACE, ML_PACK, overlap, PORTRAIT, pixelAt, readJpeg } from "../../support/ml.js";
import { fromRoot, has, reflow, scratch } from "../../support/tools.js";

const MEDIA_PACK = fromRoot("build/packs/reflow.pack.media-0.1.0.rflpack");

function run(files, ...args) {
  const cwd = scratch(files);
  for (const name of ["face-detection.graph.json", "astronaut.jpg"])
    cpSync(fromRoot(`examples/face-detection/${name}`), join(cwd, name));
  const packs = ["--pack", MEDIA_PACK, "--pack", ML_PACK];
  const result = reflow(["run", "face-detection.graph.json", ...packs, ...args], { cwd });
  return { ...result, picture: join(cwd, "build/faces.jpg") };
}

describe.skipIf(!has("rust-native"))("the face-detection example", () => {
  it("prints the face, and draws its box on the picture", () => {
    const { status, stdout, stderr, picture } = run({});
    expect([status, stderr]).toEqual([0, ""]);
    const [faces, saved] = stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).data);
    expect([faces.length, saved]).toEqual([1, "build/faces.jpg"]);
    expect(overlap(faces[0], FACE)).toBeGreaterThan(0.9);

    const greenIn = (frame) =>
      Array.from({ length: 512 * 512 }, (_, at) => [at % 512, Math.floor(at / 512)]).filter(([x, y]) => {
        const [red, green, blue] = pixelAt(frame, x, y);
        return green > Math.max(red, blue) + 80;
      });
    expect(greenIn(readJpeg(PORTRAIT))).toEqual([]);
    // The label is above the box, so the lower half is measured.
    const middle = FACE.y + FACE.height / 2;
    const drawn = greenIn(readJpeg(picture)).filter(([, y]) => y >= middle);
    const [xs, ys] = [drawn.map(([x]) => x), drawn.map(([, y]) => y)];
    const x = Math.min(...xs);
    const lowerHalf = { x, y: middle, width: Math.max(...xs) - x, height: Math.max(...ys) - middle };
    expect(overlap(lowerHalf, { ...FACE, y: middle, height: FACE.height / 2 })).toBeGreaterThan(0.8);
  });

  it("writes nothing for a file that is no picture", () => {
    const { status, stderr, picture } = run({ "mine.jpg": "text" }, "--input", "picture=mine.jpg");
    expect([status, stderr, existsSync(picture)]).toEqual([
      1,
      expect.stringContaining("mine.jpg: the file is not"),
      false,
    ]);
  });
});
