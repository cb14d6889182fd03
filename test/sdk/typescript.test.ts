import { join } from "node:path";
import { text } from "node:stream/consumers";
import { Graph, Network, runGraph, Stream } from "reflow-ts";
import { beforeAll, describe, expect, it, vi } from "vitest";
import { loadAlone, runNode } from "../support/packs.js";
import { failure, reflow, reflowPack, scratch } from "../support/tools.js";

const TOML = '[pack]\nname = "p"\nversion = "1.0.0"\n[build.typescript]';
const SOURCE = `
  import { setTimeout as sleep } from "node:timers/promises";
  import { Actor, defineActor, Stream } from "reflow-ts";
  import separator from "./common.cjs";
  const ports = { inports: { in: "any" }, outports: { out: "any" } };
  const seen = (globalThis.seenByPack = { sent: 0, running: 0, most: 0, events: [] });

  export const slow = defineActor({ id: "slow", ...ports,
    async run({ in: ms }, ctx) {
      seen.most = Math.max(seen.most, ++seen.running);
      await ctx.send("out", "before " + ms);
      await sleep(ms, null, { signal: ctx.signal }).catch((error) => { ctx.log("info", "aborted"); throw error; }).finally(() => seen.running--);
      if (ms === 3) throw new Error("three");
      return { out: ms };
    },
  });
  export const endless = defineActor({ id: "endless", ...ports,
    async run(_, ctx) { while (!ctx.signal.aborted) await ctx.send("out", seen.sent++); seen.events.push("stopped"); },
  });
  export const hooks = defineActor({ id: "hooks", ...ports, state: () => new Set(),
    async init(ctx) { await sleep(1); if (ctx.config.bad) throw new Error("no start"); await ctx.send("out", ctx.nodeId + separator); },
    run: (values, ctx) => void ctx.state.add(values.in),
    async flush(ctx) { await sleep(1); return { out: [...ctx.state] }; },
    async dispose() { await sleep(1); seen.events.push("disposed"); },
  });
  export const download = defineActor({ id: "download", ...ports,
    run: ({ in: count }) => ({ out: Stream.from((async function* () { for (let n = 0; n < count; n++) yield sleep(1, "x"); })()) }),
  });
  export const upper = defineActor({ id: "upper", inports: { in: "stream" }, outports: { out: "stream" },
    run: (values) => ({ out: values.in.toWeb().pipeThrough(new TransformStream({
      async transform(chunk, to) { await sleep(1); to.enqueue(Buffer.from(chunk).toString().toUpperCase()); } })) }),
  });
  export const stubborn = defineActor({ id: "stubborn", ...ports,
    async run({ in: ms }, ctx) { await sleep(ms); await ctx.send("out", "sent " + ms); return { out: ms }; },
  });
  export const letters = defineActor({ id: "letters", ...ports,
    run: ({ in: letter }) => ({ out: Stream.from((async function* () { for (let n = 0; n < 40; n++) yield sleep(0, letter); })()) }),
  });
  export const lateWriter = defineActor({ id: "lateWriter", ...ports,
    run({ in: letter }) {
      const stream = Stream.create();
      void sleep(10).then(() => stream.sendBytes(Buffer.from(letter))).then(() => stream.end());
      return { out: stream };
    },
  });
  export const head = defineActor({ id: "head", inports: { in: "stream" }, outports: { out: "any" },
    async run(values) { for await (const chunk of values.in) return { out: chunk.length }; },
  });
  export const fountain = defineActor({ id: "fountain", inports: { in: "any" }, outports: { out: "any", bytes: "stream" },
    run: () => ({ out: 1, bytes: Stream.from((function* () { for (;;) yield "x"; })()) }),
  });
  export const slowStart = defineActor({ id: "slowStart", ...ports, run() {},
    init: (ctx) => { seen.events.push("starting"); return sleep(1e6, null, { signal: ctx.signal }); },
    dispose: () => void seen.events.push("disposed"),
  });
  export const ignore = defineActor({ id: "ignore", ...ports, run: () => ({ out: "ignored" }) });
  export class Later extends Actor {
    static component = "later"; static inports = ["in"]; static outports = ["out"];
    run(ctx) { setTimeout(() => ctx.done({ out: ctx.inputs.in })); }
  }
  export const never = defineActor({ id: "never", ...ports, run: () => new Promise(() => {}) });
  export const notAnActor = 1;
`;

