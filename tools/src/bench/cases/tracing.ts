import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadPack, type Template, templateActor } from "reflow-ts";
import { createTracer, TraceStore } from "reflow-ts/trace";
import { check, integers, rate, sumAfterAdding } from "../measure.js";
import { adders, itself, startChain } from "../networks.js";
import { conformancePack } from "../paths.js";

interface Traced {
  readonly templates: Template[];
  readonly added: number;
  readonly count: number;
  /** Without it there is no tracer, though the library is loaded. */
  readonly sample?: number;
}

/** Packets a second, with each traced event written to a file within the time. */
async function traced({ templates, added, count, sample }: Traced): Promise<number> {
  const folder = mkdtempSync(join(tmpdir(), "reflow-bench-"));
  const store = new TraceStore(join(folder, "trace.db"));
  const tracer = sample === undefined ? undefined : createTracer({ sample, observers: [store] });
  const pass = await startChain(templates, itself, undefined, { tracer });
  const work = async (items: number): Promise<number> => {
    const sum = await pass(integers(items));
    tracer?.flush();
    store.flush();
    return sum;
  };
  try {
    const packetsPerSecond = await rate(count, work, sumAfterAdding(added));
    let stored = 0;
    for (const _ of store.events()) stored++;
    check(
      Math.round((10 * stored) / (1.2 * count * eventsPerPacket(templates) * (sample ?? 1))),
      sample ? 10 : 0,
    );
    return packetsPerSecond;
  } finally {
    store.close();
    rmSync(folder, { recursive: true });
  }
}

/** A flow and a tick for each node, the sink included. */
const eventsPerPacket = (templates: readonly Template[]): number => 2 * (templates.length + 1);

const chain = (count: number): Traced => ({ templates: adders(10), added: 55, count });
const asyncChain = (): Traced => ({ templates: adders(10, "async"), added: 55, count: 5e5 });

async function pack(): Promise<Traced> {
  await loadPack(conformancePack("assemblyscript"));
  return { templates: [templateActor("abi.increment")], added: 1, count: 2e7 };
}

export const chainOff = (): Promise<number> => traced(chain(6e6));
export const chainSampled = (): Promise<number> => traced({ ...chain(6e6), sample: 0.01 });
export const asyncOff = (): Promise<number> => traced(asyncChain());
export const asyncSampled = (): Promise<number> => traced({ ...asyncChain(), sample: 0.01 });
export const packOff = async (): Promise<number> => traced(await pack());
export const packSampled = async (): Promise<number> => traced({ ...(await pack()), sample: 0.01 });

/** All of the run's time, divided by its events. */
export async function perEvent(): Promise<number> {
  const work = chain(2e5);
  return 1e6 / (await traced({ ...work, sample: 1 })) / eventsPerPacket(work.templates);
}
