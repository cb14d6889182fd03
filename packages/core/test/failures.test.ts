import { describe, expect, it } from "vitest";
import { build, collect, failure, manualClock, pump, range, sleep, step } from "./support.js";

const oddFails = ({ in: n }) => {
  if (n % 2) throw new Error(`odd ${n}`);
  return { out: n };
};

describe("a failed tick", () => {
  it.each([
    ["synchronous", oddFails],
    ["asynchronous", async (values) => oddFails(values)],
  ])("becomes a dead letter while the others go on: %s", async (_name, run) => {
    const net = build({ a: step(run) });
    const { out, error } = await pump(net, "a.in", "a.out", range(5));
    expect(out).toEqual([0, 2, 4]);
    expect(error).toEqual(failure("RUN_FAILED", '2 ticks failed; the first: node "a": odd 1'));
    expect(net.deadLetters).toMatchObject([1, 3].map((data) => ({ node: "a", inputs: { in: { data } } })));
    expect(net.deadLetters[0].error.cause.message).toBe("odd 1");
  });

  it("goes to the error port when that is wired, and the run succeeds", async () => {
    const handler = step((_, ctx) => ({
      out: [ctx.inputs.in.kind, ctx.inputs.in.data, ctx.inputs.in.cause.inputs.in.data],
    }));
    const net = build({ a: step(oddFails), handler }, ["a.error handler.in"]);
    expect(await pump(net, "a.in", "handler.out", range(2))).toEqual({
      out: [["Error", 'node "a": odd 1', 1]],
      error: undefined,
    });
  });

  it("withdraws what a synchronous tick sent, but not what an asynchronous one did", async () => {
    const run = (values, ctx) => {
      void ctx.send("out", "sent");
      return oddFails(values);
    };
    expect((await pump(build({ a: step(run) }), "a.in", "a.out", [1, 2])).out).toEqual(["sent", 2]);
    const later = step(async (values, ctx) => run(values, ctx));
    expect((await pump(build({ a: later }), "a.in", "a.out", [1, 2])).out).toEqual(["sent", "sent", 2]);
  });

  it.each([
    [() => ({ out: 1, otu: 2 }), "PORT_UNKNOWN", 'did you mean "out"?'],
    [async () => ({ out: 1, otu: 2 }), "PORT_UNKNOWN", 'did you mean "out"?'],
    [() => 5, "OUTPUTS_INVALID", "not a number"],
    [() => ({ out: 1.5 }), "PACKET_TYPE", 'port "out" has type integer, but got the Float 1.5'],
    [() => ({ out: 2 ** 60 }), "PACKET_TYPE", "use a bigint"],
    [() => ({ out: 2n ** 63n }), "MESSAGE_INVALID", "64-bit"],
    [() => Promise.reject(undefined), "ACTOR_FAILED", "undefined"],
  ])("sends nothing when its result is wrong: %#", async (run, code, text) => {
    const net = build({ a: step(run, { outports: { out: "integer" } }) });
    expect((await pump(net, "a.in", "a.out", [1])).out).toEqual([]);
    expect(net.deadLetters[0].error).toEqual(failure(code, text));
  });

  it("is charged to the receiver when a packet from an untyped port does not fit", async () => {
    const net = build(
      { a: "tpl_passthrough", b: step((v) => ({ out: v.in }), { inports: { in: "string" } }) },
      ["a.out b.in"],
    );
    expect((await pump(net, "a.in", "b.out", ["x", 1, "y"])).out).toEqual(["x", "y"]);
    expect(net.deadLetters).toMatchObject([{ node: "b", error: { code: "PACKET_TYPE" } }]);
  });

  it("keeps 1,000 dead letters, and reports them all", async () => {
    let reported = 0;
    const net = build({ a: step(oddFails) }, [], { onDeadLetter: () => reported++ });
    const { error } = await pump(net, "a.in", "a.out", range(3000));
    expect([net.deadLetters.length, reported]).toEqual([1000, 1500]);
    expect(error.message).toContain("1500 ticks failed");
  });

  it.each(["flush", "dispose"])("fails the run when %s throws", async (hook) => {
    const net = build({ a: step(() => {}, { [hook]: () => Promise.reject(new Error("disk full")) }) });
    expect((await pump(net, "a.in", "a.out", [])).error).toEqual(failure("RUN_FAILED", "disk full"));
  });
});