describe("a TypeScript pack", () => {
  let registry;
  let seen;
  let bundle;
  beforeAll(async () => {
    const cwd = scratch({
      "Reflow.pack.toml": TOML,
      "src/index.ts": SOURCE,
      "src/common.cjs": 'module.exports = require("node:path").posix.sep;',
    });
    expect(reflowPack(["build"], { cwd }).status).toBe(0);
    bundle = join(cwd, "target", "p-1.0.0.rflpack");
    ({ registry } = await loadAlone(bundle));
    seen = globalThis.seenByPack;
  });

  it.each([{}, { concurrency: 3 }])(
    "keeps order, and what a failed tick had sent, with the policy %j",
    async (policy) => {
      const { out, failures } = await runNode(registry, "slow", { in: [20, 3, 1, 2] }, { policy });
      expect(out).toEqual(["before 20", 20, "before 3", "before 1", 1, "before 2", 2]);
      expect([failures, seen.most]).toEqual([[failure("ACTOR_FAILED", "three")], policy.concurrency ?? 1]);
    },
  );

  it("aborts a tick that times out", async () => {
    const logs = [];
    const options = { policy: { timeoutMs: 500 }, onLog: ({ text }) => logs.push(text) };
    const { out, failures } = await runNode(registry, "slow", { in: [1e6, 1] }, options);
    expect([out, failures]).toEqual([["before 1000000", "before 1", 1], [failure("TIMEOUT")]]);
    expect(logs).toEqual(["aborted"]);
  });

  it("streams a tick's outputs with backpressure, and stops it at shutdown", async () => {
    const net = new Network({ registry }).addNode("n", "endless").addInitial("n", "in", 1);
    const outputs = net.outputs("n", "out");
    await net.start();
    for (let n = 0; n < 30_000; n++)
      if ((await outputs.next()).value.data !== n) throw new Error(`wrong packet at ${n}`);
    await new Promise((resolve) => setTimeout(resolve, 50));
    expect(seen.sent).toBeLessThan(60_000);
    await net.shutdown();
    await vi.waitFor(() => expect(seen.events).toContain("stopped"));
    expect(net.deadLetters).toMatchObject([{ inputs: { in: { data: 1 } }, error: { code: "CANCELLED" } }]);
  });

  it("runs asynchronous hooks, and disposes also after a failed init", async () => {
    seen.events.length = 0;
    expect((await runNode(registry, "hooks", { in: [1, 1, 2] })).out).toEqual(["node/", [1, 2]]);
    await expect(runNode(registry, "hooks", {}, { config: { bad: true } })).rejects.toThrow("no start");
    expect(seen.events).toEqual(["disposed", "disposed"]);
  });

  it("sends and transforms streams whose data comes slowly", async () => {
    const net = new Network({ registry })
      .addNode("a", "download")
      .addNode("b", "upper")
      .addConnection("a", "out", "b", "in");
    const outputs = net.outputs("b", "out");
    await net.start();
    for (const count of [40, 0, 3]) {
      await net.send("a", "in", count);
      expect(await text((await outputs.next()).value.data)).toBe("X".repeat(count));
    }
    await net.end();
  });

  it("does not wait for ever on a stream that the actor ignores", async () => {
    expect((await runNode(registry, "ignore", { in: [Stream.from(Array(100).fill("x")), 1] })).out).toEqual([
      "ignored",
      "ignored",
    ]);
  });

  it("drops what a tick sends after it has timed out", async () => {
    const policy = { timeoutMs: 250, fallback: { out: "fallback" } };
    const { out } = await runNode(registry, "stubborn", { in: [300, 60, 60] }, { policy });
    expect(out).toEqual(["fallback", "sent 60", 60, "sent 60", 60]);
  });

  it.each([
    ["letters", { concurrency: 3 }, 40],
    ["lateWriter", {}, 1],
  ])("keeps apart the overlapping streams of %s", async (template, policy, length) => {
    const graph = new Graph()
      .addNode("n", template, { policy })
      .addInport("in", "n", "in")
      .addOutport("out", "n", "out");
    const { out } = await runGraph(graph, { in: [..."abcd"] }, { registry });
    expect(out.map((bytes) => Buffer.from(bytes).toString())).toEqual(
      [..."abcd"].map((letter) => letter.repeat(length)),
    );
  });

  it("stops an endless stream that the actor, or the graph, wants no more of", async () => {
    function* endless() {
      for (;;) yield "ab";
    }
    expect((await runNode(registry, "head", { in: [Stream.from(endless())] })).out).toEqual([2]);
    expect((await runNode(registry, "fountain", { in: [1, 2] })).out).toEqual([1, 1]);
  });

  it("aborts an init at shutdown, and disposes", async () => {
    seen.events.length = 0;
    const net = new Network({ registry }).addNode("n", "slowStart");
    void net.start();
    await vi.waitFor(() => expect(seen.events).toEqual(["starting"]));
    await net.shutdown();
    await vi.waitFor(() => expect(seen.events).toEqual(["starting", "disposed"]));
  });

  it("runs Actor classes", async () => {
    expect((await runNode(registry, "later", { in: [1, 2] })).out).toEqual([1, 2]);
  });

  it("makes `reflow run` say so when a tick can never finish", () => {
    const cwd = scratch({ "g.json": new Graph().addNode("n", "never").addInitial("n", "in", 1).toText() });
    expect(reflow(["run", "g.json", "--pack", bundle], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('can never finish; unfinished: "n"'),
    });
  });

  it.each([
    ["export const a = 1;", "exports no actors"],
    ['import "nope";', 'Could not resolve "nope"'],
    ['throw new Error("at the top");', "at the top"],
  ])("is refused at build: %s", (source, message) => {
    const cwd = scratch({ "Reflow.pack.toml": TOML, "src/index.ts": source });
    expect(reflowPack(["build"], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(message),
    });
  });
});
