import { once } from "node:events";
import { Worker } from "node:worker_threads";

/** For a child process with a lifeline. From then on it may grow by so many bytes. */
export async function startWatchdog(memoryLimit: number): Promise<void> {
  const watchdog = new Worker(new URL("./watchdog.cjs", import.meta.url), { workerData: memoryLimit });
  await once(watchdog, "message");
  watchdog.unref();
}
