// A store that is full, gone, rolled back or not a store at all. Each gets a clear error, and the run goes on later.
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Redis } from "ioredis";
import Libsql from "libsql";
import { createFlow, Orchestrator } from "reflow-ts/durable";
import { describe, expect, it, onTestFinished } from "vitest";
import { RedisServer } from "../../tools/dist/redis-server.js";
import { eventually, open, ownRedis, project, sqliteFile } from "../support/durable.js";
import { range } from "../support/packs.js";
import { exec, failure, fromRoot, has, reflow, scratch } from "../support/tools.js";

/** Counts to `last`, a step for each. */
const counting = (last, onStep = () => {}) =>
  createFlow("count")
    .node("add", async ({ context }) => {
      const n = (await context.get("n")) + 1;
      await onStep(n);
      await context.set("n", n);
    })
    .loop("again", { start: "add", end: "add", condition: `n < ${last}` });

async function expectCountedOnce(runs, id, last) {
  const { status } = await runs.wait(id);
  const written = (await runs.contextLog(id)).filter(({ key }) => key === "n").map(({ value }) => value);
  expect([status, written]).toEqual(["completed", range(last + 1)]);
}

describe("a SQLite store", () => {
  it.skipIf(process.platform === "win32")("that is full stops the run, which is resumed later", () => {
    const cwd = project({
      "flow.js": `import { createFlow, nextAll } from "reflow-ts/durable";
        export default createFlow("f", { merge: { n: "sum" } })
          .node("items", () => nextAll(Array(40).keys()))
          .node("fill", async ({ context }) => {
            await context.set("filler", "x".repeat(50_000));
            await context.delete("items");
            await context.set("n", 1);
          })
          .node("tidy", ({ context }) => void context.delete("filler"))
          .edge("items", "fill").edge("fill", "tidy");`,
    });
    // A limit on the size of files fails a write as a full disk does.
    const limited = ["-c", 'ulimit -f 1000; exec "$@"', "bash", process.execPath, fromRoot("bin/reflow.js")];
    const full = exec("bash", [...limited, "run", "flow.js", "--durable"], { cwd });
    const [id, error, hint] = full.stderr.split("\n");
    expect([full.status, error, hint]).toEqual([
      1,
      "error: store reflow-runs.db is full, or cannot write to its disk",
      expect.stringContaining("resume"),
    ]);
    expect(JSON.parse(reflow(["runs", "resume", id], { cwd }).stdout).data).toEqual({ n: 40 });
  });

  it.each([
    ["text", (file) => writeFileSync(file, "name,total\n".repeat(500))],
    ["another database", (file) => new Libsql(file).exec("CREATE TABLE runs (id)")],
  ])("is not made of %s, which stays as it was", async (_, make) => {
    const store = sqliteFile();
    make(store);
    const before = readFileSync(store);
    await expect(Orchestrator.open({ store })).rejects.toEqual(failure("STORE_CORRUPT", "is not a store"));
    expect(readFileSync(store).equals(before)).toBe(true);
  });

  it("of a later format is refused", async () => {
    const store = sqliteFile();
    await (await Orchestrator.open({ store })).close();
    new Libsql(store).exec("PRAGMA user_version = 2");
    await expect(Orchestrator.open({ store })).rejects.toEqual(failure("STORE_VERSION", "format 2"));
  });

  it.each([
    [() => scratch(), "STORE_UNAVAILABLE", "it is a folder"],
    [() => "postgres://user:secret@db/runs", "OPTION_INVALID", "there is no store for postgres://"],
    [() => "", "OPTION_INVALID", "no store is named"],
    [() => 5, "OPTION_INVALID", "no store is named"],
  ])("needs the path of a file: %#", async (store, code, text) => {
    await expect(Orchestrator.open({ store: store() })).rejects.toEqual(failure(code, text));
  });
});

