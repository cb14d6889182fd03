// Blueprints run by the real Flowcraft and by us, with the same functions.
import { createFlow, FlowRuntime, UnsafeEvaluator } from "flowcraft";
import { expect, it } from "vitest";
import { open } from "../support/durable.js";

const makeSteps = () => {
  let failures = 0;
  return {
    give: async ({ params }) => ({ output: params.value, action: params.action }),
    echo: async ({ input }) => ({ output: input }),
    double: async ({ input }) => ({ output: input * 2 }),
    sum: async ({ input }) => ({ output: input.a + input.b }),
    wordy: async () => ({ output: 1, note: "more than a result" }),
    broken: () => Promise.reject(new Error("broken")),
    flaky: async () => {
      if (++failures < 3) throw new Error("not yet");
      return { output: failures };
    },
    count: async ({ context }) => {
      const count = ((await context.get("count")) ?? 0) + 1;
      await context.set("count", count);
      await context.set("history", [...((await context.get("history")) ?? []), `round ${count}`]);
      return { output: count };
    },
    phased: class {
      constructor(params) {
        this.params = params;
      }
      prep = async ({ input }) => input + this.params.add;
      async exec(n) {
        throw new Error(`cannot take ${n}`);
      }
      fallback = async (error) => ({ output: error.message });
      post = async ({ output }) => ({ output: output.toUpperCase() });
      recover = (_, { context }) => context.set("recovered", true);
    },
  };
};

const node = (id, uses, more) => ({ id, uses, ...more });
const give = (id, value, action) => node(id, "give", { params: { value, action } });
const edges = (...pairs) => pairs.map(([source, target, more]) => ({ source, target, ...more }));

const child = { id: "child", nodes: [node("twice", "double", { inputs: "n" })], edges: [] };
const relay = { id: "relay", nodes: [node("x", "double"), node("y", "double")], edges: edges(["x", "y"]) };

/** Flowcraft's builder names functions by their hashes. */
function built(flow) {
  return [flow.toBlueprint(), Object.fromEntries(flow.getFunctionRegistry())];
}

const CASES = {
  "a diamond that joins on any, and so fires once": () => [
    {
      nodes: [
        give("start", 3),
        node("a", "double"),
        node("b", "double"),
        node("join", "count", { config: { joinStrategy: "any" } }),
        node("extra", "wordy"),
      ],
      edges: edges(["start", "a"], ["start", "b"], ["a", "join"], ["b", "join"], ["join", "extra"]),
    },
  ],
  "a diamond with mapped inputs": () => [
    {
      nodes: [
        give("start", 3),
        node("a", "double"),
        node("b", "echo", { inputs: "seed" }),
        node("join", "sum", { inputs: { a: "a", b: "b" } }),
      ],
      edges: edges(["start", "a"], ["start", "b"], ["a", "join"], ["b", "join"]),
    },
  ],
  "actions, conditions and transforms": () => [
    {
      nodes: [
        give("check-order", { total: 120, tags: ["rush"] }, "ok"),
        ...["rush", "small", "other", "end"].map((id) =>
          node(id, "echo", id === "end" && { config: { joinStrategy: "any" } }),
        ),
      ],
      edges: edges(
        [
          "check-order",
          "rush",
          {
            action: "ok",
            condition: "result.output.tags.includes('rush') && check-order.total > seed",
            transform: "({ due: input.total * 2, seed: context.seed })",
          },
        ],
        ["check-order", "small", { action: "ok", condition: "result.output.total < 100" }],
        ["check-order", "other"],
        ["rush", "end", { transform: "input.due > 200 ? 'high' : 'low'" }],
        ["small", "end"],
      ),
    },
  ],
  "retries, a fallback node and a class with phases": () => [
    {
      nodes: [
        node("flaky", "flaky", { config: { maxRetries: 3, retryDelay: 1 } }),
        node("main", "broken", { config: { fallback: "spare" } }),
        node("spare", "echo", { inputs: "flaky" }),
        node("after", "phased", { params: { add: 4 } }),
      ],
      edges: edges(["flaky", "main"], ["main", "after"]),
    },
  ],
  "nested blueprints": () => [
    {
      nodes: [
        node("mapped", "subflow", {
          params: { blueprintId: "child", inputs: { n: "seed" }, outputs: { result: "twice" } },
        }),
        give("five", 5),
        node("direct", "subflow", { params: { blueprintId: "relay" } }),
      ],
      edges: edges(["five", "direct"]),
    },
  ],
  "a loop from its builder": (steps) =>
    built(
      createFlow("loop")
        .node("first", async () => ({ output: 0 }))
        .node("round", steps.count, { config: { joinStrategy: "any" } })
        .loop("again", { startNodeId: "round", endNodeId: "round", condition: "count < 4" })
        .node("last", steps.double)
        .edge("first", "round")
        .edge("again", "last"),
    ),
  "a batch from its builder": (steps) =>
    built(
      createFlow("batch")
        .node("items", async () => ({ output: [1, 2, 3, 4] }))
        .batch("each", steps.double, { inputKey: "items", outputKey: "doubled" })
        .node("last", steps.echo)
        .edge("items", "each")
        .edge("each", "last"),
    ),
};

/** Without Flowcraft's own bookkeeping: keys that begin with `_`, and those of a batch's scatter and workers. */
function visible(value) {
  if (value?.constructor !== Object) return value;
  const own = Object.entries(value).filter(([key]) => !/^_|^fn_batch_worker|_scatter|_gather_/.test(key));
  return Object.fromEntries(own.map(([key, inner]) => [key, visible(inner)]));
}

const theirRuntime = (registry) =>
  new FlowRuntime({ registry, evaluator: new UnsafeEvaluator(), blueprints: { child, relay } });

it.each(Object.entries(CASES))("ends with Flowcraft's context for %s", async (_, make) => {
  const sides = [makeSteps(), makeSteps()];
  const [[theirPlan, theirCode], [ourPlan, ourCode]] = sides.map(make);
  const theirs = await theirRuntime({ ...sides[0], ...theirCode }).run(
    { id: "b", ...theirPlan },
    { seed: 10 },
  );
  const runs = await open({ store: ":memory:", steps: { ...sides[1], ...ourCode } });
  const ours = await runs.run(ourPlan, { context: { seed: 10 }, blueprints: { child, relay } });
  expect([ours.status, theirs.status]).toEqual(["completed", "completed"]);
  expect(Object.keys(visible(theirs.context)).length).toBeGreaterThan(3);
  expect(visible(ours.context)).toEqual(visible(theirs.context));
});

it("ends with Flowcraft's context after a wait", async () => {
  const blueprint = {
    id: "b",
    nodes: [give("a", 1), node("pause", "wait"), node("b", "double")],
    edges: edges(["a", "pause"], ["pause", "b"]),
  };
  const runtime = theirRuntime(makeSteps());
  const theirs = await runtime.resume(blueprint, (await runtime.run(blueprint, {})).serializedContext, {
    output: 21,
  });
  const runs = await open({ store: ":memory:", steps: makeSteps() });
  const { id } = await runs.run(blueprint);
  await runs.signal(id, "pause", 21);
  expect([(await runs.finish(id)).context, theirs.context.b]).toEqual([visible(theirs.context), 42]);
});
