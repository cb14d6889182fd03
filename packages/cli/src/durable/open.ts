import { Orchestrator } from "#durable";
import type { Exported } from "#durable/internal";
import { type PackOptions, packSettings } from "../load-packs.js";
import { type HostOptions, hostSettings } from "../run-config.js";
import { type TraceOptions, withTracer } from "../trace/tracing.js";

export interface StoreOptions {
  store?: string;
}

export interface CodeOptions extends StoreOptions, PackOptions, HostOptions, TraceOptions {
  flows?: string[];
}

export function storeOf({ store }: StoreOptions): string | undefined {
  return store ?? (process.env.REFLOW_STORE || undefined);
}

export const isShared = (options: StoreOptions): boolean => /^rediss?:/i.test(storeOf(options) ?? "");

export function shellWord(text: string): string {
  return /^[\w./:@+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** A `reflow runs` command for a hint. It leaves out a Redis URL, which may have a password. */
export function commandFor(words: string, options: StoreOptions): string {
  const { store } = options;
  const flag = store === undefined ? "" : ` --store ${isShared(options) ? "URL" : shellWord(store)}`;
  return `reflow runs ${words}${flag}`;
}

async function using<Result>(
  runs: Orchestrator,
  use: (runs: Orchestrator) => Promise<Result>,
): Promise<Result> {
  try {
    return await use(runs);
  } finally {
    await runs.close();
  }
}

/** For a command that runs no step. */
export async function withStore<Result>(
  options: StoreOptions,
  use: (runs: Orchestrator) => Promise<Result>,
): Promise<Result> {
  return using(await Orchestrator.open({ store: storeOf(options), mustExist: true }), use);
}

export async function withCode(
  options: CodeOptions,
  { flows, steps, middleware, dependencies }: Exported,
  use: (runs: Orchestrator) => Promise<void>,
): Promise<void> {
  const { network, poolSize } = await hostSettings(options);
  const { permissions, secrets } = network;
  const packs = await packSettings({ ...options, poolSize });
  const store = storeOf(options);
  const settings = { store, flows, steps, middleware, dependencies, packs, permissions, secrets };
  await withTracer(options, async (tracer) => using(await Orchestrator.open({ ...settings, tracer }), use));
}
