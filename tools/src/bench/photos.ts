import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { fromRoot } from "../paths.js";
import { importPeer } from "./peers.js";

export interface SharpImage {
  resize(width: number, height: number, options?: object): SharpImage;
  jpeg(options: { quality: number }): SharpImage;
  raw(): SharpImage;
  toBuffer(): Promise<Buffer>;
}

export interface Sharp {
  (input: Uint8Array, options?: object): SharpImage;
  cache(enabled: boolean): void;
}

const [WIDTH, HEIGHT] = [4000, 3000];
const PATHS = [1, 2, 3].map((number) => fromRoot(`build/bench/photo-${number}.jpg`));
/** For each layer of noise: how many pixels wide its blotches are, its strength, and whether it has colour. */
const LAYERS = [
  [500, 0.6, 3],
  [100, 0.3, 3],
  [20, 0.2, 1],
  [4, 0.15, 1],
  [1, 0.05, 1],
] as const;

/** Noise that weakens as it gets finer, as a photograph's detail does. So it compresses as one does. */
async function photo(sharp: Sharp, seed: number): Promise<Buffer> {
  let state = seed;
  const randomByte = (): number => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) | 0;
    return state >>> 24;
  };
  const pixels = new Uint8ClampedArray(WIDTH * HEIGHT * 3).fill(128);
  for (const [grain, strength, channels] of LAYERS) {
    const raw = { width: WIDTH / grain, height: HEIGHT / grain, channels };
    const noise = new Uint8Array(raw.width * raw.height * channels).map(randomByte);
    const layer = await sharp(noise, { raw }).resize(WIDTH, HEIGHT).raw().toBuffer();
    for (let at = 0; at < pixels.length; at++)
      pixels[at] = (pixels[at] as number) + ((layer[at] as number) - 128) * strength;
  }
  const raw = { width: WIDTH, height: HEIGHT, channels: 3 };
  return sharp(new Uint8Array(pixels.buffer), { raw }).jpeg({ quality: 90 }).toBuffer();
}

export async function makePhotos(): Promise<void> {
  const sharp = await importPeer<Sharp>("sharp");
  for (const [seed, path] of PATHS.entries())
    if (!existsSync(path)) writeFileSync(path, await photo(sharp, seed));
}

export const readPhotos = (): Buffer[] => PATHS.map((path) => readFileSync(path));
