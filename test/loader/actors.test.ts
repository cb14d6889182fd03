import { randomBytes } from "node:crypto";
import { buffer, text } from "node:stream/consumers";
import fc from "fast-check";
import { defineActor, Message, Network, Stream } from "reflow-ts";
import { beforeAll, describe, expect, it } from "vitest";
import {
  BUILDS,
  collect,
  conformancePack,
  HOST,
  loadAlone,
  MODES,
  range,
  runNode,
  WASM,
} from "../support/packs.js";
import { failure } from "../support/tools.js";

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

for (const { name, sdk, target, present, isolation } of BUILDS.flatMap((build) =>
  MODES.map((isolation) => ({ ...build, isolation })),
)) {
  describe.skipIf(!present)(`pack actors: ${name}, ${isolation}`, () => {
    let registry;
    beforeAll(async () => {
      ({ registry } = await loadAlone(conformancePack(sdk), { target, isolation }));
    });
    const run = (...args) => runNode(registry, ...args);

    it("keeps the order of many packets", async () => {
      expect((await run("abi.increment", { in: range(20_000) })).out).toEqual(
        range(20_000).map((n) => n + 1),
      );
    });

    it("keeps integers exact beyond 2^53", async () => {
      const { out } = await run("abi.increment", { in: [Number.MAX_SAFE_INTEGER, 2n ** 63n - 2n] });
      expect(out).toEqual([2n ** 53n, 2n ** 63n - 1n]);
    });

    it("echoes any value", async () => {
      const value = fc.oneof(fc.json({ stringUnit: "binary" }).map(JSON.parse), fc.uint8Array(), fc.double());
      const values = fc.sample(value, 500);
      expect((await run("abi.echo", { in: values })).out).toEqual(values);
    });

    it("carries large packets, and values nested to the limit", async () => {
      const large = [randomBytes(20 << 20), randomBytes(10), randomBytes(1 << 20)];
      const { out } = await run("abi.echo", { in: large });
      expect(out.map((data, index) => large[index].equals(data))).toEqual([true, true, true]);
      const nested = JSON.parse(`${"[".repeat(256)}${"]".repeat(256)}`);
      const result = await run("abi.echo", { in: [nested, Message.event(nested), [nested]] });
      expect(result).toMatchObject({ out: [nested, nested], failures: [failure("VALUE_TOO_DEEP")] });
    });

    it("joins its inports", async () => {
      expect((await run("abi.repeat", { text: ["a", "b", "c"], times: [2, 0, 1] })).out).toEqual([
        "a",
        "a",
        "c",
      ]);
    });

    it("checks config against the schema, and fills in its defaults", async () => {
      expect((await run("abi.total", { in: [1, 2] })).out).toEqual([103]);
      expect((await run("abi.total", { in: [1] }, { config: { start: 2n ** 60n } })).out).toEqual([
        2n ** 60n + 1n,
      ]);
      const start = (config) => run("abi.total", {}, { config });
      await expect(start({ strat: 1 })).rejects.toEqual(failure("CONFIG_INVALID", 'did you mean "start"?'));
      await expect(start({ start: "1" })).rejects.toEqual(
        failure("CONFIG_INVALID", 'node "node": invalid config: start:'),
      );
      await expect(start({ start: -1 })).rejects.toEqual(
        failure("ACTOR_FAILED", 'node "node": start must not be negative'),
      );
    });

    it.each([
      ["in batches", {}],
      ["while it is watched", { observe: () => {} }],
      ["under a policy", { policy: { timeoutMs: 5000 } }],
    ])("fails a tick that panics or errs, and not its neighbours, %s", async (_how, options) => {
      const orders = range(600).map((n) => ["ok", "ok", "panic", "ok", "fail", "type"][n % 6]);
      const { out, failures } = await run("abi.faulty", { in: orders }, options);
      expect(out).toEqual(
        range(600)
          .filter((n) => orders[n] === "ok")
          .map((n) => n + 1),
      );
      const expected = [
        failure("ACTOR_FAILED", "asked to panic"),
        failure("ACTOR_FAILED", "asked to fail"),
        expect.objectContaining({ message: expect.stringContaining("has type integer, but got the String") }),
      ];
      expect(failures).toEqual(range(100).flatMap(() => expected));
    });

    it.runIf(isolation === "inline")("still works after thousands of panics", async () => {
      const { out } = await run("abi.faulty", { in: [...range(20_000).map(() => "panic"), "ok"] });
      expect(out).toEqual([20_001]);
    });

    it.skipIf(target === HOST)("survives a stack overflow", async () => {
      const { out, failures } = await run("abi.faulty", {
        in: range(30).map((n) => (n % 2 ? "ok" : "overflow")),
      });
      expect(out).toEqual(range(15).map((n) => n * 2 + 2));
      expect(failures).toHaveLength(15);
    });

    it("fails only the tick whose value cannot cross", async () => {
      const inputs = range(300).map((n) => (n % 100 === 50 ? { bad: () => {} } : n));
      const { out, failures } = await run("abi.echo", { in: inputs });
      expect(out).toEqual(inputs.filter(Number.isInteger));
      expect(failures).toEqual(range(3).map(() => failure("VALUE_UNSUPPORTED")));
    });

    it("logs with the node's name", async () => {
      const logs = [];
      await run("abi.faulty", { in: ["log"] }, { onLog: (entry) => logs.push(entry) });
      expect(logs).toEqual([{ node: "node", level: "info", text: "héllo" }]);
    });

    it("takes concurrent ticks, also of streams, in order", async () => {
      const streams = range(8).map((count) =>
        Stream.from(
          range(8 - count).map(() => "x"),
          { contentType: "t" },
        ),
      );
      const { out } = await run("abi.size", { in: streams }, { policy: { concurrency: 3 } });
      expect(out).toEqual(range(8).map((count) => `t ${8 - count}`));
    });

    it("passes streams through in order with other packets", async () => {
      const { messages } = await run("abi.echo", {
        in: [1, Stream.from(["a", "b"], { contentType: "text/plain" }), 2],
      });
      expect(messages.map((message) => message.kind)).toEqual(["Integer", "StreamHandle", "Integer"]);
      expect([messages[1].data.contentType, await text(messages[1].data)]).toEqual(["text/plain", "ab"]);
    });

    it("reads one stream after another", async () => {
      const streams = [5000, 0, 3].map((count) =>
        Stream.from(
          range(count).map(() => "é"),
          { contentType: "a/b" },
        ),
      );
      expect((await run("abi.size", { in: streams })).out).toEqual(["a/b 10000", "a/b 0", "a/b 6"]);
    });

    it("reads a stream no faster than its own output is read", async () => {
      let pulled = 0;
      const source = Stream.from(
        (function* () {
          for (; pulled < 500; pulled++) yield new Uint8Array(100);
        })(),
      );
      const net = new Network({ registry }).addNode("echo", "abi.echo").addInitial("echo", "in", source);
      const outputs = net.outputs("echo", "out");
      await net.start();
      const { value } = await outputs.next();
      await sleep(30);
      expect(pulled).toBeLessThan(40);
      expect(await buffer(value.data)).toHaveLength(50_000);
      await net.end();
    });

    it("hands a stream's failure to the actor, and fails the tick", async () => {
      const broken = Stream.from(
        (async function* () {
          yield "a";
          throw new Error("cut");
        })(),
      );
      const { messages, failures } = await run("abi.echo", { in: [broken, 1] });
      await expect(text(messages[0].data)).rejects.toThrow("cut");
      expect([messages[1].data, failures]).toEqual([1, [failure("STREAM_FAILED", "cut")]]);
    });

    it("lets go of a stream at shutdown", async () => {
      const source = Stream.create();
      const net = new Network({ registry }).addNode("echo", "abi.echo").addInitial("echo", "in", source);
      const outputs = net.outputs("echo", "out");
      await net.start();
      const { value } = await outputs.next();
      await net.shutdown();
      expect(await source.sendBytes(new Uint8Array(1))).toBe(false);
      await expect(text(value.data)).rejects.toEqual(failure("STREAM_FAILED"));
    });
  });
}

