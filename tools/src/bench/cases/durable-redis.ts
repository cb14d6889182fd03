import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { Queue, Worker } from "bullmq";
import { createFlow, type Flow, type ItemResult, next, Orchestrator } from "reflow-ts/durable";
import { fromRoot } from "../../paths.js";
import { RedisServer } from "../../redis-server.js";
import { chainOf, cpuBound } from "../flows.js";
import { integers, rate } from "../measure.js";

const CONCURRENCY = 32;
const STEPS = 20_000;

const same = (count: number): number => count;

async function onRedis(measure: (url: string) => Promise<number>): Promise<number> {
  const folder = mkdtempSync(fromRoot("build/bench/redis-"));
  const server = await RedisServer.start(folder);
  return measure(server.url).finally(() => server.kill().then(() => rmSync(folder, { recursive: true })));
}

function withRuns(measure: (runs: Orchestrator, url: string) => Promise<number>): Promise<number> {
  return onRedis(async (store) => {
    const runs = await Orchestrator.open({ store });
    return measure(runs, store).finally(() => runs.close());
  });
}

/** Gives the sum of the items' results. */
async function runBatch(runs: Orchestrator, flow: Flow, count: number): Promise<number> {
  const { context } = await runs.run(flow, { input: [...integers(count)] });
  const results = context.each as ItemResult<number>[];
  return results.reduce((sum, result) => sum + (result.status === "fulfilled" ? result.value : 0), 0);
}

export const chains = (): Promise<number> =>
  withRuns(async (runs) => {
    const flow = chainOf(20);
    await runs.work({ concurrency: CONCURRENCY });
    const work = async (count: number): Promise<number> => {
      const ids = await Promise.all(Array.from({ length: count / 20 }, () => runs.start(flow, { input: 0 })));
      let sum = 0;
      for (const id of ids) sum += (await runs.wait(id)).context.last as number;
      return sum;
    };
    return rate(STEPS, work, same);
  });

export const batch = (): Promise<number> =>
  withRuns(async (runs) => {
    const flow = createFlow("batch").batch("each", () => next(1), { concurrency: CONCURRENCY });
    await runs.work({ concurrency: CONCURRENCY });
    return rate(STEPS, (count) => runBatch(runs, flow, count), same);
  });

export const bareJobs = (): Promise<number> =>
  onRedis((url) => {
    const connection = { url };
    const queue = new Queue("bare", { connection });
    const worker = new Worker("bare", async ({ data }) => data.n, { connection, concurrency: CONCURRENCY });
    const job = { name: "job", data: { n: 1 }, opts: { removeOnComplete: true } };
    const work = async (count: number): Promise<number> => {
      let [sum, left] = [0, count];
      const done = new Promise((resolve) =>
        worker.removeAllListeners("completed").on("completed", (_, result: number) => {
          sum += result;
          if (--left === 0) resolve(undefined);
        }),
      );
      for (let added = 0; added < count; added += 1000) await queue.addBulk(Array(1000).fill(job));
      return done.then(() => sum);
    };
    return rate(STEPS, work, same).finally(() => Promise.all([worker.close(), queue.close()]));
  });

function withWorkers(count: number): Promise<number> {
  return withRuns(async (runs, url) => {
    const args = [fromRoot("bin/reflow.js"), "worker", "--store", url, "--concurrency", "2"];
    const workers = Array.from({ length: count }, () =>
      spawn(process.execPath, [...args, "--flows", fromRoot("tools/dist/bench/flows.js")]),
    );
    try {
      await Promise.all(workers.map(({ stderr }) => once(stderr, "data")));
      return await rate(300, (items) => runBatch(runs, cpuBound, items), same);
    } finally {
      for (const worker of workers) worker.kill("SIGKILL");
    }
  });
}

export const oneWorker = (): Promise<number> => withWorkers(1);
export const twoWorkers = (): Promise<number> => withWorkers(2);
