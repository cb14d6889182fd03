import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Message } from "../../../../dist/index.js";
import { failure, range, run, startNode } from "./support.js";

const ORDERS = [
  { id: 1, region: "EU", amount: "120" },
  { id: 2, region: "US", amount: 300 },
  { id: 3, region: "EU", amount: "9" },
  { id: 4, region: "EU", amount: "" },
];
const ids = (rows) => rows.map(({ id }) => id);

describe("tpl_filter", () => {
  it.each(['amount > 100 and region = "EU"', "amount > 100 and $contains(region, /^E/)"])(
    "routes rows, and splits an array, by %s",
    async (expression) => {
      const { output, rejected } = await run("tpl_filter", { expression }, { input: [...ORDERS, ORDERS] });
      expect(output).toEqual([ORDERS[0], [ORDERS[0]]]);
      expect(rejected).toEqual([...ORDERS.slice(1), ORDERS.slice(1)]);
    },
  );

  it("takes the Rust Reflow's named tests", async () => {
    const config = { condition: "greater_than", field: "amount", value: 100 };
    expect(ids((await run("tpl_filter", config, { input: [ORDERS] })).output[0])).toEqual([1, 2]);
  });

  it("tests an array as one value when told to", async () => {
    const config = { expression: "$[0] > 1", arrays: "whole" };
    expect(
      (
        await run("tpl_filter", config, {
          input: [
            [1, 5],
            [2, 0],
          ],
        })
      ).output,
    ).toEqual([[2, 0]]);
  });

  it("loses no row on either port in a long run", async () => {
    const node = await startNode("tpl_filter", { expression: "n % 3 = 0" });
    await node.net.feed(
      "node",
      "input",
      range(9000).map((n) => ({ n })),
    );
    await node.end();
    expect([node.values("output").length, node.values("rejected").length]).toEqual([3000, 6000]);
  });
});

describe("tpl_aggregate", () => {
  it("sums up each group, reading numbers in text and skipping blanks", async () => {
    const names =
      "count sum avg min max median stddev product first last concat list distinct countDistinct".split(" ");
    const aggregates = {
      rows: "count()",
      ...Object.fromEntries(names.map((name) => [name, `${name}(amount)`])),
    };
    const { out } = await run("tpl_aggregate", { groupBy: "region", aggregates }, { in: ORDERS });
    expect(out.map(({ region }) => region)).toEqual(["EU", "US"]);
    expect(out[0]).toEqual({
      region: "EU",
      rows: 3,
      count: 2,
      sum: 129,
      avg: 64.5,
      min: 9,
      max: 120,
      median: 64.5,
      stddev: 55.5,
      product: 1080,
      first: "120",
      last: "9",
      concat: "1209",
      list: ["120", "9", ""],
      distinct: ["120", "9"],
      countDistinct: 2,
    });
  });

  it("gives the same by its quick and its general way", async () => {
    const cell = fc.constantFrom(1, -3, 0.25, "7", "2.5", "", null, "n/a", 2n ** 53n, undefined);
    const rows = fc.array(
      fc.record(
        { a: fc.constantFrom(1, "1", "x", null), b: fc.boolean(), n: cell },
        { noNullPrototype: true },
      ),
      { maxLength: 60, size: "max" },
    );
    const config = (n) => ({
      groupBy: ["a", "b"],
      aggregates: { rows: "count()", sum: `sum(${n})`, avg: `avg(${n})`, min: `min(${n})`, max: `max(${n})` },
    });
    await fc.assert(
      fc.asyncProperty(rows, async (input) => {
        const [quick, general] = [
          await run("tpl_aggregate", config("n"), { in: input }),
          await run("tpl_aggregate", config("(0; n)"), { in: input }),
        ];
        expect(quick).toEqual(general);
      }),
      { numRuns: 30 },
    );
  });

  it("leaves a row that fails out of every result", async () => {
    const config = { aggregates: { rows: "count()", total: "sum(n)" } };
    const { out, errors } = await run("tpl_aggregate", config, { in: [{ n: 1 }, { n: "1 200" }, { n: 2 }] });
    expect(out).toEqual([{ rows: 2, total: 3 }]);
    expect(errors).toEqual([failure("NUMBER_INVALID", '"total": the text "1 200"')]);
  });

  it("adds cents without drift and integers without loss", async () => {
    const rows = range(1000).map(() => ({ cents: 0.1, big: 2 ** 53 - 1 }));
    const { out } = await run(
      "tpl_aggregate",
      { aggregates: { a: "sum(cents)", b: "sum(big)" } },
      { in: rows },
    );
    expect(out).toEqual([{ a: 100, b: 1000n * (2n ** 53n - 1n) }]);
  });

  it("sums up an array by itself, and no rows to one result", async () => {
    expect((await run("tpl_aggregate", {}, { in: [ORDERS, []] })).out).toEqual([
      [{ count: 4 }],
      [{ count: 0 }],
    ]);
    expect((await run("tpl_aggregate", {}, {})).out).toEqual([{ count: 0 }]);
  });

  it("warns of a field that no row has", async () => {
    const { logged } = await run("tpl_aggregate", { aggregates: { total: "sum(amuont)" } }, { in: ORDERS });
    expect(logged).toEqual([
      expect.objectContaining({ level: "warn", text: expect.stringContaining('"total"') }),
    ]);
  });

  it("treats the names of prototypes as keys and names like any other", async () => {
    const config = { groupBy: "$", aggregates: JSON.parse('{"__proto__": "count()"}') };
    const { out } = await run("tpl_aggregate", config, { in: ["__proto__", "constructor", "__proto__"] });
    expect(JSON.stringify(out)).toBe('[{"$":"__proto__","__proto__":2},{"$":"constructor","__proto__":1}]');
  });
});

