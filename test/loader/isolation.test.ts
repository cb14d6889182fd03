import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { splitFrames } from "@reflow-ts/loader/internal";
import fc from "fast-check";
import { Graph, loadPack, Network, Stream } from "reflow-ts";
import { FrameWriter } from "reflow-ts/abi";
import { beforeAll, describe, expect, it, vi } from "vitest";
import { FAULTY, isRunning, tally } from "../support/faults.js";
import {
  bundleOf,
  collect,
  compileC,
  conformancePack,
  faultyPack,
  HOST,
  loadAlone,
  range,
  runNode,
  typescriptPack,
  WASM,
  wasmBinary,
} from "../support/packs.js";
import { pluginPath } from "../support/plugins.js";
import { failure, fromRoot, has, reflow, scratch } from "../support/tools.js";

const words = (count, from = 0) => range(count).map((n) => `w${from + n}`);
const AS = faultyPack("assemblyscript");
const JS = faultyPack("typescript");

for (const { name, sdk, present, faults, settings } of FAULTY) {
  describe.skipIf(!present)(`a faulty pack: ${name}`, () => {
    it("loses only the packets that cause faults, and keeps its state", async () => {
      const { registry } = await loadAlone(faultyPack(sdk), { ...settings, timeoutMs: 1500 });
      const orders = [
        ...Object.keys(faults).flatMap((fault, index) => [...words(150, index * 150), fault]),
        "last",
      ];
      const { actual, expected } = await tally(registry, orders, faults);
      expect(actual).toEqual(expected);
    }, 60_000);

    it("keeps the order of replicas' outputs, also when one is lost", async () => {
      const { registry } = await loadAlone(faultyPack(sdk), settings);
      const orders = words(3000).map((word, n) =>
        n === 1500 || n === 2900 ? "abort" : n % 500 < 3 ? "spin" : word,
      );
      const { out, failures } = await runNode(
        registry,
        "fault.plain",
        { in: orders },
        { policy: { replicas: 3 } },
      );
      expect([out, failures]).toEqual([
        orders.filter((order) => order !== "abort"),
        [faults.abort.error, faults.abort.error],
      ]);
    });
  });
}

describe("the mode", () => {
  const pids = async (settings, policy, orders = ["pid"]) =>
    (await runNode((await loadAlone(JS, settings)).registry, "fault.plain", { in: orders }, { policy })).out
      .filter(Number)
      .map(Number);

  it.each([
    [AS, {}, "inline"],
    [AS, { timeoutMs: 100 }, "worker"],
    [AS, { timeoutMs: 100, isolation: "inline" }, "worker"],
    [JS, { timeoutMs: 100 }, "worker"],
    [JS, { memoryLimit: 2 ** 30 }, "process"],
    ...(has("rust-native") ? [[faultyPack("rust"), { timeoutMs: 100, isolation: "worker" }, "process"]] : []),
  ])("is one that can enforce the limits: case %#", async (file, settings, mode) => {
    const { pack } = await loadAlone(file, settings);
    expect(pack.isolation).toBe(mode);
    await pack.unload();
  });

  it("can be raised by a node, but not lowered, and the process ends with the node", async () => {
    expect(await pids({}, {})).toEqual([process.pid]);
    const children = [
      ...(await pids({}, { isolation: "process" })),
      ...(await pids({ isolation: "process" }, { isolation: "inline" })),
    ];
    expect(children.map(isRunning)).toEqual([false, false]);
  });

  it("gives each replica work", async () => {
    const orders = range(40).flatMap(() => ["spin", "pid", "pid"]);
    expect(new Set(await pids({}, { isolation: "process", replicas: 2 }, orders)).size).toBe(2);
  });

  it("refuses replicas of an actor with state", async () => {
    const { pack, registry } = await loadAlone(AS);
    await expect(runNode(registry, "fault.tally", {}, { policy: { replicas: 2 } })).rejects.toEqual(
      failure("OPTION_INVALID", "has state"),
    );
    await pack.unload();
  });

  it("is not passed over because the pack is already loaded in another", async () => {
    const { pack, registry } = await loadAlone(AS);
    await expect(loadPack(AS, { registry, isolation: "process" })).rejects.toEqual(
      failure("PACK_CONFLICT", "isolation"),
    );
    expect(await loadPack(AS, { registry, isolation: "inline" })).toBe(pack);
  });

  it("comes from a graph file or from flags", () => {
    const graph = (metadata) =>
      new Graph()
        .addNode("n", "fault.plain", metadata)
        .addInport("in", "n", "in")
        .addOutport("out", "n", "out")
        .toText();
    const cwd = scratch({
      "plain.json": graph({}),
      "apart.json": graph({ policy: { isolation: "process" } }),
    });
    for (const [args, fault, message] of [
      [["apart.json"], "abort", "status 3"],
      [["plain.json", "--isolation", "worker"], "abort", "status 3"],
      [["plain.json", "--timeout-ms", "300"], "loop", "timed out after 300 ms"],
      [["plain.json", "--memory-limit", "32MiB"], "hog", "32 MiB"],
    ]) {
      expect(
        reflow(["run", ...args, "--pack", JS, "--input", `in=${fault}`, "--input", "in=b"], { cwd }),
      ).toMatchObject({
        status: 1,
        stdout: '{"port":"out","data":"b"}\n',
        stderr: expect.stringContaining(message),
      });
    }
  });

  it.skipIf(!has("rust-wasm")).each(["worker", "process"])(
    "%s runs Extism plugins too",
    async (isolation) => {
      const { registry } = await loadAlone(pluginPath("rust-plugin.wasm"), { isolation });
      expect((await runNode(registry, "plugin.tally", { add: [1, 2, 3] }, { outport: "total" })).out).toEqual(
        [1, 3, 6],
      );
    },
  );

  it.skipIf(!has("gcc"))("process survives an addon that crashes as it loads, and takes WASM", async () => {
    const source =
      "void napi_register_module_v1() {} __attribute__((constructor)) void boom() { *(volatile int *)0 = 1; }";
    const bundle = bundleOf({ [HOST]: compileC("gcc", ["-shared", "-fPIC"], source), [WASM]: wasmBinary() });
    expect((await loadAlone(bundle, { isolation: "process" })).pack).toMatchObject({
      target: WASM,
      skipped: [{ reason: expect.stringContaining("SIGSEGV") }],
    });
  });
});

