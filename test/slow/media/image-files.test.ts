import { crc32 } from "node:zlib";
import fc from "fast-check";
import { Stream } from "reflow-ts";
import { testActor } from "reflow-ts/testing";
import { describe, expect, it } from "vitest";
import { loadAlone, WASM } from "../../support/packs.js";
import { frameOf, inSharp, picture, shapeOf, sharp } from "./pictures.js";
import { difference, inChunks, MEDIA_PACK, run, saying, TARGETS, through } from "./support.js";

const CODECS = ["png", "jpeg", "webp"];
const fileOf = (codec, frame = picture(3)) => inSharp(frame).toFormat(codec).toBuffer();

/** A file of a few bytes whose header announces a square of this side. */
async function bomb(codec, side) {
  const file = await inSharp(picture(3, 8, 8))
    .toFormat(codec, { lossless: true })
    .toBuffer();
  if (codec === "png") {
    for (const at of [16, 20]) file.writeUInt32BE(side, at);
    file.writeUInt32BE(crc32(file.subarray(12, 29)), 29);
  }
  if (codec === "jpeg")
    for (const at of [5, 7]) file.writeUInt16BE(side, file.indexOf(Buffer.from([0xff, 0xc0])) + at);
  if (codec === "webp") file.writeUInt32LE((side - 1) * (1 + 2 ** 14), 21);
  return file;
}

