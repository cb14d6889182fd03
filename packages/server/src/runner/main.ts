// The program of a runner: a process that does one task at a time for one tenant. The build bundles it as main.cjs.
import "#components";
import { startWatchdog } from "#loader/internal";
import { type Order, type Outcome, type Report, type Task, toFailure } from "../protocol.js";
import { Bench, type Control } from "./bench.js";
import { execute } from "./execute.js";
import { convertZeal } from "./zeal.js";

/** What a task leaves behind counts against the next one's limit, so beyond this share the runner is replaced. */
const WORN_SHARE = 1 / 4;
/** Reading the process's size costs as much as a small execution. */
const SIZE_CHECK_MS = 20;

// If the server has gone, the watchdog ends this process.
const report = (message: Report): void => void process.send?.(message, undefined, undefined, () => {});

let bench: Bench;
let control: Control = {};
let mostBytes = 0;
let sizeCheckedAt = 0;

async function perform(task: Task): Promise<Outcome> {
  switch (task.name) {
    case "execute":
      return execute(task, bench, control, report);
    case "catalog":
      return { value: bench.packs.catalog() };
    case "convert":
      return { value: await convertZeal(task.text) };
    case "admit":
      return { value: await bench.packs.admit(task.path, task.replaces) };
    case "durable":
      return { value: await (await import("./durable.js")).callDurable(task, bench, control) };
  }
}

function isWorn(): boolean {
  if (performance.now() - sizeCheckedAt < SIZE_CHECK_MS) return false;
  sizeCheckedAt = performance.now();
  return process.memoryUsage.rss() > mostBytes;
}

async function obey(order: Order): Promise<void> {
  switch (order.kind) {
    case "setup":
      try {
        bench = await Bench.open(order.setup, (text) => report({ kind: "warning", text }));
        await startWatchdog(order.setup.limits.memoryBytes);
        mostBytes = process.memoryUsage.rss() + WORN_SHARE * order.setup.limits.memoryBytes;
        return report({ kind: "ready" });
      } catch (error) {
        return report({ kind: "ready", failure: toFailure(error) });
      }
    case "task": {
      control = {};
      const outcome = await perform(order.task).catch((error: unknown) => ({ failure: toFailure(error) }));
      control = {};
      return report({ kind: "done", worn: isWorn(), ...outcome });
    }
    case "upgrade":
      return bench.packs.upgrade(order.pack, order.path);
    case "exit":
      return bench.close().finally(() => process.exit());
    default:
      control[order.kind] = order.kind === "watch" ? order.watched : true;
      control.onChange?.();
  }
}

// A service manager signals every process of the server, and it is for the server to wind its runs down.
process.on("SIGINT", () => {}).on("SIGTERM", () => {});
process.on("disconnect", () => process.exit()).on("message", (order: Order) => void obey(order));
