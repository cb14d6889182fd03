import { expect } from "vitest";
import { defineActor, Network } from "../src/index.js";

export const range = (count) => Array.from({ length: count }, (_, index) => index);
export const sleep = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));
export const failure = (code, text = "") =>
  expect.objectContaining({ code, message: expect.stringContaining(text) });

/** An actor with ports `in` and `out`, unless `more` says otherwise. */
export const step = (run, more = {}) =>
  defineActor({ id: "test.step", inports: { in: "any" }, outports: { out: "any" }, run, ...more });

/** Nodes are `id: template` or `id: [template, policy]`; links are `"a.out b.in"`. */
export function build(nodes, links = [], options = {}) {
  const net = new Network(options);
  for (const [id, spec] of Object.entries(nodes)) {
    const [template, policy] = Array.isArray(spec) ? spec : [spec];
    if (typeof template === "string") net.addNode(id, template, {}, policy);
    else net.registerActor(id, template).addNode(id, id, {}, policy);
  }
  for (const link of links) net.addConnection(...link.split(/[ .]/));
  return net;
}

export async function collect(messages, pick = (message) => message.data) {
  const items = [];
  for await (const message of messages) items.push(pick(message));
  return items;
}

/** Feeds `inputs` to `from`, ends the network, and returns what `to` sent with the error of `end()`. */
export async function pump(net, from, to, inputs) {
  const reading = collect(net.outputs(...to.split(".")));
  await net.start();
  await net.feed(...from.split("."), inputs);
  const error = await net.end().catch((thrown) => thrown);
  return { out: await reading, error };
}

/** A clock that moves only when it is told to. */
export function manualClock() {
  let now = 0;
  const timers = new Set();
  return {
    now: () => now,
    after(ms, callback) {
      const timer = { at: now + ms, callback };
      timers.add(timer);
      return () => timers.delete(timer);
    },
    async advance(ms) {
      const until = now + ms;
      for (;;) {
        for (const _ of range(10)) await new Promise(setImmediate);
        const [next] = [...timers].filter(({ at }) => at <= until).sort((a, b) => a.at - b.at);
        if (!next) break;
        timers.delete(next);
        now = next.at;
        next.callback();
      }
      now = until;
    },
  };
}