describe("tpl_map and tpl_data_transformer", () => {
  it.each([
    [{ expression: "a * 2" }, { a: "4" }, 8],
    [{ expression: "missing" }, [{}], [null]],
    [{ set: { b: "a + 1", c: "missing" } }, { a: 1 }, { a: 1, b: 2, c: null }],
    [{ operation: "extract_field", field: "a.b[1]" }, [{ a: { b: [1, 2] } }], [2]],
    [{ operation: "to_number" }, ["1.5", ""], [1.5, null]],
  ])("maps with %j", async (config, input, output) => {
    expect((await run("tpl_map", config, { input: [input] })).output).toEqual([output]);
  });

  it.each([
    [{ transform_type: "to_uppercase" }, "é", "É"],
    [{ operation: "to_json" }, [2n ** 60n], "[1152921504606846976]"],
    [{ operation: "from_json" }, "[1]", [1]],
    [{ operation: "set_field", field_name: "b", field_value: 0 }, { a: 1 }, { a: 1, b: 0 }],
    [{ template: `Hi \${value.name}: \${value}` }, { name: "$&" }, 'Hi $&: {"name":"$&"}'],
    [{ expression: "$count($)" }, [1, 2], 2],
  ])("transforms with %j", async (config, input, output) => {
    expect((await run("tpl_data_transformer", config, { input: [input] })).output).toEqual([output]);
  });
});

describe("tpl_reduce and tpl_collect", () => {
  it("reduces an array at once and single packets at the end", async () => {
    expect((await run("tpl_reduce", {}, { input: [1, [10, 20], "2"] })).output).toEqual([30, 3]);
    expect((await run("tpl_reduce", { operation: "max" }, { input: [[1, 5]] })).output).toEqual([5]);
    expect((await run("tpl_reduce", { operation: "count" }, {})).output).toEqual([0]);
  });

  it("folds with an expression, past a blank", async () => {
    const config = { expression: "$acc + amount", initial: 1000 };
    expect((await run("tpl_reduce", config, { input: [ORDERS, ...ORDERS] })).output).toEqual([1429, 1429]);
  });

  it("collects everything, or so many at a time", async () => {
    expect(await run("tpl_collect", {}, { input: range(12) })).toMatchObject({
      output: [range(12)],
      count: [12],
    });
    expect((await run("tpl_collect", { count: 2 }, { input: range(3) })).output).toEqual([[0, 1], [2]]);
    expect((await run("tpl_collect", {}, {})).output).toEqual([[]]);
  });
});

