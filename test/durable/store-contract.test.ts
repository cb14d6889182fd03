// What every back end must do, through the interface that the rest of the package sees.
import { describe, expect, it, onTestFinished } from "vitest";
import { openStore } from "../../packages/durable/dist/stores/open-store.js";
import { eventually, onEachStore } from "../support/durable.js";
import { range } from "../support/packs.js";

const entry = (n) => Uint8Array.of(n, 0, 0, 0, 0, 0, 0, 0, 0xff, 0, n);
const head = (length) => ({ length, tag: entry(length - 1).subarray(0, 8) });
const plain = (bytes) => bytes && Uint8Array.from(bytes);
const rest = (status, wakeAt) => ({ status, restedAt: 9, wakeAt });
const task = (at = 0) => ({ node: 0, tick: 0, turn: 0, at });

async function all(records) {
  const list = [];
  for await (const record of records) list.push(record);
  return list;
}

onEachStore((newStore) => {
  async function connect(address = newStore()) {
    const store = await openStore(address, false);
    onTestFinished(() => store.close());
    return store;
  }
  const create = (store, id, createdAt = Date.now()) =>
    store.create({ id, name: "n", createdAt, packs: ["p"] }, { digest: "d", bytes: entry(99) }, entry(0));

  describe("a log", () => {
    it("is created once", async () => {
      const store = await connect();
      expect([await create(store, "a", 5), await create(store, "a", 6)]).toEqual([true, false]);
      expect(await store.record("a")).toEqual({
        id: "a",
        name: "n",
        status: "running",
        createdAt: 5,
        restedAt: 5,
        packs: ["p"],
      });
      expect(plain(await store.readDefinition((await store.load("a")).digest))).toEqual(entry(99));
      expect([await store.load("b"), await store.record("b"), await store.read("b", 0, 9)]).toEqual([
        undefined,
        undefined,
        [],
      ]);
    });

    it("takes one of the entries that race for its head, together with that one's state", async () => {
      const address = newStore();
      const stores = [await connect(address), await connect(address), await connect(address)];
      await create(stores[0], "a");
      const won = await Promise.all(
        stores.map((store, n) =>
          store.append("a", head(1), { entry: entry(10 + n), state: [4, entry(n)], wakes: false }),
        ),
      );
      const winner = won.indexOf(true);
      expect(won.filter(Boolean)).toHaveLength(1);
      expect((await stores[1].read("a", 0, 9)).map(plain)).toEqual([entry(0), entry(10 + winner)]);
      expect([plain(await stores[2].readState("a", 4)), await stores[2].readState("a", 5)]).toEqual([
        entry(winner),
        undefined,
      ]);
    });

    it("is marked and checkpointed only at its head, and wakes with an entry", async () => {
      const store = await connect();
      await create(store, "a");
      await store.append("a", head(1), { entry: entry(1), wakes: false });
      await store.markRest("a", head(1), rest("completed"));
      await store.saveCheckpoint("a", head(1), entry(7));
      expect([(await store.record("a")).status, (await store.load("a")).checkpoint]).toEqual([
        "running",
        undefined,
      ]);
      await store.markRest("a", head(2), rest("awaiting", 77));
      await store.saveCheckpoint("a", head(2), entry(7));
      expect([await store.record("a"), plain((await store.load("a")).checkpoint)]).toMatchObject([
        rest("awaiting", 77),
        entry(7),
      ]);
      await store.append("a", head(2), { entry: entry(2), wakes: true });
      expect(await store.record("a")).toMatchObject({ status: "running", wakeAt: undefined });
      expect((await store.read("a", 1, 1)).map(plain)).toEqual([entry(1)]);
    });

    it("takes nothing from a writer that has read another log of the same length", async () => {
      const store = await connect();
      const other = { length: 1, tag: entry(5).subarray(0, 8) };
      await create(store, "a");
      expect(await store.append("a", other, { entry: entry(1), wakes: false })).toBe(false);
      expect(await store.append("a", head(3), { entry: entry(3), wakes: false })).toBe(false);
      await store.markRest("a", other, rest("completed"));
      expect((await store.record("a")).status).toBe("running");
    });

    it("is removed whole, but not while it runs, and then takes no entry", async () => {
      const store = await connect();
      await create(store, "a");
      await store.append("a", head(1), { entry: entry(1), state: [0, entry(1)], wakes: false });
      expect(await store.remove("a", "completed")).toBe(false);
      await store.markRest("a", head(2), rest("completed"));
      expect(await store.remove("a", "completed")).toBe(true);
      expect(await store.append("a", head(2), { entry: entry(2), wakes: true })).toBe(false);
      expect([await store.read("a", 0, 9), await store.readState("a", 0), await all(store.list())]).toEqual([
        [],
        undefined,
        [],
      ]);
    });

    it("shares its definition, which goes with the last run that has it", async () => {
      const store = await connect();
      const kept = [];
      for (const id of ["a", "b", "a"]) await create(store, id);
      for (const id of ["a", "b"]) {
        await store.markRest(id, head(1), rest("completed"));
        await store.remove(id, "completed");
        kept.push((await store.readDefinition("d")) !== undefined);
      }
      expect(kept).toEqual([true, false]);
      await create(store, "c");
      expect(plain(await store.readDefinition("d"))).toEqual(entry(99));
    });
  });

  it("lists every run once, over pages, also while they are removed", async () => {
    const store = await connect();
    for (const n of range(620)) await create(store, `r${n}`, Math.floor(n / 7));
    await store.markRest("r3", head(1), rest("failed"));
    expect(await all(store.list("failed"))).toMatchObject([{ id: "r3" }]);
    const times = [];
    for await (const { id, createdAt } of store.list()) {
      times.push(createdAt);
      await store.markRest(id, head(1), rest("completed"));
      await store.remove(id, "completed");
    }
    expect(times).toEqual(
      range(620)
        .map((n) => Math.floor(n / 7))
        .reverse(),
    );
  });

  it("keeps a pack while it is needed or new", async () => {
    const store = await connect();
    for (const digest of ["a", "b"]) await store.keepPack(digest, entry(1));
    await store.dropPacks(new Set(), Date.now() - 60_000);
    expect(plain(await store.readPack("b"))).toEqual(entry(1));
    await store.dropPacks(new Set(["a"]), Date.now() + 1);
    expect([plain(await store.readPack("a")), await store.readPack("b")]).toEqual([entry(1), undefined]);
  });

  describe("the queue", () => {
    function consume(store, handle) {
      const consumer = store.consume({ worker: "w", concurrency: 4, leaseMs: 200, handle, onError() {} });
      onTestFinished(() => consumer.close());
    }

    it("delivers a job once however often it is queued, and not before its time", async () => {
      const store = await connect();
      const seen = [];
      await create(store, "a");
      await store.markRest("a", head(1), rest("paused"));
      consume(store, async (job) => void seen.push([job.task, Date.now()]));
      const job = { run: "a", epoch: 0, task: task(Date.now() + 300) };
      await store.enqueue([job, job]);
      await store.enqueue([job, { ...job, task: task(job.task.at + 50) }]);
      await eventually(() => expect(seen.map(([{ at }]) => at)).toEqual([job.task.at, job.task.at + 50]));
      expect(seen[0][1]).toBeGreaterThanOrEqual(job.task.at - 5);
    });

    it("finds a running run whose jobs were lost, also after its handler has thrown", async () => {
      const store = await connect();
      const seen = [];
      await create(store, "a");
      consume(store, async ({ run }) => {
        if (seen.push(run) === 1) throw new Error("once");
      });
      await eventually(() => expect(seen.slice(0, 2)).toEqual(["a", "a"]));
    });
  });
});
