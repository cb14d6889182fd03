import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { FrameReader, FrameWriter } from "../src/abi/index.js";
import { defineActor, Message } from "../src/index.js";
import { build, collect, failure, pump, range, sleep, step } from "./support.js";

describe("a template that has run often enough to get code of its own", () => {
  const name = fc.oneof(
    fc.constantFrom("__proto__", "constructor", "then", '"); throw 1; //', "`*/", "\u2028\\"),
    fc.string({ minLength: 1 }),
  );
  const type = fc.constantFrom(
    "any",
    "integer",
    "float",
    "string",
    "boolean",
    "object",
    "string[]",
    "integer?",
  );
  const value = fc.oneof(
    fc.constantFrom(
      -0,
      1,
      1.5,
      2 ** 53,
      2n ** 60n,
      Number.NaN,
      "",
      true,
      null,
      undefined,
      ["a"],
      { a: 1 },
      { constructor: 1 },
    ),
    fc.constantFrom(Message.float(2), Message.event(1), Message.flow(), Object.create(null), new Error("e")),
  );
  const RESULTS = [
    (port, given) => Object.fromEntries([[port, given]]),
    async (port, given) => Object.fromEntries([[port, given]]),
    (port, given) => Object.assign(Object.create(null), Object.fromEntries([[port, given]])),
    (_port, given) => ({ "no such port": given }),
    async (port, given) => ({ ...Object.fromEntries([[port, given]]), "no such port": given }),
    (_port, given) => given,
    async (_port, given) => given,
    () => {
      throw new Error("thrown");
    },
  ];

  it("behaves as it did before, whatever its ports are called and whatever it is given or gives", async () => {
    const ports = fc.record({
      inports: fc.uniqueArray(name, { minLength: 1, maxLength: 2 }),
      outport: name,
      inType: type,
      outType: type,
    });
    const ticks = fc.array(fc.record({ input: value, output: value, form: fc.nat(RESULTS.length - 1) }), {
      minLength: 1,
      size: "medium",
    });
    await fc.assert(
      fc.asyncProperty(ports, ticks, async ({ inports, outport, inType, outType }, planned) => {
        let script;
        const template = defineActor({
          id: "t",
          inports: Object.fromEntries(inports.map((port) => [port, inType])),
          outports: Object.fromEntries([[outport, outType]]),
          awaitAllInports: true,
          run: (values, ctx) => script(values, ctx),
        });
        const run = async (inputs, act) => {
          script = act;
          const net = build({ source: "tpl_passthrough", t: template });
          for (const port of inports) net.addConnection("source", "out", "t", port);
          const out = collect(net.outputs("t", outport), ({ type, data }) => [type, data]);
          await net.start();
          await Promise.all([net.feed("source", "in", inputs), net.end().catch(() => {})]);
          return [await out, net.deadLetters.map(({ error, inputs }) => [error.message, inputs])];
        };
        const observe = async () => {
          const seen = [];
          const inputs = planned.map(({ input }) => input ?? null);
          const act = (values, ctx) => {
            const { output, form } = planned[seen.push([Object.entries(values), ctx.inputs]) - 1];
            return RESULTS[form](outport, output);
          };
          return [await run(inputs, act), seen];
        };
        const cold = await observe();
        const fitting = { string: "", boolean: true, object: {}, "string[]": [] }[inType] ?? 1;
        await run(Array(2100).fill(fitting), () => {});
        expect(await observe()).toEqual(cold);
      }),
    );
  });
});

