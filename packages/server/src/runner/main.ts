// The program of a runner: a process that does one task at a time for one tenant. The build bundles it as main.cjs.
import "#components";
import { performance } from "node:perf_hooks";
import { setFlagsFromString } from "node:v8";
import { fromFailure } from "#graph/internal";
import { startWatchdog } from "#loader/internal";
import {
  type Command,
  type Outcome,
  type Report,
  type RunnerSetup,
  sharedClock,
  type Task,
  type Turn,
  toFailure,
} from "../protocol.js";
import { Bench, type Control } from "./bench.js";
import { execute } from "./execute.js";
import { convertZeal } from "./zeal.js";

/** What a task leaves behind counts against the next one's limit, so beyond this share the runner is replaced. */
const WORN_SHARE = 1 / 4;
/** Reading the process's size costs more than a small execution, which adds little to it. */
const [SIZE_CHECK_MS, SMALL_MS] = [500, 20];
const WAIT_MS = 2;

/** Resolves once it has been written. If the server has gone, the watchdog ends this process. */
const report = (message: Report): Promise<unknown> =>
  new Promise((resolve) => process.send?.(message, undefined, undefined, resolve));

let bench: Bench;
let mostBytes = 0;
let sizeCheckedAt = 0;
/** The first is under way. */
const turns: (Turn & { task: Task; control: Control })[] = [];
let lineIsCut = false;

async function perform(task: Task, control: Control): Promise<Outcome> {
  switch (task.name) {
    case "execute":
      return (task.form === "part" ? (await import("./part.js")).executePart : execute)(
        task,
        bench,
        control,
        report,
      );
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

function isWorn(began: number): boolean {
  const now = performance.now();
  if (now - began < SMALL_MS && now - sizeCheckedAt < SIZE_CHECK_MS) return false;
  sizeCheckedAt = now;
  return process.memoryUsage.rss() > mostBytes;
}

async function work(): Promise<void> {
  for (let turn = turns[0]; turn; turns.shift(), turn = turns[0]) {
    lineIsCut = turn.startBy !== undefined && (lineIsCut || sharedClock() >= turn.startBy);
    if (lineIsCut) {
      void report({ kind: "late", turn: turn.number });
      continue;
    }
    const [began, idle] = [performance.now(), performance.nodeTiming.idleTime];
    const outcome = await perform(turn.task, turn.control).catch((error: unknown) => ({
      failure: toFailure(error),
    }));
    turn.control.onChange = undefined;
    const waited = performance.nodeTiming.idleTime - idle > WAIT_MS;
    await report({ kind: "done", turn: turn.number, worn: isWorn(began), waited, outcome });
  }
}

async function setUp(setup: RunnerSetup): Promise<void> {
  bench = await Bench.open(setup, (text) => void report({ kind: "warning", text }));
  await startWatchdog(setup.limits.memoryBytes);
  mostBytes = process.memoryUsage.rss() + WORN_SHARE * setup.limits.memoryBytes;
}

async function obey(command: Command): Promise<void> {
  if (command.kind === "setup") {
    await report({ kind: "ready", failure: await setUp(command.setup).then(() => undefined, toFailure) });
  } else if (command.kind === "tasks") {
    const wasIdle = turns.length === 0;
    turns.push(...command.turns.map(({ number, startBy, task }) => ({ number, startBy, task, control: {} })));
    if (wasIdle) await work();
  } else if (command.kind === "upgrade") {
    await bench.packs.upgrade(command.pack, command.path);
  } else if (command.kind === "exit") {
    await bench.close().finally(() => process.exit());
  } else {
    const control: Control = turns.find(({ number }) => number === command.turn)?.control ?? {};
    if (command.kind === "stop") control.stop = fromFailure(command.reason);
    else if (command.kind === "watch") control.watch = command.watched;
    else control.drain = true;
    control.onChange?.();
  }
}

// What is made at the start lives long, so the engine would make each run's networks in the old heap as well.
setFlagsFromString("--no-allocation-site-pretenuring");
// A service manager signals every process of the server, and it is for the server to wind its runs down.
process.on("SIGINT", () => {}).on("SIGTERM", () => {});
process.on("disconnect", () => process.exit()).on("message", (command: Command) => void obey(command));