describe.skipIf(!has("redis"))("a Redis store", () => {
  function client({ url }) {
    const redis = new Redis(url).on("error", () => {});
    onTestFinished(() => redis.disconnect());
    return redis;
  }

  async function watched(store) {
    const [runs, errors] = [await open({ store }), []];
    await runs.work({ leaseMs: 300, onError: (error) => errors.push(error) });
    return [runs, errors];
  }

  it("that is down is reported at once, and a password is never shown", async () => {
    const server = await ownRedis(["--requirepass", "right"]);
    const refusal = (password) =>
      Orchestrator.open({ store: server.url.replace("//", `//:${password}@`) }).then(
        (runs) => runs.close(),
        (error) => `${error.code} ${error.stack} ${JSON.stringify(error.cause)}`,
      );
    const [right, wrong] = [await refusal("right"), await refusal("hunter2")];
    await server.kill();
    const down = await refusal("hunter2");
    expect([right, wrong, down]).toEqual([
      undefined,
      expect.stringMatching(/^STORE_UNAVAILABLE.*WRONGPASS/),
      expect.stringMatching(/^STORE_UNAVAILABLE.*ECONNREFUSED/),
    ]);
    expect(wrong + down).not.toContain("hunter2");
  });

  it("of a later format is refused", async () => {
    const server = await ownRedis();
    await client(server).set("{reflow}:version", 2);
    await expect(Orchestrator.open({ store: server.url })).rejects.toEqual(failure("STORE_VERSION"));
  });

  it("that is full holds a run up until there is room", async () => {
    const server = await ownRedis();
    const [redis, [runs, errors]] = [client(server), await watched(server.url)];
    let filled = false;
    const flow = counting(20, async (n) => {
      if (n === 10 && !filled) filled = await redis.config("SET", "maxmemory", 1);
    });
    const id = await runs.start(flow, { context: { n: 0 } });
    await eventually(() => expect(errors).toContainEqual(failure("STORE_FULL")));
    await expect(runs.start(flow)).rejects.toEqual(failure("STORE_FULL"));
    expect((await runs.checkpoint(id)).context.n).toBe(9);
    await redis.config("SET", "maxmemory", 0);
    await expectCountedOnce(runs, id, 20);
  });

  it("that stays away fails a wait, and the run goes on when it is back", { timeout: 60_000 }, async () => {
    const server = await ownRedis();
    const [runs] = await watched(server.url);
    let kill = () => server.kill().then(() => (kill = () => {}));
    const id = await runs.start(
      counting(20, (n) => n === 10 && kill()),
      { context: { n: 0 } },
    );
    await expect(runs.wait(id)).rejects.toEqual(failure("STORE_UNAVAILABLE", "has not answered for 15 s"));
    await server.boot();
    await expectCountedOnce(runs, id, 20);
  });

  it("that has lost a timer's job gets another, and keeps none for a run that is over", async () => {
    const server = await ownRedis();
    const [runs, redis] = [await open({ store: server.url }), client(server)];
    const delayed = () => redis.zcard("{reflow}:steps:delayed");
    const first = await runs.work({ leaseMs: 300 });
    const flow = createFlow("f").sleep("s", { duration: 1500 }).wait("w", { timeout: "7d" }).edge("s", "w");
    const { id } = await runs.run(flow, { until: "idle" });
    await first.close();
    const [job] = await redis.zrange("{reflow}:steps:delayed", 0, -1);
    expect(await redis.del("{reflow}:steps:delayed", `{reflow}:steps:${job}`)).toBe(2);
    await runs.work({ leaseMs: 300 });
    expect([(await runs.wait(id)).pending, await delayed()]).toMatchObject([[{ signal: "w" }], 1]);
    await runs.signal(id, "w");
    await runs.wait(id);
    await eventually(async () => expect(await delayed()).toBe(0));
  });

  it("that has lost its last commits goes on from what is left", async () => {
    const [folder, backup] = [scratch(), join(scratch(), "backup")];
    const server = await RedisServer.start(folder);
    onTestFinished(() => server.kill());
    const [runs] = await watched(server.url);
    const taken = [];
    const flow = counting(20, async (n) => {
      const isFirst = !taken.includes(n);
      taken.push(n);
      if (n === 5 && isFirst) cpSync(folder, backup, { recursive: true });
      if (n !== 15 || !isFirst) return;
      await server.kill();
      rmSync(folder, { recursive: true });
      cpSync(backup, folder, { recursive: true });
      await server.boot();
    });
    await expectCountedOnce(runs, await runs.start(flow, { context: { n: 0 } }), 20);
    expect(taken.filter((n) => n === 10)).toHaveLength(2);
  });
});
