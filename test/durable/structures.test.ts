// Random nestings of a workflow's constructs, each held to what a plain function gives.
import fc from "fast-check";
import { createFlow, next } from "reflow-ts/durable";
import { expect, it } from "vitest";
import { open } from "../support/durable.js";
import { range } from "../support/packs.js";

const { sketch: sketches } = fc.letrec((tie) => ({
  sketch: fc.oneof(
    { maxDepth: 4, depthSize: "xlarge" },
    fc.tuple(fc.constantFrom("step", "actor", "batch", "sleep", "fail")),
    fc.tuple(fc.constantFrom("row", "either", "both"), tie("sketch"), tie("sketch")),
    fc.tuple(fc.constantFrom("each", "twice", "nested", "caught"), tie("sketch")),
  ),
}));

const itemsOf = (n) => range(n % 3).map((item) => n + item);
const sum = (list) => list.reduce((total, n) => total + n, 1) % 1000;

function failIfOdd(n) {
  if (n % 2 === 1) throw new Error("odd");
  return n;
}

function plainly([kind, a, b], n) {
  const ways = {
    step: () => n + 1,
    actor: () => n,
    sleep: () => n,
    fail: () => failIfOdd(n),
    batch: () => sum(itemsOf(n)),
    row: () => plainly(b, plainly(a, n)),
    either: () => plainly(n % 2 ? a : b, n),
    both: () => sum([plainly(a, n), 2 * plainly(b, n)]),
    each: () => sum(itemsOf(n).map((item) => plainly(a, item))),
    twice: () => plainly(a, plainly(a, n)),
    nested: () => plainly(a, n),
    caught: () => outcomeOf(a, n) ?? n + 7,
  };
  return ways[kind]();
}

function outcomeOf(sketch, n) {
  try {
    return plainly(sketch, n);
  } catch {
    return undefined;
  }
}

/** Each construct has one first node and one last. The items of a split go through a nested flow, one at a time. */
function flowOf(whole, name) {
  const flow = createFlow(name);
  let count = 0;
  const add = (method, ...args) => {
    const id = `n${count++}`;
    flow[method](id, ...args);
    return id;
  };
  const step = (work, options) => add("node", async (ctx) => next(await work(ctx.input, ctx)), options);
  const pass = (options) => step((n) => n, options);
  const row = (...ids) => {
    for (const [at, id] of ids.slice(1).entries()) flow.edge(ids[at], id);
    return [ids[0], ids.at(-1)];
  };
  const nest = (sketch, options) => add("subflow", flowOf(sketch, `${name}.${count++}`), options);
  const around = (first, parts, last, actions = []) => {
    for (const [at, [from, to]] of parts.entries())
      flow.edge(first, from, { action: actions[at] }).edge(to, last);
    return [first, last];
  };
  const ways = {
    step: () => row(step((n) => n + 1)),
    actor: () => row(pass(), add("node", "tpl_passthrough")),
    sleep: () => row(add("sleep", { duration: 0 })),
    fail: () => row(step(failIfOdd)),
    batch: () =>
      row(
        step(itemsOf),
        add("batch", ({ input }) => next(input)),
        step((all) => sum(all.map(({ value }) => value))),
      ),
    row(a, b) {
      const [first, second] = [build(a), build(b)];
      row(first[1], second[0]);
      return [first[0], second[1]];
    },
    either: (a, b) =>
      around(
        add("node", ({ input }) => next(input, input % 2 ? "a" : "b")),
        [a, b].map(build),
        pass({ join: "any" }),
        ["a", "b"],
      ),
    both(a, b) {
      const parts = [a, b].map(build);
      return around(
        pass(),
        parts,
        step((_, { inputs }) => sum([inputs[parts[0][1]], 2 * inputs[parts[1][1]]])),
      );
    },
    each: (a) => row(step(itemsOf), add("split"), nest(a), add("merge"), step(sum)),
    twice(a) {
      const [key, [start, last]] = [`rounds${count++}`, build(a)];
      const first = step((n, { context }) => context.set(key, 0).then(() => n));
      const end = step(async (n, { context }) =>
        context.set(key, (await context.get(key)) + 1).then(() => n),
      );
      row(first, start);
      row(last, end);
      return [first, row(add("loop", { start, end, condition: `${key} < 2` }), pass())[1]];
    },
    nested: (a) => row(nest(a)),
    caught: (a) => row(nest(a, { fallback: step((n) => n + 7) }), pass()),
  };
  const build = ([kind, ...parts]) => ways[kind](...parts);
  flow.node("result", ({ input }) => next(input)).edge(build(whole)[1], "result");
  return flow;
}

it("gives what the plain function gives, or fails where that throws", async () => {
  const runs = await open({ store: ":memory:" });
  await fc.assert(
    fc.asyncProperty(sketches, fc.nat(20), async (sketch, input) => {
      const { status, context } = await runs.run(flowOf(sketch, "f"), { input });
      const expected = outcomeOf(sketch, input);
      expect([status, context.result]).toEqual([expected === undefined ? "failed" : "completed", expected]);
    }),
  );
});
