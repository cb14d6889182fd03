import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { listPacks, loadPack, Network, Stream } from "reflow-ts";
import { beforeAll, describe, expect, it, vi } from "vitest";
import {
  BUILDS,
  collect,
  conformancePack,
  loadAlone,
  MODES,
  range,
  runNode,
  STANDARD,
  TEXT_PACK,
  typescriptPack,
} from "../support/packs.js";
import { failure, has } from "../support/tools.js";

describe.each(MODES)("an upgrade, %s,", (isolation) => {
  it("moves running nodes and their state through every SDK and back end, and loses nothing", async () => {
    const { pack, registry } = await loadAlone(conformancePack("assemblyscript"), { isolation });
    const net = new Network({ registry })
      .addNode("step", "abi.increment")
      .addNode("sum", "abi.total")
      .addConnection("step", "out", "sum", "in");
    const [out, total] = ["step", "sum"].map((node) => collect(net.outputs(node, "out")));
    let [sent, upgrading] = [0, true];
    await net.start();
    const feeding = net.feed(
      "step",
      "in",
      (async function* () {
        for (; upgrading; await sleep(1)) for (const _ of range(100)) yield sent++;
      })(),
    );
    for (const { sdk, target } of BUILDS.filter(({ present }) => present)) {
      await sleep(10);
      expect((await pack.upgrade(conformancePack(sdk), { target })).target).toBe(target);
    }
    upgrading = false;
    await Promise.all([feeding, net.end()]);
    expect(await out).toEqual(range(sent).map((n) => n + 1));
    expect([await total, pack.isolation]).toEqual([[100 + (sent * (sent + 1)) / 2], isolation]);
    await pack.unload();
  });

  it("waits for a stream that runs through two of its nodes", async () => {
    const { pack, registry } = await loadAlone(conformancePack("assemblyscript"), { isolation });
    const net = new Network({ registry })
      .addNode("size", "abi.size")
      .addNode("echo", "abi.echo")
      .addConnection("echo", "out", "size", "in");
    const out = collect(net.outputs("size", "out"));
    const slowly = () =>
      Stream.from(
        (async function* () {
          await sleep(20);
          yield* Array(100).fill("x");
        })(),
      );
    await net.start();
    await net.feed("echo", "in", range(3).map(slowly));
    await pack.upgrade(conformancePack("typescript"));
    await net.end();
    expect(await out).toEqual(Array(3).fill(" 100"));
  });

  it("does not wait for outputs that nobody is reading yet", async () => {
    const { pack, registry } = await loadAlone(conformancePack("assemblyscript"), { isolation });
    const net = new Network({ registry, inboxSize: 16 }).addNode("n", "abi.increment");
    const out = net.outputs("n", "out");
    await net.start();
    const work = Promise.all([net.feed("n", "in", range(200)), net.end()]);
    await sleep(50);
    await pack.upgrade(conformancePack("assemblyscript"));
    expect((await Promise.all([collect(out), work]))[0]).toEqual(range(200).map((n) => n + 1));
  });
});

it.skipIf(!has("rust-native"))("moves the text pack's counts between native and WASM", async () => {
  const { pack, registry } = await loadAlone(TEXT_PACK);
  const net = new Network({ registry }).addNode("n", "text.count", { top: 2 });
  const out = collect(net.outputs("n", "out"));
  await net.start();
  for (const target of ["wasm", "native", "wasm"]) {
    await net.feed("n", "in", ["é", "b", "é"]);
    await net.idle();
    await pack.upgrade(readFileSync(TEXT_PACK), { target });
  }
  await net.end();
  expect(await out).toEqual([
    [
      { word: "é", count: 6 },
      { word: "b", count: 3 },
    ],
  ]);
});

