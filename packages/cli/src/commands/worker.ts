import { loadFlowModules } from "#durable/internal";
import { exitSoon } from "../durable/finish.js";
import { type CodeOptions, withCode } from "../durable/open.js";
import { nextSignal, note } from "../program.js";

interface WorkerOptions extends CodeOptions {
  concurrency?: number;
  leaseMs?: number;
}

/** While a store is away, the same error comes many times a second. */
const REPEAT_MS = 10_000;

export async function worker(options: WorkerOptions): Promise<void> {
  const { concurrency, leaseMs } = options;
  const shown = new Set<string>();
  const onError = ({ message }: Error): void => {
    if (shown.has(message)) return;
    shown.add(message);
    setTimeout(() => shown.delete(message), REPEAT_MS).unref();
    note(`error: ${message}`);
  };
  await withCode(options, await loadFlowModules(options.flows ?? []), async (runs) => {
    const stopped = nextSignal();
    const working = await runs.work({ concurrency, leaseMs, onError });
    note(`worker ${working.id} is ready`);
    await stopped;
    note("stopping: the steps under way are finishing; do it again to stop at once");
    await Promise.race([working.close(), nextSignal().then(() => working.close({ now: true }))]);
  }).finally(exitSoon);
}
