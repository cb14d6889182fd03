import fc from "fast-check";
import jsonata from "jsonata";
import { afterEach, describe, expect, it, vi } from "vitest";
import { compileExpression } from "../../dist/logic/expressions/expression.js";
import { interpret } from "../../dist/logic/expressions/interpreter.js";
import { failure } from "./support.js";

const scope = { host: { clock: { now: () => 86_400_000 } } };
const evaluate = async (source, input = {}) => (await compileExpression("key", source))(input, scope);
const BIG = 9007199254740993n;

afterEach(() => vi.restoreAllMocks());

describe("values in expressions", () => {
  it.each([
    ["a > 100", { a: "9" }, false],
    ["a > b", { a: "9", b: "100" }, false],
    ["a > b", { a: "2026-02-01", b: "2026-01-31" }, true],
    ["a + b", { a: "12", b: " 0.5 " }, 12.5],
    ["a = 7", { a: "7.0" }, true],
    ['a = "7"', { a: "007" }, false],
    ["a = true", { a: "TRUE" }, true],
    ["a in [1, 2]", { a: "2" }, true],
    ["a < 100", { a: "" }, false],
    ["a < 100", { a: null }, false],
    ["$not(a)", {}, true],
    ["a * 2", { a: "" }, undefined],
    ["a + 2", { a: BIG }, BIG + 2n],
    ["a - 2", { a: `${BIG}` }, Number(BIG - 2n)],
    [`a = ${BIG}`, { a: BIG }, true],
    [`a = ${BIG - 1n}`, { a: BIG }, false],
    ["-9223372036854775808", {}, -(2n ** 63n)],
    ['"#" & a', { a: BIG }, `#${BIG}`],
    ["<<#{a}>>", { a: BIG }, `#${BIG}`],
    ["$round(a)", { a: BIG }, BIG],
    ["$round(a, 1)", { a: "1.26" }, 1.3],
    ["a ? 1 : 2", { a: BIG }, 1],
    ["$sum(rows.n)", { rows: [{ n: "1" }, { n: BIG }, { n: "" }] }, BIG + 1n],
    ["$sort(a)", { a: ["10", "9"] }, ["9", "10"]],
    ["rows[n > 1].n", { rows: [{ n: "1" }, { n: "10" }] }, "10"],
    ['$replace(a, /(\\w+)@X/i, "$1")', { a: "me@x you@x" }, "me you"],
    ["$now()", {}, "1970-01-02T00:00:00.000Z"],
    ["$millis()", {}, 86_400_000],
  ])("%s follows the documented rules (%#)", async (source, input, expected) => {
    expect(await evaluate(source, input)).toStrictEqual(expected);
    const { evaluate: slowly } = await interpret(source, []);
    expect(await slowly(input, scope.host.clock)).toStrictEqual(expected);
  });

  it.each([
    ["a > 1", { a: "1,5" }, "NUMBER_INVALID", '"1,5"'],
    ["a + 1", { a: "0x10" }, "NUMBER_INVALID", "0x10"],
    ["a / 0", { a: 1 }, "MATH_FAILED", "division by zero"],
    ["a * a", { a: 2 ** 40 }, "MATH_FAILED", "64-bit"],
    ["$uppercase(a)", { a: 1 }, "EXPRESSION_FAILED", "uppercase"],
    ["$sum", {}, "VALUE_UNSUPPORTED", "function"],
  ])("%s fails clearly", async (source, input, code, text) => {
    await expect(evaluate(source, input)).rejects.toEqual(failure(code, text));
  });

  it.each([
    ["a == 1", "compare with ="],
    ["Unit Price > 1", "backticks"],
    ["order-id > 1", "backticks"],
    ["$upercase(a)", "$uppercase"],
    ["sum(a)", "$sum("],
    ['$eval("1")', "$eval"],
    ["$match(a, /(?=x)/)", "lookahead"],
    ["function($a)<n+n+>{1}", "signature"],
    ["", "from 1"],
    ["(".repeat(9000), "key: "],
  ])("refuses a bad expression before it runs (%#)", async (source, text) => {
    await expect(compileExpression("key", source)).rejects.toEqual(failure("CONFIG_INVALID", text));
  });

  it("reads and writes the names of prototypes as ordinary fields", async () => {
    for (const source of ["constructor", "__proto__", "a.length", "b.buffer", "$lookup($, 'toString')"]) {
      expect(await evaluate(source, { a: "text", b: new Uint8Array(1) })).toBeUndefined();
    }
    const row = JSON.parse('{"__proto__": {"x": 1}, "constructor": 2}');
    expect(await evaluate("__proto__.x + constructor", row)).toBe(3);
    for (const source of ['{"__proto__": {"x": 1}}', '(1; {"__proto__": {"x": 1}})']) {
      expect(Object.keys(await evaluate(source))).toEqual(["__proto__"]);
    }
  });
});

