import { readdirSync } from "node:fs";
import { join } from "node:path";
import { inspectPack } from "reflow-ts";
import { describe, expect, it } from "vitest";
import { fromRoot, reflow, reflowPack, scratch } from "../../support/tools.js";
import { frameOf, inSharp, picture, shapeOf, sharp } from "./pictures.js";
import { difference, MEDIA_PACK, registryFor, TARGETS } from "./support.js";

describe.runIf(TARGETS.length > 0)("the media pack", () => {
  it("passes its cases on every target", () => {
    const cases = fromRoot("packs/media/cases.json");
    const { status, stdout } = reflowPack(["test", MEDIA_PACK, "--cases", cases, "--json"]);
    expect(status, stdout).toBe(0);
    expect(JSON.parse(stdout).targets).toEqual(expect.arrayContaining(TARGETS));
  });

  it("describes every port and setting, in a form that the editor can show", async () => {
    const registry = await registryFor(TARGETS[0]);
    for (const id of (await inspectPack(MEDIA_PACK)).templates) {
      const { descriptor } = registry.require(id);
      const { inports, outports, config } = descriptor;
      const parts = [descriptor, ...inports, ...outports, ...Object.values(config.properties)];
      expect(
        parts.filter(({ description }) => !description),
        id,
      ).toEqual([]);
      expect(config.additionalProperties, id).toBe(false);
      expect(JSON.stringify(config), id).not.toMatch(/\$ref|oneOf/);
    }
    const { properties } = registry.require("tpl_image_resize").descriptor.config;
    expect(Object.keys(properties)).toEqual(["width", "height", "fit", "filter", "enlarge"]);
    expect(properties.fit).toMatchObject({ enum: ["inside", "cover", "fill"], default: "inside" });
  });
});

describe.runIf(TARGETS.length > 0)("the thumbnails example", () => {
  it("scales down each picture in a folder, and reports the bad ones", async () => {
    const photo = await inSharp(picture(3, 800, 400))
      .withMetadata({ orientation: 6 })
      .jpeg()
      .toBuffer();
    const cwd = scratch({
      "my photos/a cut.jpg": photo.subarray(0, 9000),
      "my photos/b.JPG": photo,
      "my photos/b.png": await inSharp(picture(4, 512, 300))
        .png()
        .toBuffer(),
      "my photos/empty.png": "",
      "my photos/notes.txt": "no picture",
      "my photos/små.webp": await inSharp(picture(3)).webp().toBuffer(),
    });
    const graph = fromRoot("examples/thumbnails/thumbnails.graph.json");
    const result = reflow(["run", graph, "--pack", MEDIA_PACK, "--input", "folder=my photos"], { cwd });
    expect(result).toMatchObject({ status: 0, stderr: "" });
    expect(result.stdout.split("\n").filter((line) => line.includes('"skipped"'))).toEqual([
      expect.stringContaining("a cut.jpg: the JPEG cannot be read"),
      expect.stringContaining("empty.png: the file is empty"),
    ]);
    const names = ["b.JPG", "b.png", "små.webp"];
    expect(readdirSync(join(cwd, "thumbnails")).sort()).toEqual(names.map((name) => `${name}.jpg`));
    for (const name of names) {
      const original = sharp(join(cwd, "my photos", name))
        .autoOrient()
        .flatten({ background: "white" });
      const expected = await frameOf(original.resize(256, 256, { fit: "inside", withoutEnlargement: true }));
      const thumbnail = await frameOf(sharp(join(cwd, "thumbnails", `${name}.jpg`)));
      expect(shapeOf(thumbnail)).toEqual(shapeOf(expected));
      expect(difference(thumbnail.data, expected.data).mean).toBeLessThan(10);
    }
  });
});