describe("versions of one pack", () => {
  const adder = (fields, more = "") => `
    export const sum = defineActor({ id: "sum", inports: { in: "integer" }, outports: { out: "float" }, state: 0,
      init: (ctx) => ctx.send("out", -1), run: (values, ctx) => ({ out: (ctx.state += values.in) }), ${fields} });
    export const late = defineActor({ id: "late", ...ports,
      run({ in: last }) { const out = globalThis.open; globalThis.open = last ? out.end() : Stream.create(); return { out: globalThis.open }; } });
    ${more}`;
  let first;
  beforeAll(() => {
    first = typescriptPack(adder(""));
  });

  async function running(settings) {
    const { pack, registry } = await loadAlone(first, settings);
    const net = new Network({ registry }).addNode("n", "sum");
    const out = collect(net.outputs("n", "out"));
    await net.start();
    await net.feed("n", "in", [1, 2]);
    await net.idle();
    const finish = () => Promise.all([net.feed("n", "in", Array(50).fill(1)), net.end()]).then(() => out);
    return { pack, registry, net, finish };
  }
  const sums = (step) => [-1, 1, 3, ...range(50).map((n) => 3 + step * (n + 1))];

  it.each(["inline", "worker"])(
    "may reorder, widen and add ports, and add templates, %s",
    async (isolation) => {
      const { pack, registry, finish } = await running({ isolation });
      const fields = `inports: { reset: "flow", in: "float" }, outports: { extra: "string", out: "integer" },
      run: (values, ctx) => ({ extra: "x", out: (ctx.state += 10 * values.in) })`;
      await pack.upgrade(
        typescriptPack(
          adder(fields, 'export const more = defineActor({ id: "more", ...ports, run() {} });'),
          "2.0.0",
        ),
      );
      expect(listPacks(registry)).toMatchObject([{ version: "2.0.0", templates: ["late", "more", "sum"] }]);
      expect(await finish()).toEqual(sums(10));
      expect((await runNode(registry, "sum", { in: [1] }, { outport: "extra" })).out).toEqual(["x"]);
    },
  );

  it.each([
    [
      "a port is gone",
      adder('inports: { n: "integer" }'),
      'node "n": template "sum" no longer fits: inport "in" is gone',
    ],
    ["a type has changed", adder('outports: { out: "string" }'), "was float and is now string"],
    ["a template is gone", adder('id: "total"'), 'template "sum" is gone'],
    [
      "the restore fails",
      adder('restore() { throw new Error("unknown format"); }'),
      "state cannot be restored: unknown format",
    ],
    ["the state would be dropped", adder("state: undefined"), "cannot restore"],
    ["init fails", adder('init() { throw new Error("no licence"); }'), "no licence"],
    [
      "an id is taken",
      adder("", 'export const x = defineActor({ id: "tpl_passthrough", ...ports, run() {} });'),
      "duplicate template id",
    ],
  ])("keeps the old one running when %s", async (_why, source, reason) => {
    const { pack, registry, finish } = await running();
    const error = await pack.upgrade(typescriptPack(source, "2.0.0")).catch((thrown) => thrown);
    expect([error, error.hints.at(-1)]).toEqual([
      failure("UPGRADE_FAILED", reason),
      "pack p 1.0.0 keeps running",
    ]);
    expect([pack.version, registry.list(), await finish()]).toEqual([
      "1.0.0",
      ["late", "sum", ...STANDARD],
      sums(1),
    ]);
    await pack.unload();
  });

  it("gives up on a new actor that never starts", async () => {
    const { pack, finish } = await running();
    const stuck = typescriptPack(adder("init: () => new Promise(() => {})"), "2.0.0");
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    const upgrading = pack.upgrade(stuck).catch((error) => error);
    while (vi.getTimerCount() === 0) await sleep(5);
    vi.advanceTimersByTime(30_000).useRealTimers();
    expect([await upgrading, await finish()]).toEqual([
      failure("UPGRADE_FAILED", "has not started"),
      sums(1),
    ]);
  });

  it("upgrades no node if one of them cannot be", async () => {
    const { pack, net, finish } = await running();
    await net.addNode("fresh", "sum").start();
    const picky = adder(
      'run: () => ({ out: 0 }), restore(n) { if (n === 0) throw new Error("zero"); return n; }',
    );
    await expect(pack.upgrade(typescriptPack(picky, "2.0.0"))).rejects.toEqual(
      failure("UPGRADE_FAILED", 'node "fresh"'),
    );
    expect(await finish()).toEqual(sums(1));
  });

  it("refuses another pack, a damaged file, and what the trust policy forbids", async () => {
    const { pack } = await loadAlone(conformancePack("assemblyscript"), { trust: { js: false } });
    await expect(pack.upgrade(TEXT_PACK)).rejects.toEqual(failure("UPGRADE_FAILED", "another pack"));
    await expect(pack.upgrade(Buffer.from("nonsense"))).rejects.toEqual(failure("BUNDLE_NOT_ZIP"));
    await expect(pack.upgrade(conformancePack("typescript"))).rejects.toEqual(failure("PACK_UNTRUSTED"));
    await pack.unload();
    await expect(pack.upgrade(first)).rejects.toEqual(failure("PACK_UNLOADED"));
  });

  it("lets later ticks finish a stream that is open", async () => {
    const { pack, registry } = await loadAlone(first);
    const net = new Network({ registry }).addNode("n", "late").addInitial("n", "in", false);
    const out = net.outputs("n", "out");
    await net.start();
    const reading = text((await out.next()).value.data);
    const upgrading = pack.upgrade(first);
    await sleep(100);
    await Promise.all([net.send("n", "in", true), upgrading]);
    expect(await reading).toBe("");
    await net.end();
  });

  it.each(["inline", "worker"])(
    "copes with networks that start and stop meanwhile, %s",
    async (isolation) => {
      const { pack, registry } = await loadAlone(first, { isolation });
      const upgrades = Promise.all(range(4).map(() => pack.upgrade(first)));
      for (const n of range(6)) {
        const doomed = new Network({ registry }).addNode("n", "sum");
        await doomed.start();
        const [{ out }] = await Promise.all([
          runNode(registry, "sum", { in: [n, 1] }),
          sleep(n).then(() => doomed.shutdown()),
        ]);
        expect(out).toEqual([-1, n, n + 1]);
      }
      await upgrades;
      await pack.unload();
    },
  );

  it("run side by side in separate registries", async () => {
    const second = typescriptPack(adder("state: 100"), "2.0.0");
    const [one, two] = [await loadAlone(first), await loadAlone(second)];
    const results = await Promise.all(
      [one, two].map(({ registry }) => runNode(registry, "sum", { in: [1] })),
    );
    expect(results.map(({ out }) => out[1])).toEqual([1, 101]);
    await expect(loadPack(second, { registry: one.registry })).rejects.toEqual(
      failure("PACK_CONFLICT", "upgrade"),
    );
  });

  it("can be unloaded once its nodes are removed", async () => {
    const { pack, net } = await running();
    await expect(pack.unload()).rejects.toEqual(failure("PACK_IN_USE", '"n"'));
    await net.removeNode("n");
    await pack.unload();
    await net.end();
  });
});
