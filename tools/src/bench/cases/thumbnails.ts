import { Graph, loadPack, runGraph } from "reflow-ts";
import { check } from "../measure.js";
import { MEDIA_PACK } from "../paths.js";
import { importPeer } from "../peers.js";
import { readPhotos, type Sharp } from "../photos.js";

const [WIDTH, HEIGHT, QUALITY] = [400, 300, 85];
/** In levels of 255. Filters and encoders differ by less, and two photos by far more. */
const MOST_MEAN_ERROR = 5;

interface JimpImage {
  resize(size: { w: number; h: number }): JimpImage;
  getBuffer(mime: string, options: object): Promise<Buffer>;
}

type Thumbnails = (photos: Buffer[]) => Promise<Uint8Array[]>;

async function checkLikeness(thumbnail: Uint8Array, photo: Buffer): Promise<void> {
  const open = await importPeer<Sharp>("sharp");
  const actual = await open(thumbnail).raw().toBuffer();
  const expected = await open(photo).resize(WIDTH, HEIGHT, { fastShrinkOnLoad: false }).raw().toBuffer();
  check(actual.length, expected.length);
  const error = actual.reduce((sum, value, at) => sum + Math.abs(value - (expected[at] as number)), 0);
  check(error / actual.length < MOST_MEAN_ERROR, true);
}

async function photosPerSecond(make: Thumbnails): Promise<number> {
  const photos = readPhotos();
  await make(photos.slice(0, 1));
  const started = performance.now();
  const thumbnails = await make(photos);
  const seconds = (performance.now() - started) / 1000;
  for (const [index, photo] of photos.entries()) await checkLikeness(thumbnails[index] as Uint8Array, photo);
  return photos.length / seconds;
}

async function withPack(target: "native" | "wasm", decoding: { shrinkTo?: number }): Promise<number> {
  await loadPack(MEDIA_PACK, { target });
  const graph = new Graph()
    .addNode("decode", "tpl_image_decode", decoding)
    .addNode("resize", "tpl_image_resize", { width: WIDTH, height: HEIGHT })
    .addNode("encode", "tpl_image_encode", { format: "jpeg", quality: QUALITY })
    .addConnection("decode", "out", "resize", "in")
    .addConnection("resize", "out", "encode", "in")
    .addInport("photos", "decode", "in")
    .addOutport("thumbnails", "encode", "out");
  return photosPerSecond(async (photos) => (await runGraph(graph, { photos })).thumbnails as Uint8Array[]);
}

function inTurn(make: (photo: Buffer) => Promise<Buffer>): Thumbnails {
  return async (photos) => {
    const thumbnails: Buffer[] = [];
    for (const photo of photos) thumbnails.push(await make(photo));
    return thumbnails;
  };
}

export const native = (): Promise<number> => withPack("native", { shrinkTo: HEIGHT });
export const nativeInFull = (): Promise<number> => withPack("native", {});
export const wasm = (): Promise<number> => withPack("wasm", { shrinkTo: HEIGHT });

export async function jimp(): Promise<number> {
  const { Jimp } = await importPeer<{ Jimp: { fromBuffer(file: Buffer): Promise<JimpImage> } }>("jimp");
  const options = { quality: QUALITY, chromaSubsampling: "4:2:0" };
  return photosPerSecond(
    inTurn(async (photo) =>
      (await Jimp.fromBuffer(photo)).resize({ w: WIDTH, h: HEIGHT }).getBuffer("image/jpeg", options),
    ),
  );
}

export async function sharp(): Promise<number> {
  const open = await importPeer<Sharp>("sharp");
  open.cache(false);
  return photosPerSecond(
    inTurn((photo) => open(photo).resize(WIDTH, HEIGHT).jpeg({ quality: QUALITY }).toBuffer()),
  );
}