describe.runIf(TARGETS.length > 0)("tpl_image_decode", () => {
  it.each([
    ["a gray PNG", 1, 0, (image) => image.png()],
    ["a PNG", 3, 0, (image) => image.png()],
    ["an interlaced PNG with alpha", 4, 0, (image) => image.png({ progressive: true })],
    ["a PNG with a palette and alpha", 4, 0, (image) => image.png({ palette: true, colours: 16 })],
    ["a gray PNG with alpha", 4, 0, (image) => image.toColourspace("b-w").png()],
    ["a PNG of 16 bits", 3, 0, (image) => image.toColourspace("rgb16").png()],
    ["a gray JPEG", 1, 1, (image) => image.jpeg()],
    ["a JPEG", 3, 4, (image) => image.jpeg()],
    ["a JPEG with full chroma", 3, 3, (image) => image.jpeg({ chromaSubsampling: "4:4:4" })],
    ["a progressive JPEG", 3, 4, (image) => image.jpeg({ progressive: true })],
    ["a lossless WebP with alpha", 4, 0, (image) => image.webp({ lossless: true })],
    ["a lossy WebP", 3, 0, (image) => image.webp()],
    ["a lossy WebP with alpha", 4, 0, (image) => image.webp()],
  ])("reads %s as sharp does", async (_, channels, tolerance, encode) => {
    const file = await encode(inSharp(picture(channels))).toBuffer();
    const expected = await frameOf(sharp(file).toColourspace(channels === 1 ? "b-w" : "srgb"));
    const frame = await through("tpl_image_decode", {}, file);
    expect(frame).toMatchObject({ ...shapeOf(picture(channels)), timestampUs: null });
    expect(difference(frame.data, expected.data).most).toBeLessThanOrEqual(tolerance);
  });

  it("reads a CMYK JPEG by its inks, without a profile", async () => {
    const file = await inSharp(picture(3)).toColourspace("cmyk").jpeg({ quality: 100 }).toBuffer();
    const inks = await sharp(file).pipelineColourspace("cmyk").toColourspace("cmyk").raw().toBuffer();
    const { data } = await through("tpl_image_decode", {}, file);
    const expected = data.map((_, at) => {
      const start = Math.floor(at / 3) * 4;
      return ((255 - inks[start + (at % 3)]) * (255 - inks[start + 3])) / 255;
    });
    expect(difference(data, expected).mean).toBeLessThan(2);
  });

  it.each(CODECS)("turns a %s upright from each of the eight orientations", async (codec) => {
    for (let orientation = 1; orientation <= 8; orientation++) {
      const file = await inSharp(picture(3)).withMetadata({ orientation }).toFormat(codec).toBuffer();
      const expected = await frameOf(sharp(file, { ignoreIcc: true }).autoOrient());
      const frame = await through("tpl_image_decode", {}, file);
      expect(shapeOf(frame)).toEqual(shapeOf(expected));
      expect(difference(frame.data, expected.data).mean).toBeLessThan(1);
      expect((await run("tpl_image_input", {}, [file])).metadata).toEqual([
        { ...shapeOf(expected), format: codec, channels: 3, orientation, size: file.length },
      ]);
      expect((await through("tpl_image_decode", { autoOrient: false }, file)).width).toBe(97);
    }
  });

  it.each([
    [30, 8],
    [31, 4],
    [120, 2],
    [121, 1],
  ])("with shrinkTo %i decodes a JPEG of 400 x 240 at 1/%i", async (shrinkTo, divisor) => {
    for (const [channels, progressive] of [
      [1, false],
      [3, false],
      [3, true],
    ]) {
      const image = inSharp(picture(channels, 50, 30)).resize(400, 240);
      const file = await image.jpeg({ progressive }).toBuffer();
      const expected = await frameOf(
        sharp(file)
          .resize(400 / divisor)
          .toColourspace(channels === 1 ? "b-w" : "srgb"),
      );
      const { out, errors } = await run("tpl_image_decode", { shrinkTo }, [file, file.subarray(0, -500)]);
      expect([out.map(shapeOf), errors]).toEqual([[shapeOf(expected)], saying("the JPEG cannot be read")]);
      expect(difference(out[0].data, expected.data).mean).toBeLessThan(2);
    }
  });

  it("reads big-endian EXIF, and takes damaged EXIF as upright", async () => {
    const file = await fileOf("jpeg");
    const withExif = (directory) => {
      const exif = `457869660000 4d4d002a ${directory} 0001 0112 0003 00000001 00060000 00000000`;
      const segment = Buffer.from(`ffe1 0022 ${exif}`.replaceAll(" ", ""), "hex");
      return Buffer.concat([file.subarray(0, 2), segment, file.subarray(2)]);
    };
    const { out } = await run("tpl_image_decode", {}, [withExif("00000008"), withExif("ffffffff")]);
    expect(out.map(({ width }) => width)).toEqual([61, 97]);
  });

  it("finds a PNG's orientation after its pixels", async () => {
    const file = await inSharp(picture(3)).withMetadata({ orientation: 6 }).png().toBuffer();
    const start = file.indexOf("eXIf") - 4;
    const end = start + 12 + file.readUInt32BE(start);
    const parts = [[0, start], [end, -12], [start, end], [-12]].map((range) => file.subarray(...range));
    expect(await through("tpl_image_decode", {}, Buffer.concat(parts))).toMatchObject({ width: 61 });
  });

  it.each([false, true])(
    "passes over stray bytes between a JPEG's headers (progressive: %s)",
    async (progressive) => {
      const file = await inSharp(picture(3)).jpeg({ progressive }).toBuffer();
      const at = file.indexOf(Buffer.from([0xff, 0xc4]));
      const stray = Buffer.concat([file.subarray(0, at), Buffer.alloc(5), file.subarray(at)]);
      const { out } = await run("tpl_image_decode", {}, [stray, file]);
      expect(difference(out[0].data, out[1].data).most).toBe(0);
    },
  );

  it("takes a stream, or an object whose other keys it keeps", async () => {
    const content = await fileOf("png");
    const inputs = () => [inChunks(content, 100), { content, name: "a", tags: [1], timestampUs: 5 }];
    expect((await run("tpl_image_decode", {}, inputs)).out).toEqual([
      picture(3),
      { ...picture(3), name: "a", tags: [1], timestampUs: 5 },
    ]);
    const bytes = new Uint8Array(content);
    expect((await run("tpl_image_input", {}, inputs)).out).toEqual([
      bytes,
      { ...inputs()[1], content: bytes },
    ]);
  });

  it("forgets a stream that breaks or is too long", async () => {
    const [small, large] = [await fileOf("png", picture(3, 4, 4)), await fileOf("png")];
    async function* broken() {
      yield small.subarray(0, 20);
      throw new Error("unplugged");
    }
    const inputs = () => [Stream.from(broken()), inChunks(large, 300), large, inChunks(small, 7)];
    expect(await run("tpl_image_decode", { maxBytes: 1000 }, inputs)).toEqual({
      out: [picture(3, 4, 4)],
      errors: saying("unplugged", "over the limit of 1000 bytes", "over the limit of 1000 bytes"),
    });
  });

  it("says what it has been given in place of a picture", async () => {
    const others = await Promise.all(["gif", "tiff", "webp"].map((codec) => fileOf(codec)));
    const inputs = [new Uint8Array(), Buffer.from("<html>"), ...others, "a.png", { path: "a.png" }];
    expect((await run("tpl_image_decode", { formats: ["png"] }, inputs)).errors).toEqual(
      saying(
        "the file is empty",
        "not a PNG, JPEG or WebP",
        "is a GIF",
        "is a TIFF",
        "is a webp, which is not among",
        "put tpl_file_load before it",
        "has no content",
      ),
    );
  });

  it.each(CODECS)("fails on a %s that is cut short, by its name, and goes on", async (codec) => {
    const file = await fileOf(codec);
    const cuts = [14, 30, file.length / 2, file.length - 40];
    const inputs = cuts.map((length) => ({ path: "cut", content: file.subarray(0, length) }));
    const { out, errors } = await run("tpl_image_decode", {}, [...inputs, file]);
    expect(errors).toEqual(
      cuts.map(() => expect.stringMatching(/cut: the \w+ cannot be read: it is cut short/)),
    );
    expect(out).toHaveLength(1);
  });

  it.each(CODECS)("refuses a %s by the size in its header, and goes on", async (codec) => {
    const inputs = [await bomb(codec, 16_000), await bomb(codec, 9000), await fileOf(codec)];
    const { out, errors } = await run("tpl_image_decode", {}, inputs);
    expect(errors).toEqual(saying("16000 x 16000 is too large", "9000 x 9000 is over the limit of 67108864"));
    expect(out).toHaveLength(1);
  });

  it("reads an animated WebP's first frame, but no data that is larger than the header says", async () => {
    const frames = await Promise.all([picture(4), picture(3)].map((frame) => fileOf("png", frame)));
    const animated = await sharp(frames, { join: { animated: true } })
      .webp()
      .toBuffer();
    const bombs = [animated, await fileOf("webp", picture(4))].map((file) => {
      const sides = file.indexOf("VP8 ") + 14;
      return Buffer.from(file).fill(Buffer.from([0xff, 0x3f]), sides, sides + 4);
    });
    const { out, errors } = await run("tpl_image_decode", {}, [...bombs, animated]);
    expect(errors).toEqual(saying("for a larger picture", "for a larger picture"));
    expect(difference(out[0].data, (await frameOf(sharp(animated))).data).most).toBeLessThanOrEqual(2);
  });

  it.each(CODECS)("neither panics nor traps on a damaged %s", async (codec) => {
    const file = await fileOf(codec, picture(4, 24, 20));
    const changes = fc.array(fc.tuple(fc.nat(file.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
    const damaged = fc.sample(changes).map((list) => {
      const copy = Uint8Array.from(file);
      for (const [at, byte] of list) copy[at] = byte;
      return copy;
    });
    const { errors } = await run("tpl_image_input", {}, damaged);
    const decoded = await run("tpl_image_decode", { maxPixels: 10_000 }, damaged);
    expect(decoded.errors.length).toBeGreaterThan(errors.length);
    expect(decoded.errors.filter((text) => /panic|unreachable|bounds/.test(text))).toEqual([]);
  });

  it.runIf(TARGETS.includes(WASM))("loses no memory on WASM to pictures that do not fit", async () => {
    const { registry } = await loadAlone(MEDIA_PACK, { target: WASM, memoryLimit: 2 ** 25 });
    const blank = (side) =>
      sharp({ create: { width: side, height: side, channels: 3, background: "red" } })
        .png()
        .toBuffer();
    // The first cannot be decoded, and the second cannot then be sent.
    const inputs = { in: await Promise.all([3500, 2500, 2500, 1800].map(blank)) };
    const { outputs, deadLetters } = await testActor("tpl_image_decode", { registry, inputs });
    expect(deadLetters.map(({ error }) => error.summary)).toEqual(saying(...Array(3).fill("memoryLimit")));
    expect(outputs.out.map(({ width }) => width)).toEqual([1800]);
  });
});

describe.runIf(TARGETS.length > 0)("tpl_image_encode", () => {
  const decoded = (file, channels) => frameOf(sharp(file).toColourspace(channels === 1 ? "b-w" : "srgb"));

  it.each([1, 3, 4])("loses nothing of %i channels as PNG, or as WebP at 100", async (channels) => {
    for (const config of [{}, { format: "webp", quality: 100 }]) {
      const file = await through("tpl_image_encode", config, picture(channels));
      expect((await sharp(file).metadata()).format).toBe(config.format ?? "png");
      expect(difference((await decoded(file, channels)).data, picture(channels).data).most).toBe(0);
    }
  });

  it.each([
    ["jpeg", 1],
    ["jpeg", 3],
    ["webp", 1],
    ["webp", 3],
    ["webp", 4],
  ])("trades size for quality in a %s of %i channels", async (format, channels) => {
    const frame = picture(channels);
    const attempt = async (quality) => {
      const file = await through("tpl_image_encode", { format, quality }, frame);
      expect((await sharp(file).metadata()).format).toBe(format);
      return { size: file.length, error: difference((await decoded(file, channels)).data, frame.data).mean };
    };
    const [low, high] = [await attempt(30), await attempt(95)];
    expect(high.error).toBeLessThan(Math.min(3, low.error));
    expect(low.size).toBeLessThan(high.size);
  });

  it.each([1, 3, 4])("keeps the edges and levels of a lossy WebP of %i channels", async (channels) => {
    for (const [width, height] of [
      [1, 1],
      [17, 33],
      [16_383, 3],
    ]) {
      const flat = {
        ...picture(channels, width, height),
        data: new Uint8Array(width * height * channels).fill(230),
      };
      const decodedAgain = await decoded(
        await through("tpl_image_encode", { format: "webp" }, flat),
        channels,
      );
      expect(shapeOf(decodedAgain)).toEqual(shapeOf(flat));
      expect(difference(decodedAgain.data, flat.data).most).toBeLessThanOrEqual(3);
    }
  });

  it("puts white behind a JPEG", async () => {
    const file = await through("tpl_image_encode", { format: "jpeg", quality: 100 }, picture(4));
    const expected = await frameOf(inSharp(picture(4)).flatten({ background: "white" }));
    expect(difference((await decoded(file, 3)).data, expected.data).mean).toBeLessThan(1);
  });

  it("sends the file with the frame's other keys, or says why it cannot", async () => {
    const inputs = [picture(1, 16_384, 1), { ...picture(3), name: "a" }];
    const { out, file, errors } = await run("tpl_image_encode", { format: "webp" }, inputs);
    expect(errors).toEqual(saying("at most 16383 pixels a side"));
    expect(file).toEqual([
      { name: "a", timestampUs: null, mimeType: "image/webp", size: out[0].length, content: out[0] },
    ]);
  });
});
