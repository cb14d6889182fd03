import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { add, divide, multiply, remainder, subtract } from "../../dist/logic/values/arithmetic.js";
import { parseNumber } from "../../dist/logic/values/numbers.js";
import { failure, range, run } from "./support.js";

const MOST = 2n ** 63n - 1n;
const once = (name, config, inputs) =>
  run(
    `tpl_math_${name}`,
    config,
    Object.fromEntries(Object.entries(inputs).map(([port, value]) => [port, [value]])),
  );

it.each([
  ["add", {}, { a: "2", b: 0.5 }, 2.5],
  ["add", { precision: 2 }, { a: 0.1, b: 0.2 }, 0.3],
  ["add", { b: 1 }, { a: MOST - 1n }, MOST],
  ["subtract", { a: 10 }, { b: 3 }, 7],
  ["multiply", {}, { a: 3037000499, b: 3037000499 }, 9223372030926249001n],
  ["divide", {}, { a: 7, b: 2 }, 3.5],
  ["modulo", {}, { a: -7, b: 2 }, -1],
  ["power", {}, { base: 3, exponent: 39 }, 3n ** 39n],
  ["power", { exponent: -1 }, { base: 4 }, 0.25],
  ["power", {}, { base: -1, exponent: MOST }, -1],
  ["sqrt", {}, { input: 6.25 }, 2.5],
  ["absolute", {}, { input: -MOST }, MOST],
  ["clamp", { min: -1, max: 5 }, { input: MOST }, 5],
  ["round", { precision: 2 }, { input: 1.005 }, 1.01],
  ["round", {}, { input: -2.5 }, -3],
  ["round", { mode: "floor", precision: 1 }, { input: -0.11 }, -0.2],
  ["sum", {}, { values: [MOST, "1", -2, ""] }, MOST - 1n],
  ["average", {}, { values: [MOST, MOST] }, MOST],
  ["expression", { expression: "2 * $x ^ 2 ^ 3 + $input" }, { input: 2 }, 514],
  ["expression", { expression: "-x ^ 2 + (-x) ^ 2 * 2 ^ -1" }, { input: 4 }, -8],
  ["expression", { expression: "round(max (price, 1) * pi, 2) + e" }, { input: { price: "2", e: 1 } }, 7.28],
  ["expression", { expression: "x + 9007199254740993" }, { input: 2 }, 9007199254740995n],
])("tpl_math_%s gives the exact result (%#)", async (name, config, inputs, result) => {
  expect(await once(name, config, inputs)).toMatchObject({ result: [result], errors: [] });
});

it.each([
  ["add", {}, { a: MOST, b: 1 }, "64-bit"],
  ["add", {}, { a: "12 kg", b: 1 }, "not a number"],
  ["add", {}, { a: null, b: 1 }, "not a number"],
  ["multiply", {}, { a: 1e300, b: 1e300 }, "infinite"],
  ["divide", {}, { a: 1.5, b: 0 }, "division by zero"],
  ["modulo", {}, { a: 1, b: "-0.0" }, "division by zero"],
  ["power", {}, { base: 2, exponent: MOST }, "64-bit"],
  ["sqrt", {}, { input: -1 }, "not a real number"],
  ["absolute", {}, { input: -MOST - 1n }, "64-bit"],
  ["sum", {}, { values: [MOST, 1] }, "64-bit"],
  ["expression", { expression: "prise" }, { input: { price: 1 } }, 'did you mean "price"'],
  ["expression", { expression: "constructor" }, { input: {} }, "no value"],
])("tpl_math_%s fails rather than give a wrong result (%#)", async (name, config, inputs, text) => {
  expect(await once(name, config, inputs)).toMatchObject({
    result: [],
    errors: [failure(expect.any(String), text)],
  });
});

it("gives the lower and the higher of two", async () => {
  expect(await once("min_max", {}, { a: "10", b: 9 })).toMatchObject({ min: [9], max: [10] });
});

it("gives statistics for an array at once, and for single packets at the end", async () => {
  const result = await run("tpl_math_statistics", {}, { values: [1, [2, 4, 4, 4, 5, 5, 7, 9], [], "3"] });
  expect(result).toMatchObject({
    mean: [5, 2],
    median: [4.5, 2],
    stddev: [2, 1],
    min: [2, 1],
    max: [9, 3],
    count: [8, 0, 2],
  });
});

it("draws each whole number of a range about as often, and the same ones for a seed", async () => {
  const draw = async (seed) =>
    (await run("tpl_math_random", { min: 1, max: 6, integer: true, seed }, { trigger: range(600) })).result;
  const drawn = await draw(1);
  const counts = range(8).map((face) => drawn.filter((value) => value === face).length);
  expect(counts.map((count) => Math.round(count / 100))).toEqual([0, 1, 1, 1, 1, 1, 1, 0]);
  expect(await draw(1)).toEqual(drawn);
  expect(await draw(2)).not.toEqual(drawn);
});

describe("integers", () => {
  const edge = fc.tuple(
    fc.constantFrom(0n, 2n ** 31n, 2n ** 53n, -(2n ** 53n), 2n ** 63n),
    fc.bigInt(-3n, 3n),
  );
  const integer = fc.oneof(
    fc.bigInt(-MOST - 1n, MOST),
    edge.map(([base, offset]) => BigInt.asIntN(64, base + offset)),
  );
  const canonical = (value) => (Number.isSafeInteger(Number(value)) ? Number(value) : value);

  it("are exact or fail, for every pair", () => {
    fc.assert(
      fc.property(integer, integer, (a, b) => {
        const cases = [
          [add, a + b],
          [subtract, a - b],
          [multiply, a * b],
        ];
        if (b !== 0n) cases.push([remainder, a % b], ...(a % b === 0n ? [[divide, a / b]] : []));
        for (const [operate, result] of cases) {
          const ours = () => operate(canonical(a), canonical(b));
          if (BigInt.asIntN(64, result) === result) expect(ours()).toBe(canonical(result));
          else expect(ours).toThrow("64-bit");
        }
        expect(parseNumber(`${a}`)).toBe(canonical(a));
      }),
      { numRuns: 600 },
    );
  });
});
