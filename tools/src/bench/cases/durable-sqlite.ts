import { mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import Libsql from "libsql";
import { Orchestrator } from "reflow-ts/durable";
import { fromRoot } from "../../paths.js";
import { chainOf } from "../flows.js";
import { rate } from "../measure.js";

const same = (count: number): number => count;

/** On the project's disk, since the temporary folder may be in memory. */
async function inFile(measure: (file: string) => Promise<number>): Promise<number> {
  const folder = mkdtempSync(fromRoot("build/bench/store-"));
  return measure(join(folder, "runs.db")).finally(() => rmSync(folder, { recursive: true }));
}

/** Steps per second, in runs of `length` steps that follow each other. */
async function stepRate(store: string, length: number, total: number): Promise<number> {
  const [runs, flow] = [await Orchestrator.open({ store }), chainOf(length)];
  const work = async (count: number): Promise<number> => {
    let sum = 0;
    for (let done = 0; done < count; done += length)
      sum += (await runs.run(flow, { input: 0 })).context.last as number;
    return sum;
  };
  return rate(total, work, same).finally(() => runs.close());
}

export const steps = (): Promise<number> => inFile((file) => stepRate(file, 1000, 10_000));

export const bareTransactions = (): Promise<number> =>
  inFile((file) => {
    const db = new Libsql(file);
    db.exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; CREATE TABLE log (bytes BLOB)");
    const [insert, bytes] = [db.prepare("INSERT INTO log VALUES (?)"), new Uint8Array(100)];
    const work = async (count: number): Promise<number> => {
      let rows = 0;
      for (let n = 0; n < count; n++) rows += insert.run([bytes]).changes;
      return rows;
    };
    return rate(10_000, work, same);
  });

/** In memory, so that the wait for the disk hides no growth. */
const microseconds = async (length: number): Promise<number> =>
  1e6 / (await stepRate(":memory:", length, 50_000));

export const shortRun = (): Promise<number> => microseconds(1000);
export const longRun = (): Promise<number> => microseconds(10_000);
