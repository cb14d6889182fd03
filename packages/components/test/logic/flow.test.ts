import { describe, expect, it } from "vitest";
import { Message } from "../../../../dist/index.js";
import { range, run, startNode } from "./support.js";

describe("branches", () => {
  const rules = (type) => ({
    type,
    groups: [
      { rules: [{ field: "n", operator: "between", value: [2, 3] }, { expression: "$count([1..n]) > 2" }] },
      {
        connector: "OR",
        rules: [
          { field: "n", value: 1 },
          { field: "n", operator: "greater_equal", value: 3 },
        ],
      },
    ],
  });
  const data = range(5).map((n) => ({ n }));
  const numbers = (rows) => rows.map(({ n }) => n);

  it.each([
    [{ expression: "n > 2" }, [3, 4]],
    [{ field: "n" }, [1, 2, 3, 4]],
    [{ condition_type: "less_than", condition_field: "n", condition_value: 1 }, [0]],
    [{ decisionRules: rules("IF") }, [3]],
    [{ decisionRules: rules("OR") }, [1, 3, 4]],
  ])("tpl_if_branch sends each packet one way (%#)", async (config, passing) => {
    const { true_output, false_output } = await run("tpl_if_branch", config, { data });
    expect(numbers(true_output)).toEqual(passing);
    expect(false_output).toHaveLength(5 - passing.length);
  });

  it("tpl_switch takes the first case that matches, by value or by test", async () => {
    const byValue = await run("tpl_switch", { field: "n", case1_value: 0, case3_value: "2" }, { data });
    expect([byValue.case1, byValue.case2, byValue.case3, byValue.default].map(numbers)).toEqual([
      [0],
      [],
      [2],
      [1, 3, 4],
    ]);
    const cases = JSON.parse('{"large": "n > 2", "__proto__": "n > 1"}');
    const byTest = new Map(Object.entries(await run("tpl_switch", { cases }, { data })));
    expect(["large", "__proto__", "default"].map((port) => numbers(byTest.get(port)))).toEqual([
      [3, 4],
      [2],
      [0, 1],
    ]);
  });

  it("tpl_rules_engine acts on a match without changing the packet itself", async () => {
    const actions = {
      setProperty: [{ key: "vip", value: true }],
      setOutput: [{ port: "alert", value: "!" }],
    };
    const result = await run("tpl_rules_engine", { rules: { ...rules("IF"), actions } }, { data });
    expect(result).toMatchObject({ matched: [{ n: 3, vip: true }], alert: ["!"], output: [] });
    expect(numbers(result.unmatched)).toEqual([0, 1, 2, 4]);
    expect(data[3]).toEqual({ n: 3 });
  });
});

describe("tpl_gate", () => {
  it("pairs each packet with a control packet", async () => {
    const inputs = { input: range(5), control: [true, 0, "false", Message.flow(), 2] };
    expect(await run("tpl_gate", {}, inputs)).toMatchObject({ output: [0, 3, 4], blocked: [1, 2] });
    expect((await run("tpl_gate", { invert: true }, inputs)).output).toEqual([1, 2]);
  });

  it("stays as it was left in mode latch", async () => {
    const node = await startNode("tpl_gate", { mode: "latch" });
    await node.send("input", 1);
    await node.send("control", true);
    await node.send("input", 2, 3);
    await node.end();
    expect([node.values("blocked"), node.values("output")]).toEqual([[1], [2, 3]]);
  });
});

it.each([
  [{}, [{ b: 1 }, { b: 2 }, { a: 3, b: 2 }, { a: 4, b: 2 }]],
  [
    { mode: "array", when: "all", inputs: ["a", "b"] },
    [
      [3, 1],
      [4, 2],
    ],
  ],
  [{ when: "end" }, [{ a: 4, b: 2 }]],
  [{ mode: "interleave" }, [1, 2, 3, 4]],
])("tpl_merge combines with %j", async (config, output) => {
  expect((await run("tpl_merge", config, { b: [1, 2], a: [3, 4] })).output).toEqual(output);
});

it("tpl_loop sends each item, then says that it is done", async () => {
  expect(await run("tpl_loop", {}, { collection: [["a", null], []] })).toMatchObject({
    value: ["a", null],
    item: [
      { value: "a", index: 0 },
      { value: null, index: 1 },
    ],
    completed: [true, true],
  });
});

it("tpl_loop waits for a slow receiver", async () => {
  const node = await startNode("tpl_loop", {}, { ports: ["item"] });
  const unread = node.net.outputs("node", "value");
  await node.send("collection", range(5000));
  await node.advance(0);
  expect(node.values("item").length).toBeLessThan(1100);
  let count = 0;
  const ending = node.end();
  for await (const _ of unread) count++;
  await ending;
  expect(count).toBe(5000);
});

it("tpl_split gives the head, the tail and the length", async () => {
  expect(await run("tpl_split", {}, { input: [[1, 2], []] })).toMatchObject({
    head: [1],
    tail: [[2], []],
    count: [2, 0],
  });
});

it("tpl_log writes a line for each packet, cut to length", async () => {
  const config = { label: "row", level: "warn", expression: "a", maxLength: 6 };
  const { logged } = await run("tpl_log", config, { in: [{ a: "short" }, { a: range(9) }] });
  expect(logged.map(({ level, text }) => `${level} ${text}`)).toEqual(["warn row short", "warn row [0,1,2…"]);
});
