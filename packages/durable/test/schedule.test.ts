// Random graphs, with their steps committed in a random order.
import fc from "fast-check";
import { expect, it } from "vitest";
import { decodeValue, encodeValue } from "../dist/codec.js";
import { OUTSIDE, WHOLE_NODE } from "../dist/state/entries.js";
import { RunState } from "../dist/state/run-state.js";
import { taskId } from "../dist/state/tasks.js";
import { groupNodes } from "../dist/state/topology.js";

/** Node 0 gets the input. Each later one is fed by some earlier ones, and each also sends to its own outport. */
const sketches = fc.array(
  fc.record({
    from: fc.array(fc.nat(), { minLength: 1, maxLength: 3 }),
    isActor: fc.boolean(),
    joins: fc.boolean(),
    concurrency: fc.integer({ min: 1, max: 3 }),
  }),
  { minLength: 1, maxLength: 7 },
);

function build(sketch) {
  const sources = sketch.map(({ from }, node) => (node === 0 ? [] : [...new Set(from.map((n) => n % node))]));
  const routes = sketch.map((_, node) =>
    sources.flatMap((from, target) => (from.includes(node) ? [[target, from.indexOf(node)]] : [])),
  );
  const nodes = sketch.map(({ isActor, joins, concurrency }, node) => ({
    id: `n${node}`,
    template: "t",
    isActor,
    concurrency,
    endless: false,
    outer: -1,
    scope: "",
    rank: node,
    lanes: sources[node].map(String),
    joins: joins ? sources[node].length : 0,
    targets: routes[node].map(([target]) => target),
  }));
  return { topology: { nodes, outports: nodes.map(({ id }) => id), signals: [] }, sources, routes };
}

/** Each tick sends its own number. */
function stepFor(state, { node, tick, turn }, routes, most) {
  const data = state.node(node);
  const isWhole = tick === WHOLE_NODE;
  const [first, took] = isWhole ? [data.inbox.first, Math.min(most, data.inbox.items.size)] : [tick, 1];
  const sends = Array.from({ length: took }, (_, n) =>
    [...routes[node], [OUTSIDE, node]].map((route) => [...route, encodeValue(first + n, "it")]),
  ).flat();
  const flushed = isWhole && took === data.inbox.items.size && state.schedule.flushesNext(node);
  return { kind: "step", at: 1, ms: 0, node, tick, turn, took, sends, flushed: flushed || undefined };
}

const view = (state) => [state.status, state.tasks().map(taskId).sort()];

it("takes each tick once and in order, flushes each actor last, and agrees with its own checkpoints", () => {
  fc.assert(
    fc.property(sketches, fc.nat(5), fc.infiniteStream(fc.nat()), (sketch, inputs, choices) => {
      const { topology, sources, routes } = build(sketch);
      const grouping = groupNodes(topology);
      const pick = (count) => choices.next().value % count;
      const state = new RunState(topology, grouping);
      const sends = Array.from({ length: inputs }, () => [0, 0, encodeValue(0, "it")]);
      const queued = new Set(state.apply({ kind: "start", at: 1, sends, writes: [] }).tasks.map(taskId));
      const outputs = sketch.map(() => []);
      while (state.status === "running") {
        const tasks = state.tasks();
        expect(tasks.map(taskId).filter((id) => !queued.has(id))).toEqual([]);
        const step = stepFor(state, tasks[pick(tasks.length)], routes, 1 + pick(3));
        expect([state.accepts(step), state.node(step.node).flushes]).toEqual([true, 0]);
        const applied = state.apply(step);
        expect(state.accepts(step)).toBe(false);
        for (const task of applied.tasks) queued.add(taskId(task));
        for (const [, node, packet] of applied.outputs) outputs[node].push(decodeValue(packet));
        const restored = new RunState(topology, grouping, decodeValue(encodeValue(state.data, "it")));
        expect(view(restored)).toEqual(view(state));
      }

      const ticks = [inputs];
      let isMatched = true;
      for (const [node, { joins }] of [...sketch.entries()].slice(1)) {
        const counts = sources[node].map((source) => ticks[source]);
        ticks[node] = joins ? Math.min(...counts) : counts.reduce((a, b) => a + b);
        isMatched &&= !joins || counts.every((count) => count === ticks[node]);
      }
      expect(outputs).toEqual(ticks.map((count) => [...Array(count).keys()]));
      expect(state.status).toBe(isMatched ? "completed" : "stalled");
      if (isMatched)
        expect(state.data.nodes.map(({ flushes }) => flushes)).toEqual(sketch.map(({ isActor }) => +isActor));
    }),
  );
});