describe("a crash loop", () => {
  it("restarts with a growing wait, opens the circuit, and still flushes", async () => {
    const waits = [];
    let now = 0;
    const clock = {
      now: () => now,
      after: (ms, callback) => {
        waits.push(ms);
        const timer = setImmediate(callback);
        return () => clearImmediate(timer);
      },
    };
    const { registry } = await loadAlone(JS, { isolation: "worker" });
    const net = new Network({ registry, clock, onLog() {} }).addNode("n", "fault.tally");
    const [out, count] = ["out", "count"].map((port) => collect(net.outputs("n", port)));
    await net.start();
    await net.feed("n", "in", [...Array(6).fill("abort"), "refused"]);
    await net.idle();
    now += 30_000;
    await net.feed("n", "in", ["a", "b"]);
    await net.end().catch(() => {});
    expect(net.deadLetters.map(({ error }) => error.code)).toEqual([
      ...Array(5).fill("PACK_CRASHED"),
      "CIRCUIT_OPEN",
      "CIRCUIT_OPEN",
    ]);
    expect([waits, await out, await count]).toEqual([[10, 20, 40, 80, 160], ["a", "b"], [2]]);
  });

  it("follows the node's own policy", async () => {
    const { registry } = await loadAlone(JS);
    const policy = {
      timeoutMs: 300,
      circuitBreaker: { failures: 1 },
      fallback: (error) => ({ out: error.code }),
    };
    expect((await runNode(registry, "fault.plain", { in: ["a", "loop", "b"] }, { policy })).out).toEqual([
      "a",
      "TIMEOUT",
      "CIRCUIT_OPEN",
    ]);
  });
});

