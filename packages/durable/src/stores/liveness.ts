import { hostname } from "node:os";
import type { WorkerRecord } from "./store.js";

/** On this machine, a worker that was killed is known to be dead at once. */
export function isAlive({ host, pid, seenAt, leaseMs }: WorkerRecord): boolean {
  if (Date.now() - seenAt > leaseMs) return false;
  if (host !== hostname()) return true;
  try {
    // Signal 0 only asks whether the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
