import { createRequire } from "node:module";
import { Stream } from "reflow-ts";
import { testActor } from "reflow-ts/testing";
import { expect } from "vitest";
import { HOST, loadAlone, WASM } from "../../support/packs.js";
import { fromRoot, has } from "../../support/tools.js";

export const MEDIA_PACK = fromRoot("build/packs/reflow.pack.media-0.1.0.rflpack");
export const TARGETS = [...(has("rust-native") ? [HOST] : []), ...(has("rust-wasm") ? [WASM] : [])];

/** The independent tools are the pack's own dependencies, not the root's. */
export const tool = createRequire(fromRoot("packs/media/package.json"));

const loads = new Map();

export async function registryFor(target) {
  if (!loads.has(target)) loads.set(target, loadAlone(MEDIA_PACK, { target }));
  return (await loads.get(target)).registry;
}

/** Each byte array becomes one text, because `toEqual` takes seconds over a long array. */
function comparable(value) {
  if (value instanceof Uint8Array) return Buffer.from(value).toString("base64");
  if (Array.isArray(value)) return value.map(comparable);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, comparable(item)]));
}

/**
 * Runs one actor on every target, which must all give the same, to the bit. `inputs` are the packets for `in`, or
 * for each port, or a function that gives either, since a stream can be read only once.
 */
export async function run(template, config, inputs) {
  const results = [];
  for (const target of TARGETS) {
    const packets = typeof inputs === "function" ? inputs() : inputs;
    const { outputs, deadLetters } = await testActor(template, {
      registry: await registryFor(target),
      config,
      inputs: Array.isArray(packets) ? { in: packets } : packets,
    });
    results.push({ ...outputs, errors: deadLetters.map(({ error }) => error.summary) });
  }
  for (const other of results.slice(1))
    expect(
      JSON.stringify(comparable(other)) === JSON.stringify(comparable(results[0])),
      "the targets agree",
    ).toBe(true);
  return results[0];
}

/** The one output for one packet. */
export async function through(template, config, packet) {
  const { out, errors } = await run(template, config, [packet]);
  expect([errors, out.length]).toEqual([[], 1]);
  return out[0];
}

export function inChunks(bytes, size) {
  const count = Math.ceil(bytes.length / size);
  return Stream.from(Array.from({ length: count }, (_, n) => bytes.subarray(n * size, (n + 1) * size)));
}

/** The largest and the mean difference between two lists of numbers, which must be of one length. */
export function difference(actual, expected) {
  expect(actual.length).toBe(expected.length);
  let [most, sum] = [0, 0];
  for (let index = 0; index < actual.length; index++) {
    const distance = Math.abs(actual[index] - expected[index]);
    most = Math.max(most, distance);
    sum += distance;
  }
  return { most, mean: sum / actual.length };
}

export const saying = (...texts) => texts.map((text) => expect.stringContaining(text));
