import { Network } from "reflow-ts";
import { describe, expect, it, vi } from "vitest";
import { FAULTY, isRunning, tally } from "../support/faults.js";
import { BUILDS, collect, conformancePack, faultyPack, loadAlone, range } from "../support/packs.js";
import { fromRoot, has, mustRun } from "../support/tools.js";

describe.skipIf(!has("rust-native") || !has("rust-wasm"))("200 faults under load", () => {
  const [native, wasm] = FAULTY;
  const LOAD = 1000;

  /** `count` faults in turn, each after a run of good packets. */
  const among = (faults, count) =>
    range(count).flatMap((n) => [
      ...range(LOAD + ((n * 37) % 100)).map((at) => `w${n}.${at}`),
      faults[n % faults.length],
    ]);

  it.concurrent("140 of them in a native pack: segfault, abort, panic, endless loop, memory hog and kill -9", async ({
    expect,
  }) => {
    const { registry } = await loadAlone(faultyPack("rust"), { ...native.settings, timeoutMs: 1000 });
    const orders = [...among(["pid", "segfault", "abort", "panic", "loop", "hog", "segfault"], 140), "last"];
    let kills = 0;
    const kill = (data) => {
      if (!/^\d+$/.test(data)) return data;
      if (isRunning(Number(data)) && process.kill(Number(data), "SIGKILL")) kills++;
      return "pid";
    };
    // The fault after a "pid" is held back until the kill, or that process could be gone already.
    const feed = async (send) => {
      let sent = 0;
      for (const [at, order] of orders.entries()) {
        if (!(order in native.faults)) continue;
        await send(orders.slice(sent, at));
        sent = at;
        const due = orders.slice(0, at).filter((each) => each === "pid").length;
        await vi.waitUntil(() => kills === due, { timeout: 60_000, interval: 2 });
      }
      await send(orders.slice(sent));
    };
    const { actual, expected } = await tally(registry, orders, native.faults, kill, feed);
    expect(actual).toEqual(expected);
    expect([actual.letters.length, kills]).toEqual([120, 20]);
  });

  it.concurrent("60 of them in a WASM pack: traps, panic, endless loop and memory hog", async ({
    expect,
  }) => {
    const { registry } = await loadAlone(faultyPack("rust"), { ...wasm.settings, timeoutMs: 1000 });
    const { actual, expected } = await tally(registry, among(Object.keys(wasm.faults), 60), wasm.faults);
    expect(actual).toEqual(expected);
    expect(actual.letters).toHaveLength(60);
  });
});

it.each(["inline", "worker"])(
  "counts a million packets exactly through 100 upgrades, %s",
  async (isolation) => {
    const [PACKETS, UPGRADES] = [1_000_000, 100];
    const builds = BUILDS.filter(({ present }) => present);
    const { pack, registry } = await loadAlone(conformancePack("assemblyscript"), { isolation });
    const net = new Network({ registry })
      .addNode("step", "abi.increment")
      .addNode("sum", "abi.total", { start: 0 });
    const total = collect(net.addConnection("step", "out", "sum", "in").outputs("sum", "out"));
    const seen = { inOrder: 0 };
    const reading = (async () => {
      for await (const { data } of net.outputs("step", "out")) if (data === seen.inOrder + 1) seen.inOrder++;
    })();
    await net.start();
    const share = PACKETS / UPGRADES;
    for (const round of range(UPGRADES)) {
      const { sdk, target } = builds[round % builds.length];
      let upgraded = false;
      const upgrading = pack.upgrade(conformancePack(sdk), { target }).finally(() => (upgraded = true));
      // Packets keep coming for as long as the upgrade takes, so that it meets them in flight.
      for (let at = 0; at < share; at += 50) {
        await net.feed(
          "step",
          "in",
          range(50).map((n) => round * share + at + n),
        );
        if (!upgraded)
          await new Promise((resolve) => (isolation === "inline" ? setImmediate : setTimeout)(resolve));
      }
      await upgrading;
    }
    await Promise.all([net.end(), reading]);
    expect([seen.inOrder, await total]).toEqual([PACKETS, [(PACKETS * (PACKETS + 1)) / 2]]);
  },
);

const CYCLES = `
  import { readdirSync } from "node:fs";
  import { loadPack, Network } from "reflow-ts";
  const held = [];
  for (const cycles of [200, 800]) {
    for (let n = 0; n < cycles; n++) {
      const pack = await loadPack(process.argv[1], { target: "wasm" });
      const net = new Network().addNode("n", "abi.echo").addInitial("n", "in", new Uint8Array(1 << 20));
      await net.start();
      await net.end();
      await pack.unload();
    }
    for (let n = 0; n < 5; n++) await new Promise((resolve) => setTimeout(resolve, 100, gc()));
    const { heapUsed, external, rss } = process.memoryUsage();
    held.push({ live: heapUsed + external, rss, files: readdirSync("/dev/fd").length });
  }
  console.log(JSON.stringify(held));
`;

it.skipIf(process.platform === "win32").each(["assemblyscript", ...(has("c-wasm") ? ["c"] : [])])(
  "holds no more after 1,000 loads and unloads of a WASM pack in %s than after 200",
  (sdk) => {
    const args = ["--expose-gc", "--input-type=module", "-e", CYCLES, conformancePack(sdk)];
    const [early, late] = JSON.parse(mustRun(process.execPath, args, { cwd: fromRoot("") }));
    expect(late.live / early.live).toBeLessThan(1.25);
    // Each instance touches over 2 MiB, so keeping them would add more than 1.6 GiB.
    expect(late.rss / early.rss).toBeLessThan(1.5);
    expect(late.files).toBe(early.files);
  },
);