describe("a child process", () => {
  it("loses no packet when it is killed, busy or idle", async () => {
    const { registry } = await loadAlone(JS, { isolation: "process" });
    const orders = range(3).flatMap((n) => [...words(2000, n * 2000), "pid", "spin"]);
    const kill = (data) =>
      Number(data) && (isRunning(Number(data)) ? process.kill(Number(data), "SIGKILL") : true) ? "pid" : data;
    const { actual, expected } = await tally(registry, orders, {}, kill);
    expect(actual).toEqual(expected);
  });

  it.skipIf(!has("rust-native"))(
    "is not killed for the memory of frames that it has dealt with",
    async () => {
      const { registry } = await loadAlone(conformancePack("rust"), { memoryLimit: 32 * 2 ** 20 });
      const logs = [];
      const { out } = await runNode(
        registry,
        "abi.echo",
        { in: Array(2000).fill(new Uint8Array(50_000)) },
        { onLog: (entry) => logs.push(entry) },
      );
      expect([out.length, logs]).toEqual([2000, []]);
    },
  );

  const HOST_PROGRAM = `
    import { loadPack, Network } from "reflow-ts";
    await loadPack(process.argv[1], { isolation: "process" });
    const net = new Network().addNode("n", "fault.plain").addInitial("n", "in", "pid");
    const out = net.outputs("n", "out");
    await net.start();
    const { data } = (await out.next()).value;
    if (process.argv[2]) await net.send("n", "in", process.argv[2]).then(() => new Promise((resolve) => setTimeout(resolve, 100)));
    console.log(data);`;

  it.each([
    ["is killed while the child loops", "loop"],
    ["simply has nothing more to do", ""],
  ])("does not outlive a parent that %s", async (_how, order) => {
    const file = has("rust-native") ? faultyPack("rust") : JS;
    const parent = spawn(process.execPath, ["--input-type=module", "-e", HOST_PROGRAM, file, order], {
      cwd: fromRoot(""),
    });
    const exited = once(parent, "exit");
    const child = Number((await once(parent.stdout, "data"))[0]);
    if (order) expect([isRunning(child), parent.kill("SIGKILL")]).toEqual([true, true]);
    await exited;
    await vi.waitFor(() => expect(isRunning(child)).toBe(false), 5000);
  });

  it("has its frames read whole, however the pipe cuts them", () => {
    fc.assert(
      fc.property(fc.array(fc.uint8Array()), fc.integer({ min: 1, max: 50 }), (payloads, size) => {
        const frames = payloads.map((data) =>
          Buffer.from((data.length ? new FrameWriter().packet(0, data) : new FrameWriter()).finish()),
        );
        const [bytes, read] = [Buffer.concat(frames), []];
        const take = splitFrames((frame) => read.push(frame));
        for (let at = 0; at < bytes.length; at += size) take(bytes.subarray(at, at + size));
        expect(read).toEqual(frames);
      }),
    );
  });
});

it.each(["worker", "process"])("shuts down a %s that loops without a timeout", async (isolation) => {
  const { pack, registry } = await loadAlone(AS, { isolation });
  const net = new Network({ registry }).addNode("n", "fault.plain").addInitial("n", "in", "loop");
  await net.start();
  await sleep(50);
  await net.shutdown();
  expect(net.deadLetters).toMatchObject([{ inputs: { in: { data: "loop" } }, error: { code: "CANCELLED" } }]);
  await pack.unload();
});

it("does not blame a pack for the time that the host was busy", async () => {
  const { registry } = await loadAlone(conformancePack("assemblyscript"), { timeoutMs: 300 });
  const net = new Network({ registry }).addNode("n", "abi.echo");
  await net.start();
  await net.send("n", "in", 1);
  await new Promise(setImmediate);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 700);
  await expect(net.end()).resolves.toBeUndefined();
});

