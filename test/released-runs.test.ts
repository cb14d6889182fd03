// Stores of format 1, with runs that are under way. Every later release must finish them.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { TemplateRegistry } from "reflow-ts";
import { expect, it, onTestFinished } from "vitest";
import { RedisServer } from "../tools/dist/redis-server.js";
import { fragile, order, tally } from "./released/runs-1/flows.js";
import { working } from "./support/durable.js";
import { fromRoot, has, scratch } from "./support/tools.js";

function unpacked(name) {
  const folder = scratch();
  writeFileSync(join(folder, name), gunzipSync(readFileSync(fromRoot(`test/released/runs-1/${name}.gz`))));
  return folder;
}

async function finishesAll(store) {
  const runs = await working(store, {
    flows: [order, fragile],
    registry: new TemplateRegistry().registerAll([tally], "the test"),
    dependencies: { mended: { value: 7 } },
  });
  const listed = await runs.list();
  const [queued, done, failed, actors, waiting] = listed.map(({ id }) => id);
  // A worker may have taken the first already.
  expect(listed.slice(1).map(({ name, status }) => `${name}: ${status}`)).toEqual([
    "fragile: completed",
    "fragile: failed",
    "actors: paused",
    "order: awaiting",
  ]);

  expect((await runs.finish(done)).context).toEqual({ only: 1 });
  expect((await runs.finish(queued)).context).toEqual({ only: 7 });
  await runs.retry(failed);
  expect((await runs.finish(failed)).context).toEqual({ only: 7 });

  // Both actors have had 1, 2 and 2, and the pack is only in the store.
  await runs.signal(actors, "source", 4, { last: true });
  await runs.resume(actors);
  expect((await runs.finish(actors)).outputs).toEqual({ total: [109], distinct: [1, 2, 2, 3] });

  expect(await runs.start(order, { key: "order 1" })).toBe(waiting);
  await runs.signal(waiting, "approval", "finance");
  const { status, context } = await runs.finish(waiting);
  expect([status, context.total, context.ship]).toEqual([
    "completed",
    (299 * 300) / 2 - 2,
    [300, { by: "finance", on: new Date(5) }],
  ]);
  expect(await runs.errors(waiting)).toMatchObject([
    { handled: true, message: expect.stringContaining("out of stock") },
  ]);
}

it("finishes the runs in a SQLite store of version 1", () =>
  finishesAll(join(unpacked("runs.db"), "runs.db")));

it.skipIf(!has("redis"))("finishes the runs and the jobs in a Redis store of version 1", async () => {
  const server = await RedisServer.start(unpacked("dump.rdb"), ["--appendonly", "no"]);
  onTestFinished(() => server.kill());
  await finishesAll(server.url);
});