describe("tpl_sort", () => {
  it("sorts by several keys, with numbers in text as numbers and blanks last", async () => {
    const { out } = await run("tpl_sort", { by: ["region", "amount desc"] }, { in: [ORDERS, ...ORDERS] });
    expect([ids(out[0]), ids(out.slice(1))]).toEqual([
      [1, 3, 4, 2],
      [1, 3, 4, 2],
    ]);
  });

  it("sorts texts by a language when told to", async () => {
    const input = { in: [["b", "Z", "ä", 1]] };
    expect((await run("tpl_sort", {}, input)).out).toEqual([[1, "Z", "b", "ä"]]);
    expect((await run("tpl_sort", { locale: "de" }, input)).out).toEqual([[1, "ä", "b", "Z"]]);
  });

  it("finds the first few of more than it may hold, keeping equal ones in order", async () => {
    const rows = range(500).map((id) => ({ id, n: (id * 37) % 100 }));
    const { out, errors } = await run(
      "tpl_sort",
      { by: "n", order: "desc", limit: 7, maxItems: 20 },
      { in: rows },
    );
    expect({ out, errors }).toEqual({ out: rows.toSorted((a, b) => b.n - a.n).slice(0, 7), errors: [] });
  });
});

describe("tpl_dedupe", () => {
  it("passes the first packet with each key", async () => {
    const input = [7, "7", "007", { a: 1, b: 2 }, { b: 2, a: 1 }, null, "null", [1, 1, 2]];
    const { out, duplicate } = await run("tpl_dedupe", {}, { in: input });
    expect(out).toEqual([7, "007", { a: 1, b: 2 }, null, "null", [1, 2]]);
    expect(duplicate).toEqual(["7", { a: 1, b: 2 }, [1]]);
  });

  it("fails a packet without a key, rather than take it for a duplicate", async () => {
    expect((await run("tpl_dedupe", { key: "ID" }, { in: ORDERS })).errors).toHaveLength(4);
  });

  it("forgets keys by age, or when it is full", async () => {
    const node = await startNode("tpl_dedupe", { ttlMs: 100 });
    for (const _ of range(3)) await node.send("in", "a").then(() => node.advance(60));
    await node.end();
    expect(node.times("out")).toEqual([0, 120]);
    const { out } = await run(
      "tpl_dedupe",
      { maxKeys: 2, whenFull: "forget" },
      { in: [1, 2, 3, 2, 1, 3, 2] },
    );
    expect(out).toEqual([1, 2, 3, 1, 2]);
  });
});

describe("tpl_join", () => {
  it("merges rows, renaming a field that both have", async () => {
    const inputs = {
      left: [{ id: "1", name: "a" }, { id: 2 }],
      right: [{ id: 1, name: "b", city: "c" }, { id: "" }],
    };
    expect(await run("tpl_join", { key: "id" }, inputs)).toMatchObject({
      out: [{ id: "1", name: "a", right_name: "b", city: "c" }],
      unmatchedLeft: [{ id: 2 }],
      unmatchedRight: [{ id: "" }],
    });
  });

  it("gives what nested loops give, in whatever order the rows come", async () => {
    const arrivals = fc.array(fc.tuple(fc.constantFrom("left", "right"), fc.constantFrom(1, 2, 3, null)), {
      maxLength: 12,
    });
    const [types, uniques] = [
      fc.constantFrom("inner", "left", "right", "outer"),
      fc.constantFrom("none", "left", "right", "both"),
    ];
    await fc.assert(
      fc.asyncProperty(arrivals, types, uniques, async (given, type, unique) => {
        const isFirst = ([side, key], at) =>
          given.findIndex((other) => other[0] === side && other[1] === key) === at;
        const rows = given
          .filter((each, at) => ![each[0], "both"].includes(unique) || isFirst(each, at))
          .map(([side, key], id) => ({ side, key, id }));
        const node = await startNode("tpl_join", { key: "key", type, unique, output: "pair" });
        for (const row of rows) await node.send(row.side, row);
        await node.end();
        const expected = rows.flatMap((row) => {
          const partners = rows.filter(
            ({ side, key }) => side !== row.side && key !== null && key === row.key,
          );
          if (partners.length > 0)
            return row.side === "left" ? partners.map(({ id }) => `${row.id} ${id}`) : [];
          if (type !== row.side && type !== "outer") return [];
          return row.side === "left" ? `${row.id} undefined` : `undefined ${row.id}`;
        });
        expect(
          node
            .values("out")
            .map(({ left, right }) => `${left?.id} ${right?.id}`)
            .sort(),
        ).toEqual(expected.sort());
      }),
    );
  });

  it("does not hold the rows that a look-up table has matched", async () => {
    const config = { leftKey: "region", rightKey: "code", unique: "right", maxItems: 2 };
    const { out, errors } = await run("tpl_join", config, {
      right: [{ code: "EU" }, { code: "US" }, { code: "US" }],
      left: ORDERS,
    });
    expect(ids(out)).toEqual([1, 2, 3, 4]);
    expect(errors).toEqual([failure("NAME_TAKEN", 'second right row has the key "US"')]);
  });
});