describe("policies", () => {
  it("retries with backoff before it takes the next packet", async () => {
    const clock = manualClock();
    const calls = [];
    const flaky = step(({ in: n }, ctx) => {
      calls.push([n, clock.now()]);
      void ctx.send("out", n);
      if (calls.length < 4) throw new Error("again");
    });
    const net = build({ a: [flaky, { retry: { attempts: 4, delayMs: 100, maxDelayMs: 300 } }] }, [], {
      clock,
    });
    const result = pump(net, "a.in", "a.out", ["x", "y"]);
    await clock.advance(1000);
    expect(await result).toEqual({ out: ["x", "y"], error: undefined });
    expect(calls).toEqual([
      ["x", 0],
      ["x", 100],
      ["x", 300],
      ["x", 600],
      ["y", 600],
    ]);
  });

  it("cuts off an attempt that times out, and ignores what it does later", async () => {
    const clock = manualClock();
    let reason;
    const hang = step(async ({ in: n }, ctx) => {
      if (n > 0) return { out: n };
      await new Promise((resolve) => ctx.signal.addEventListener("abort", resolve));
      reason = ctx.signal.reason;
      await ctx.send("out", "late");
      return { out: "later" };
    });
    const net = build({ a: [hang, { timeoutMs: 50 }] }, [], { clock });
    const result = pump(net, "a.in", "a.out", [0, 1]);
    await clock.advance(50);
    expect(await result).toEqual({ out: [1], error: failure("RUN_FAILED", "timed out after 50 ms") });
    expect(reason.code).toBe("TIMEOUT");
  });

  it("does not count backpressure towards a timeout", async () => {
    const clock = manualClock();
    const source = step(async (_, ctx) => {
      for (const n of range(10)) await ctx.send("out", n);
    });
    const net = build({ a: [source, { timeoutMs: 50 }] }, [], { clock, inboxSize: 2 }).addInitial(
      "a",
      "in",
      1,
    );
    const outputs = net.outputs("a", "out");
    await net.start();
    await sleep(10);
    await clock.advance(500);
    const [out] = await Promise.all([collect(outputs), net.end()]);
    expect(out).toEqual(range(10));
  });

  it.each([
    [{ out: -1 }, [0, -1, 2]],
    [async (error, values) => ({ out: `${values.in}: ${error.message}` }), [0, "1: odd 1", 2]],
  ])("sends the fallback in place of a failed tick: %#", async (fallback, out) => {
    const net = build({ a: [step(oddFails), { fallback, retry: { attempts: 2, delayMs: 0 } }] });
    expect(await pump(net, "a.in", "a.out", range(3))).toEqual({ out, error: undefined });
  });

  it("opens the circuit after repeated failures, and closes it when a trial succeeds", async () => {
    const clock = manualClock();
    const ran = [];
    const actor = step((values) => ran.push(values.in) && oddFails(values));
    const net = build({ a: [actor, { circuitBreaker: { failures: 2, resetMs: 1000 } }] }, [], { clock });
    await net.start();
    for (const packets of [
      [1, 3, 4],
      [5, 6],
      [8, 10],
    ]) {
      await net.feed("a", "in", packets);
      await net.idle();
      await clock.advance(1000);
    }
    expect(ran).toEqual([1, 3, 5, 8, 10]);
    const codes = net.deadLetters.map(({ error }) => error.code);
    expect(codes).toEqual(["ACTOR_FAILED", "ACTOR_FAILED", "CIRCUIT_OPEN", "ACTOR_FAILED", "CIRCUIT_OPEN"]);
  });

  it("stops retrying at shutdown", async () => {
    const clock = manualClock();
    let calls = 0;
    const net = build(
      {
        a: [
          step(() => {
            throw new Error(`call ${++calls}`);
          }),
          { retry: { attempts: 9 } },
        ],
      },
      [],
      { clock },
    );
    await net.addInitial("a", "in", 1).start();
    await sleep(10);
    await net.shutdown();
    await clock.advance(60_000);
    expect([calls, net.deadLetters.length]).toEqual([1, 1]);
  });

  it.each([
    [{ timeout: 5 }, 'did you mean "timeoutMs"?'],
    [{ timeoutMs: 2 ** 32 }, "timeoutMs is 4294967296"],
    [{ retry: 3 }, "retry must be an object"],
    [{ retry: { attempts: 0 } }, "retry.attempts is 0"],
    [{ concurrency: 1.5 }, "whole number"],
    [{ fallback: { uot: 1 } }, 'no outport "uot"'],
  ])("refuses the policy %j", async (policy, text) => {
    await expect(build({ a: ["tpl_passthrough", policy] }).start()).rejects.toThrow(text);
  });
});