it("lets a listener start a network on the same pack while a reply is being read", async () => {
  const others = [];
  const onLog = () => others.push(runNode(registry, "abi.total", { in: [1] }));
  const { registry } = await loadAlone(conformancePack("assemblyscript"), { target: WASM });
  expect((await runNode(registry, "abi.faulty", { in: range(50).map(() => "log") }, { onLog })).out).toEqual(
    range(50).map((n) => n + 1),
  );
  expect((await Promise.all(others)).map(({ out }) => out[0])).toEqual(range(50).map(() => 101));
});

describe.each(MODES)("strings from one pack actor, %s,", (isolation) => {
  it("reach other pack actors, joins and readers alike, and a failed tick still has its input", async () => {
    const { registry } = await loadAlone(conformancePack("assemblyscript"), { isolation });
    const texts = range(4000).map((n) =>
      n % 1000 === 500
        ? "fail"
        : n % 700 === 0
          ? "long ".repeat(40)
          : [...`wö🐋d ${n}`].slice(0, n % 9).join(""),
    );
    const net = new Network({ registry, onLog() {} }).addNode("from", "abi.echo");
    const receivers = { echo: "abi.echo", faulty: "abi.faulty", join: "abi.repeat", wrong: "abi.increment" };
    for (const [id, template] of Object.entries(receivers))
      net.addNode(id, template).addConnection("from", "out", id, id === "join" ? "text" : "in");
    const outputs = ["from", "echo", "join"].map((id) => collect(net.outputs(id, "out")));
    const [failed, refused] = ["faulty", "wrong"].map((id) => collect(net.outputs(id, "error")));
    const inputs = [];
    net.registerActor(
      "inputs",
      defineActor({
        id: "inputs",
        inports: { in: "any" },
        run: (_, ctx) => void inputs.push(ctx.inputs.in.cause.inputs.in.data),
      }),
    );
    await net.addNode("inputs", "inputs").addConnection("faulty", "error", "inputs", "in").start();
    await Promise.all([
      net.feed("from", "in", texts),
      net.feed("join", "times", Array(4000).fill(1)),
      net.end(),
    ]);
    expect(await Promise.all(outputs)).toEqual([texts, texts, texts]);
    expect([(await failed).length, (await refused).length, inputs]).toEqual([4, 4000, Array(4).fill("fail")]);
  });
});