describe("asynchronous ticks that follow each other at once", () => {
  it("keep order, bounds and failures", async () => {
    let [fed, mostAhead] = [0, 0];
    const double = step(async ({ in: n }) =>
      n % 1000 === 7 ? Promise.reject(new Error("seven")) : { out: n },
    );
    const mixed = step(({ in: n }) => {
      mostAhead = Math.max(mostAhead, fed - n);
      if (n % 1000 === 8) throw new Error("eight");
      return n % 3 === 0 ? { out: n } : Promise.resolve({ out: n });
    });
    function* numbers() {
      while (fed < 10_000) yield fed++;
    }
    const net = build({ double, mixed }, ["double.out mixed.in"], { inboxSize: 16 });
    const { out } = await pump(net, "double.in", "mixed.out", numbers());
    expect(out).toEqual(range(10_000).filter((n) => ![7, 8].includes(n % 1000)));
    expect(net.deadLetters.map(({ inputs }) => inputs.in.data % 1000)).toEqual(
      range(10).flatMap(() => [7, 8]),
    );
    expect(mostAhead).toBeLessThanOrEqual(36);
  });

  it("do not hold back earlier outputs behind one that waits, nor lose it at a shutdown", async () => {
    const net = build(
      { a: step(async ({ in: n }) => (n === 20 ? new Promise(() => {}) : { out: n })), b: "tpl_passthrough" },
      ["a.out b.in"],
    );
    const outputs = net.outputs("b", "out");
    await net.start();
    await net.feed("a", "in", range(22));
    for (const n of range(20)) expect((await outputs.next()).value.data).toBe(n);
    await net.shutdown();
    expect(net.deadLetters).toMatchObject(
      [20, 21].map((data) => ({ inputs: { in: { data } }, error: failure("CANCELLED") })),
    );
  });

  it.each([
    ["the application", "a", false],
    ["a node", "first", false],
    ["the application, with a listener", "a", true],
  ])("let %s fill the room that they have made, when one waits for that", async (_sender, entry, listens) => {
    for (const taken of [2, 3, 5, 7]) {
      let [received, allSent] = [0, undefined];
      const sent = new Promise((resolve) => (allSent = resolve));
      const a = step(async () => void (await (++received === 1 ? sleep(2) : received === taken && sent)));
      const net = build({ first: "tpl_passthrough", a }, ["first.out a.in"], { inboxSize: 64 });
      if (listens) net.subscribe(() => {});
      await net.start();
      const count = (entry === "a" ? 64 : 128) + taken - 1;
      for (const n of range(count)) await net.send(entry, "in", n);
      allSent();
      await net.end();
      expect(received).toBe(count);
    }
  });

  it("let timers run", async () => {
    let waiting = true;
    function* untilTimer() {
      while (waiting) yield 1;
    }
    void sleep(5).then(() => (waiting = false));
    expect(
      (await pump(build({ a: step(async () => {}) }), "a.in", "a.out", untilTimer())).error,
    ).toBeUndefined();
  });
});

describe("strings that stay encoded", () => {
  const text = fc.oneof(
    fc.string(),
    fc.string({ unit: "binary" }),
    fc.string({ minLength: 120, maxLength: 135 }),
  );
  const results = fc.array(fc.array(text, { maxLength: 4 }), { size: "medium" });
  const frameOf = (lists) =>
    lists.reduce(
      (writer, list) => list.reduce((to, item) => to.packet(0, item), writer).done(),
      new FrameWriter(),
    );

  it("are the strings, and the request, that the general path would give", () => {
    fc.assert(
      fc.property(results, (lists) => {
        const reader = new FrameReader(frameOf(lists).log("info", "the frame goes on").finish());
        const { results: taken, strings } = reader.stringResults(lists.length, true);
        const long = lists.findIndex((list) => list.some((item) => Buffer.byteLength(item) > 127));
        expect(taken).toBe(long < 0 ? lists.length : long);
        const expected = lists.slice(0, taken).flat();
        expect(strings?.decode() ?? []).toEqual(expected);
        expect(strings?.ticks(0, expected.length) ?? new Uint8Array()).toEqual(
          frameOf(expected.map((item) => [item]))
            .finish()
            .subarray(4),
        );
        expect(reader.offset).toBe(frameOf(lists.slice(0, taken)).length);
      }),
    );
  });

  it("are left to the general path if one is not UTF-8", () => {
    const frame = frameOf([["a"], ["é"], ["and some more text"], []]).finish();
    frame[frame.indexOf(0xa9)] = 0x41;
    expect(new FrameReader(frame).stringResults(3, true).results).toBe(0);
  });
});
