// SIGKILL at random points. Whatever is cut short, a run must end as an undisturbed one does.
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { buildSync } from "esbuild";
import { Orchestrator } from "reflow-ts/durable";
import { beforeAll, describe, expect, it } from "vitest";
import gauntlet from "../fixtures/durable/gauntlet.js";
import { background, eventually, open, ownRedis, project } from "../support/durable.js";
import { loadAlone, TEXT_PACK } from "../support/packs.js";
import { fromRoot, has, reflow } from "../support/tools.js";

const KILLS = 100;
const ITEMS = 60;
const RUN = ["run", "gauntlet.js", "--pack", TEXT_PACK, "--durable", "--store"];

/** The flow as one file. Each of some hundred processes would spend most of its life loading the library's modules. */
const [{ text: FLOW }] = buildSync({
  entryPoints: [fromRoot("test/fixtures/durable/gauntlet.js")],
  bundle: true,
  write: false,
  platform: "node",
  format: "esm",
  mainFields: ["module", "main"],
  alias: {
    "reflow-ts": fromRoot("packages/core/dist/index.js"),
    "reflow-ts/durable": fromRoot("packages/durable/dist/index.js"),
  },
  // These need installed libraries, and a flow opens no store itself.
  external: ["*/sqlite-store.js", "*/redis-store.js"],
  banner: { js: 'const require = (await import("node:module")).createRequire(import.meta.url);' },
}).outputFiles;

const newProject = () => project({ "gauntlet.js": FLOW });
const idIn = ({ stderr }) => stderr.split("\n")[0];

const effectsSize = (cwd) => statSync(join(cwd, "effects.txt"), { throwIfNoEntry: false })?.size ?? 0;

async function kill(process) {
  process.child.kill("SIGKILL");
  await process.ended;
}

/** What a run has committed, and the effects that it has had once those with the same key count as one. */
async function outcome(runs, id, cwd) {
  const { nodes } = await runs.metrics(id);
  const lines = readFileSync(join(cwd, "effects.txt"), "utf8").split("\n");
  const own = lines.filter((line) => line.includes(id)).map((line) => line.replaceAll(id, ""));
  const effects = [...new Set(own)];
  const writes = (await runs.contextLog(id)).filter(({ key }) => key === "joins");
  return {
    repeats: own.length - effects.length,
    committed: {
      status: (await runs.status(id)).status,
      // A node that runs ticks at once leaves the output of whichever it committed last.
      context: { ...(await runs.checkpoint(id)).context, square: undefined, join: undefined },
      ticks: Object.fromEntries(Object.entries(nodes).map(([node, { ticks }]) => [node, ticks])),
      joins: writes.map(({ value }) => value),
      effects: effects.sort(),
    },
  };
}

let undisturbed;
beforeAll(async () => {
  const cwd = newProject();
  const id = idIn(reflow([...RUN, "runs.db"], { cwd }));
  const runs = await Orchestrator.open({ store: join(cwd, "runs.db") });
  undisturbed = (await outcome(runs, id, cwd).finally(() => runs.close())).committed;
  expect(undisturbed).toMatchObject({
    status: "completed",
    joins: Array.from({ length: ITEMS }, (_, n) => n + 1),
    ticks: { join: ITEMS, total: ITEMS, last: 1 },
  });
});

async function expectUndisturbed(runs, ids, cwd) {
  let repeats = 0;
  for (const id of ids) {
    const result = await outcome(runs, id, cwd);
    expect(result.committed).toEqual(undisturbed);
    repeats += result.repeats;
  }
  // The kills have hit steps under way.
  expect(repeats).toBeGreaterThan(KILLS / 4);
}

it(`on SQLite, a runner that is killed ${KILLS} times`, async () => {
  const cwd = newProject();
  const runs = await open({ store: join(cwd, "runs.db") });
  const ids = [];
  for (let kills = 0; kills < KILLS; ) {
    const id = idIn(reflow([...RUN, "runs.db", "--detach"], { cwd }));
    ids.push(id);
    const isOver = async () => (await runs.status(id)).status === "completed";
    while (!(await isOver())) {
      const before = effectsSize(cwd);
      const runner = background(["runs", "resume", id, "--store", "runs.db"], { cwd });
      await eventually(() =>
        expect(effectsSize(cwd) > before || runner.child.exitCode === 0, runner.stderr).toBe(true),
      );
      await sleep(Math.random() * 60);
      await kill(runner);
      if (!(await isOver())) kills++;
    }
  }
  await expectUndisturbed(runs, ids, cwd);
});

describe.skipIf(!has("redis"))("on Redis", () => {
  it(`two workers that are killed ${KILLS} times, and a server that is killed 10 times`, async () => {
    const [cwd, server] = [newProject(), await ownRedis()];
    const runs = await open({ store: server.url, registry: (await loadAlone(TEXT_PACK)).registry });
    const startWorker = () =>
      background(["worker", "--store", server.url, "--flows", "gauntlet.js", "--lease-ms", "500"], { cwd });
    const workers = [startWorker(), startWorker()];
    const ready = (worker) => eventually(() => expect(worker.stderr).toContain("is ready"));
    const ids = [];
    for (let kills = 0; kills < KILLS; ) {
      while ((await runs.list({ status: "running" })).length < 2) ids.push(await runs.start(gauntlet));
      const victim = Math.floor(Math.random() * 2);
      await ready(workers[victim]);
      await sleep(Math.random() * 250);
      const isBusy = (await runs.list({ status: "running" })).length > 0;
      await kill(workers[victim]);
      if (isBusy && ++kills % 10 === 0) {
        await ready(workers[1 - victim]);
        await server.kill();
        await sleep(Math.random() * 200);
        await server.boot();
      }
      workers[victim] = startWorker();
    }
    for (const id of ids) await runs.wait(id, { signal: AbortSignal.timeout(60_000) });
    await expectUndisturbed(runs, ids, cwd);
  });
});