describe("an asynchronous actor in a worker", () => {
  let registry;
  let file;
  beforeAll(async () => {
    file = typescriptPack(`
      export const counter = defineActor({ id: "counter", ...ports, state: 0,
        init: (ctx) => ctx.send("out", "init"),
        run({ in: order }, ctx) {
          ctx.state++;
          if (order === "talk") return ctx.send("out", "last words").then(() => sleep(20)).then(() => process.exit(1));
          if (order === "hang") return sleep(1e6);
          if (order instanceof Stream) return (async () => { for await (const _ of order) process.exit(1); })();
        },
        flush: ({ state }) => ({ out: state }),
      });
      export const waiter = defineActor({ id: "waiter", ...ports,
        async run({ in: ms }, ctx) {
          await sleep(Math.abs(ms), null, { signal: ctx.signal });
          return ms < 0 ? process.exit(1) : { out: ms };
        },
      });
      export const unsaved = defineActor({ id: "unsaved", ...ports, state: () => ({ address: new URL("http://a.test") }),
        run: ({ in: order }) => (order === "exit" ? process.exit(1) : { out: order }),
      });
      export const lazy = defineActor({ id: "lazy", ...ports,
        run({ in: order }, ctx) {
          if (order === "exit") process.exit(1);
          ctx.state = (ctx.state ?? new Map()).set(order, 1n);
          return { out: ctx.state.size };
        },
      });
      export const header = defineActor({ id: "header", ...ports,
        init: (ctx) => ctx.send("out", "header"),
        run: ({ in: order }) => (order === "exit" ? process.exit(1) : { out: order }),
      });
      export const quick = defineActor({ id: "quick", ...ports, state: 0,
        run: (_, ctx) => new Promise(setImmediate).then(() => ({ out: [++ctx.state, process.pid] })),
      });
      export const never = defineActor({ id: "never", ...ports,
        run: () => new Promise(() => {}),
        dispose() { for (const n of [1, 2, 3]) console.error("line " + n); },
      });
      export class Counts extends Actor {
        static component = "class"; static inports = ["in"]; static outports = ["out"];
        n = 0;
        run(ctx) { ctx.inputs.in.data === "exit" ? process.exit(1) : ctx.done({ out: ++this.n }); }
        snapshot() { return this.n; }
        restore(n) { this.n = n; }
      }`);
    ({ registry } = await loadAlone(file, { isolation: "worker" }));
  });
  const run = (template, inputs, options) => runNode(registry, template, { in: inputs }, options);

  it("repeats neither its init's outputs nor a crashed tick's, and keeps the ticks before that one", async () => {
    const { out, failures } = await run("counter", [...range(300), "talk", ...range(5)]);
    expect([out, failures]).toEqual([["init", "last words", 305], [failure("PACK_CRASHED")]]);
  });

  it("undoes a tick that times out, and one that crashes in a stream", async () => {
    const { out, failures } = await run("counter", [1, "hang", Stream.from(["a", "b"]), 2], {
      policy: { timeoutMs: 400 },
    });
    expect([out, failures]).toEqual([
      ["init", 2],
      [failure("TIMEOUT"), failure("PACK_CRASHED")],
    ]);
  });

  it("blames only the right one of concurrent ticks", async () => {
    const policy = { concurrency: 4, timeoutMs: 1000 };
    const { out, failures } = await run("waiter", [60, -20, 61, 62, 1e6, 5, 6], { policy });
    expect([out, failures]).toEqual([
      [60, 61, 62, 5, 6],
      [failure("PACK_CRASHED"), failure("TIMEOUT")],
    ]);
  });

  it("warns of a state that cannot be saved, and does not go on without it", async () => {
    const logs = [];
    const { out, failures } = await run("unsaved", ["a", "exit", "b"], {
      onLog: ({ text }) => logs.push(text),
    });
    expect([out, logs[0]]).toEqual([["a"], expect.stringContaining("class URL")]);
    expect(failures.slice(0, 2)).toEqual([failure("PACK_CRASHED"), failure("STATE_LOST", "class URL")]);
  });

  it("keeps a state that it gained as it ran, and then has no replicas", async () => {
    expect((await run("lazy", ["a", "exit", "b"])).out).toEqual([1, 2]);
    const { failures } = await run("lazy", range(40), { policy: { replicas: 2 } });
    expect(failures.at(-1)).toEqual(failure("OPTION_INVALID", "has state"));
  });

  it("sends its init's outputs first, also when a replica's first tick crashes", async () => {
    expect((await run("header", ["exit", 1, 2], { policy: { replicas: 2 } })).out).toEqual(["header", 1, 2]);
  });

  it("cannot be killed between a tick's returned outputs and its end", async () => {
    const net = new Network({ registry, onLog() {} }).addNode("n", "quick", {}, { isolation: "process" });
    const outputs = net.outputs("n", "out");
    await net.start();
    const work = Promise.all([net.feed("n", "in", range(40)), net.end()]);
    const counts = [];
    for await (const { data } of outputs)
      if (counts.push(data[0]) % 8 === 1) process.kill(data[1], "SIGKILL");
    await work;
    expect(counts).toEqual(range(40).map((n) => n + 1));
  });

  it.each(["worker", "process"])(
    "lets `reflow run` see that a tick in a %s can never finish, and loses no console output",
    (mode) => {
      const cwd = scratch({ "g.json": new Graph().addNode("n", "never").addInitial("n", "in", 1).toText() });
      const { stderr } = reflow(["run", "g.json", "--pack", file, "--isolation", mode], {
        cwd,
        timeout: 20_000,
      });
      expect(stderr).toMatch(/line 1\nline 2\nline 3\n.*can never finish/s);
    },
  );

  it("restores an Actor class", async () => {
    expect((await run("class", [1, "exit", 1])).out).toEqual([1, 2]);
  });
});
