import { Readable } from "node:stream";
import { Graph } from "@reflow-ts/graph";
import { describe, expect, it } from "vitest";
import { Actor, defineActor, runGraph, Stream, TemplateRegistry } from "../src/index.js";
import { build, failure, pump, range, sleep, step } from "./support.js";

describe("the end of input", () => {
  const pair = defineActor({
    id: "pair",
    inports: { a: "any", b: "any" },
    outports: { out: "any" },
    awaitAllInports: true,
    run: ({ a }) => ({ out: a }),
  });

  it.each([
    [3, 5000],
    [5000, 3],
    [0, 2000],
  ])("reaches a join that is fed %i and %i packets", async (a, b) => {
    const graph = new Graph().addNode("j", "pair").addInport("a", "j", "a").addInport("b", "j", "b");
    const codes = [];
    const options = {
      registry: new TemplateRegistry().register(pair),
      onDeadLetter: ({ error }) => codes.push(error.code),
    };
    await expect(runGraph(graph, { a: range(a), b: range(b) }, options)).rejects.toEqual(
      failure("RUN_FAILED"),
    );
    expect(codes).toEqual(Array(Math.abs(a - b)).fill("JOIN_UNMATCHED"));
  });

  it("does not flush after a feed that failed", async () => {
    let flushed = false;
    const flush = () => {
      flushed = true;
    };
    const net = build({ n: step(() => {}, { flush }) });
    async function* broken() {
      yield await sleep(1).then(() => 1);
      throw new Error("disk");
    }
    await net.start();
    const [fed, ended] = await Promise.allSettled([net.feed("n", "in", broken()), net.end()]);
    expect([fed.reason.message, ended.reason, flushed]).toEqual([
      "disk",
      failure("CANCELLED", "disk"),
      false,
    ]);
  });
});

describe("a shutdown", () => {
  it("disposes of an actor only after its init, and is no unhandled rejection of start", async () => {
    const order = [];
    const hooks = {
      init: () => sleep(20).then(() => void order.push("init")),
      dispose: () => void order.push("dispose"),
    };
    const net = build({ n: step(() => {}, hooks) });
    void net.start();
    await net.shutdown();
    expect(order).toEqual(["init", "dispose"]);
  });

  it("does not wait for ever on an init that ignores its signal", async () => {
    const net = build({ n: step(() => {}, { init: () => new Promise(() => {}) }) });
    const starting = net.start();
    await net.shutdown();
    await expect(starting).rejects.toEqual(failure("CANCELLED"));
  });

  it("destroys a Node stream that a feed is waiting on", async () => {
    const silent = new Readable({ objectMode: true, read() {} });
    const net = build({ n: "tpl_passthrough" });
    await net.start();
    const feeding = net.feed("n", "in", silent).catch((error) => error);
    await net.shutdown();
    expect([await feeding, silent.destroyed]).toEqual([failure("CANCELLED"), true]);
  });
});

describe("a tick that fails while it reads a stream", () => {
  it.each([{}, { fallback: { out: 0 } }, { retry: { attempts: 3, delayMs: 0 } }])(
    "frees the writer and keeps its own error, with the policy %j",
    async (policy) => {
      const reader = step(async (_, ctx) => {
        await ctx.inputs.in.takeStream().recv();
        throw new Error("bad header");
      });
      const stream = Stream.create({ bufferSize: 1 });
      const writing = (async () => {
        while (await stream.sendBytes(Uint8Array.of(1)));
      })();
      const { out, error } = await pump(build({ n: [reader, policy] }), "n.in", "n.out", [stream]);
      await writing;
      expect([out, error]).toEqual(
        policy.fallback ? [[0], undefined] : [[], failure("RUN_FAILED", "bad header")],
      );
    },
  );
});

describe("outputs that would be lost in silence", () => {
  class Returns extends Actor {
    static inports = ["in"];
    static outports = ["out"];
    run() {
      return { out: 1 };
    }
  }
  class HalfRight extends Returns {
    run(ctx) {
      ctx.done({ out: 1, nope: 2 });
    }
  }

  it.each([
    ["a Map", step(() => new Map([["out", 1]])), "OUTPUTS_INVALID"],
    ["an array", step(() => [1]), "OUTPUTS_INVALID"],
    ["bytes", step(() => Uint8Array.of(1)), "OUTPUTS_INVALID"],
    [
      "a generator",
      step(function* () {
        yield { out: 1 };
      }),
      "OUTPUTS_INVALID",
    ],
    ["what an Actor class returns", Returns, "OUTPUTS_INVALID"],
    ["an unknown port beside a good one", HalfRight, "PORT_UNKNOWN"],
  ])("fail the tick: %s", async (_name, actor, code) => {
    const net = build({ n: actor });
    expect((await pump(net, "n.in", "n.out", [1])).out).toEqual([]);
    expect(net.deadLetters.map(({ error }) => error)).toEqual([failure(code)]);
  });
});
