import { CHANNELS, type Frame } from "../packets/frame.js";
import type { Region } from "../packets/region.js";

/** The run of source pixels that make one new pixel. */
interface Taps {
  readonly first: number;
  readonly weights: readonly number[];
}

/** A triangle filter that widens as the image shrinks, so that every source pixel counts and nothing aliases. */
function tapsFor(from: number, to: number): Taps[] {
  const step = from / to;
  const radius = Math.max(1, step);
  return Array.from({ length: to }, (_, index) => {
    const center = (index + 0.5) * step - 0.5;
    const first = Math.max(0, Math.floor(center - radius) + 1);
    const last = Math.min(from - 1, Math.ceil(center + radius) - 1);
    const weights: number[] = [];
    for (let at = first; at <= last; at++) weights.push(1 - Math.abs(at - center) / radius);
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    return { first, weights: weights.map((weight) => weight / total) };
  });
}

function blendRows(data: Uint8Array, { first, weights }: Taps, row: Float32Array): void {
  const { length } = row;
  row.fill(0);
  for (let tap = 0; tap < weights.length; tap++) {
    const weight = weights[tap] as number;
    const source = data.subarray((first + tap) * length);
    for (let at = 0; at < length; at++) row[at] = (row[at] as number) + weight * (source[at] as number);
  }
}

function blendColumns(row: Float32Array, columns: readonly Taps[], channels: number, into: Uint8Array): void {
  let written = 0;
  for (const { first, weights } of columns) {
    for (let channel = 0; channel < channels; channel++) {
      let sum = 0;
      for (let tap = 0; tap < weights.length; tap++)
        sum += (weights[tap] as number) * (row[(first + tap) * channels + channel] as number);
      into[written++] = Math.round(sum);
    }
  }
}

/** Scales `source` to fill `place` in `target`, which has the same format. */
export function resampleInto(source: Frame, target: Frame, place: Region): void {
  const channels = CHANNELS[source.format];
  const columns = tapsFor(source.width, place.width);
  const row = new Float32Array(source.width * channels);
  for (const [y, taps] of tapsFor(source.height, place.height).entries()) {
    blendRows(source.data, taps, row);
    const start = ((place.y + y) * target.width + place.x) * channels;
    blendColumns(row, columns, channels, target.data.subarray(start));
  }
}