describe("limits of expressions", () => {
  it("stops an endless loop, and lets timers run meanwhile", async () => {
    const real = performance.now.bind(performance);
    vi.spyOn(performance, "now").mockImplementation(() => real() * 50);
    const order = [];
    const endless = await compileExpression("key", "($f := function(){$f()}; $f())");
    setTimeout(() => order.push("timer"));
    await endless({}, scope).catch((error) => order.push(error.code));
    expect(order).toEqual(["timer", "TIMEOUT"]);
  });

  it.each([
    '$reduce([1..60], function($a, $b){$a & $a}, "x")',
    '$reduce([1..60], function($a, $b){{"l": $a, "r": $a}}, 1)',
    '$pad("", 9000000, "0123456789")',
  ])("stops a value that grows without bound: %s", async (source) => {
    await expect(evaluate(source)).rejects.toEqual(failure("LIMIT_EXCEEDED"));
  });

  it("matches a pattern that would backtrack for ever", async () => {
    expect(await evaluate("$contains(a, /^(a+)+$/)", { a: `${"a".repeat(5000)}!` })).toBe(false);
  });
});

const sourcesOver = (leaves, operators, functions) =>
  fc.letrec((tie) => ({
    source: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...leaves),
      fc
        .tuple(tie("source"), fc.constantFrom(...operators), tie("source"))
        .map((parts) => `(${parts.join(" ")})`),
      fc.tuple(fc.constantFrom(...functions), tie("source")).map(([name, inside]) => `${name}(${inside})`),
      fc.tuple(tie("source"), tie("source"), tie("source")).map(([a, b, c]) => `(${a} ? ${b} : ${c})`),
      ...(functions.includes("$count")
        ? [
            fc
              .tuple(tie("source"), tie("source"))
              .chain(([a, b]) =>
                fc.constantFrom(
                  `[${a}, ${b}]`,
                  `{"x": ${a}, "y": ${b}}`,
                  `$contains(${a}, ${b})`,
                  `<<{${a}} {${b}}>>`,
                ),
              ),
          ]
        : []),
    ),
  })).source;

describe("the two ways to evaluate", () => {
  const outcome = (work) =>
    Promise.resolve()
      .then(work)
      .then(
        (value) => ({ value }),
        () => "failed",
      );

  it("agree on every expression and input", async () => {
    const scalar = fc.constantFrom(0, 1, -2.5, 100, BIG, "", "1", "9", "a", "true", true, false, null);
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 2 },
        { arbitrary: scalar, weight: 4 },
        fc.array(tie("value"), { maxLength: 2 }),
        fc.record({ a: tie("value") }, { requiredKeys: [], noNullPrototype: true }),
      ),
    }));
    const input = fc.oneof(value, {
      arbitrary: fc.record({ a: value, b: value }, { noNullPrototype: true }),
      weight: 4,
    });
    const sources = sourcesOver(
      [
        "a",
        "b",
        "a.a",
        "$.b",
        "$",
        "$$.a",
        "missing",
        "1",
        "9",
        '"9"',
        '"a"',
        '""',
        "true",
        "null",
        "[1, 9]",
        "[]",
      ],
      "+ - * / % = != < <= > >= & in and or ?? ?:".split(" "),
      "- $not $exists $string $number $boolean $count $sum $max $round $length $uppercase".split(" "),
    );
    let direct = 0;
    await fc.assert(
      fc.asyncProperty(sources, fc.array(input, { minLength: 4, maxLength: 4 }), async (source, inputs) => {
        const [quick, slow] = [await compileExpression("key", source), await interpret(source, [])];
        if (quick.closure) direct++;
        for (const each of inputs) {
          expect(await outcome(() => quick(each, scope))).toEqual(
            await outcome(() => slow.evaluate(each, scope.host.clock)),
          );
        }
      }),
      { numRuns: 300 },
    );
    expect(direct).toBeGreaterThan(250);
  });

  it("give what JSONata itself gives for plain numbers", async () => {
    const sources = sourcesOver(["a", "b", "2", "0.5"], "+ - * = != < <= > >= and or".split(" "), [
      "-",
      "$abs",
      "$floor",
      "$round",
    ]);
    const number = fc.integer({ min: -40, max: 40 }).map((value) => value / 4);
    await fc.assert(
      fc.asyncProperty(sources, number, number, async (source, a, b) => {
        const theirs = await outcome(() => jsonata(source).evaluate({ a, b }));
        if (theirs !== "failed") expect(String(await evaluate(source, { a, b }))).toBe(String(theirs.value));
      }),
      { numRuns: 300 },
    );
  });
});