describe("tpl_data_operations", () => {
  const through = async (operations, ...data) =>
    (await run("tpl_data_operations", { dataOperations: [{ operations }] }, { data })).output;
  const large = { type: "filter", filterExpression: "item.amount > 100" };

  it("takes an array through each operation in turn", async () => {
    const operations = [
      large,
      { type: "map", mapping: [{ sourceField: "amount", targetField: "tax", transform: "amount / 10" }] },
      { type: "sort", sortField: "tax", sortDirection: "desc" },
      { type: "aggregate", enabled: false },
      { type: "transform", transformExpression: "tax" },
    ];
    expect(await through(operations, ORDERS)).toEqual([[30, 12]]);
    expect(await through([large, { type: "group", groupByField: "region" }], ORDERS)).toEqual([
      { EU: [ORDERS[0]], US: [ORDERS[1]] },
    ]);
    expect(await through([{ type: "aggregate", aggregateField: "amount" }], ORDERS)).toEqual([{ sum: 429 }]);
  });

  it("takes any other packet as one item", async () => {
    expect(ids(await through([large], ...ORDERS))).toEqual([1, 2]);
  });
});

it.each([
  ["tpl_sort", "in", { by: "n", maxItems: 2 }],
  ["tpl_collect", "input", { maxItems: 2 }],
  ["tpl_dedupe", "in", { maxKeys: 2 }],
  ["tpl_debounce", "in", { key: "n", maxKeys: 2 }],
  ["tpl_window", "in", { durationMs: 10, maxItems: 2 }],
  ["tpl_join", "left", { key: "n", maxItems: 2 }],
  ["tpl_aggregate", "in", { groupBy: "n", maxGroups: 2 }],
  ["tpl_aggregate", "in", { aggregates: { all: "list(n)" }, maxItems: 1 }],
  ["tpl_reduce", "input", { operation: "list", maxItems: 1 }],
])("%s fails what is over its limit, and names the key to raise", async (id, port, config) => {
  const { errors } = await run(id, config, { [port]: range(3).map((n) => ({ n })) });
  expect(errors).toEqual([failure("LIMIT_EXCEEDED", `raise ${Object.keys(config).at(-1)}`)]);
});

it.each([
  ["tpl_filter", { condition: "empty" }, "input", "output"],
  ["tpl_if_branch", {}, "data", "false_output"],
  ["tpl_switch", {}, "data", "default"],
  ["tpl_merge", { mode: "interleave" }, "b", "output"],
  ["tpl_dedupe", {}, "in", "out"],
  ["tpl_debounce", {}, "in", "out"],
  ["tpl_throttle", {}, "in", "out"],
  ["tpl_log", {}, "in", "out"],
])("%s keeps the kind of a packet that it passes on", async (id, config, inport, outport) => {
  const node = await startNode(id, config, { ports: [] });
  const first = node.net.outputs("node", outport).next();
  await node.send(inport, Message.flow());
  await node.end();
  expect((await first).value.type).toBe("Flow");
});

it.each([
  ["tpl_filter", "input", (name) => ({ expression: `${name} > 1` })],
  ["tpl_sort", "in", (name) => ({ by: name })],
  ["tpl_join", "left", (name) => ({ key: ["id", name] })],
])("%s warns of a field that no row had", async (id, port, config) => {
  const warnings = async (name) =>
    (await run(id, config(name), { [port]: [{ id: 0 }, ...ORDERS] })).logged.map(({ text }) => text);
  expect(await warnings("Amount")).toEqual(['no row had a field "Amount"; did you mean "amount"?']);
  expect(await warnings("amount")).toEqual([]);
});
