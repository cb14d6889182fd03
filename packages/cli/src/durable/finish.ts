import { constants } from "node:os";
import type { Orchestrator, PendingWork, RunInfo } from "#durable";
import { forJson } from "#durable/internal";
import { ReflowError } from "#graph";
import { quote, stringifyJson } from "#graph/internal";
import { note } from "../program.js";
import { commandFor, isShared, type StoreOptions, shellWord } from "./open.js";

const MOST_SHOWN = 20;

const printPacket = (port: string, data: unknown): void =>
  void process.stdout.write(`${stringifyJson({ port, data: forJson(data) })}\n`);

export const showTime = (time: number): string => new Date(time).toISOString().replace(/\.\d+/, "");

export function describePending({ node, waitsFor, ticks, signal, until, missing = [] }: PendingWork): string {
  const waits = {
    ready: `has ${ticks} ${ticks === 1 ? "tick" : "ticks"} to run`,
    timer: "sleeps",
    signal: `waits for the signal ${quote(signal)}`,
    join: `lacks an input from ${missing.map(quote).join(", ")}`,
    inner: "waits for the nodes inside it",
    input: "waits for the end of its input",
    retry: "has failed",
  };
  return `node ${quote(node)} ${waits[waitsFor]}${until === undefined ? "" : ` until ${showTime(until)}`}`;
}

function report({ id, status, errors, pending }: RunInfo, options: StoreOptions): void {
  if (status === "completed") return;
  const waits = pending.slice(0, MOST_SHOWN).map(describePending);
  if (status === "awaiting" || status === "paused") {
    const name = pending.find(({ signal }) => signal !== undefined)?.signal ?? "NAME";
    const way = status === "paused" ? `resume ${id}` : `signal ${id} ${shellWord(name)} [VALUE] --resume`;
    note([`run ${id} is ${status}`, ...waits, `to go on: ${commandFor(way, options)}`].join("\n  "));
    return;
  }
  const causes = errors
    .slice(0, MOST_SHOWN)
    .flatMap(({ message, hints }) => [message, ...hints.map((hint) => `  ${hint}`)]);
  if (status === "failed")
    throw new ReflowError("RUN_FAILED", `run ${id} has failed`, {
      hint: [...causes, `once that is mended: ${commandFor(`retry ${id} --resume`, options)}`],
    });
  if (status === "cancelled") throw new ReflowError("CANCELLED", `run ${id} has been cancelled`);
  throw new ReflowError("STALLED", `run ${id} can never finish`, {
    hint: [...waits, 'where only one of several edges is taken, give the node the join "any"'],
  });
}

/** Takes a run as far as it goes, and prints all of its outputs. A workflow without outports gives its context. */
export async function finishRun(runs: Orchestrator, id: string, options: StoreOptions): Promise<void> {
  const controller = new AbortController();
  const onSignal = (name: "SIGINT" | "SIGTERM"): void => {
    process.exitCode = 128 + constants.signals[name];
    const hint = isShared(options)
      ? "the workers go on with it"
      : `to go on: ${commandFor(`resume ${id}`, options)}`;
    controller.abort(new ReflowError("CANCELLED", `stopped by ${name}`, { hint }));
  };
  process.once("SIGINT", onSignal).once("SIGTERM", onSignal);
  try {
    if (
      isShared(options) &&
      (await runs.status(id)).status === "running" &&
      !(await runs.workers()).some(({ alive }) => alive)
    )
      note("note: no worker is running; start one with `reflow worker` and the same --store");
    const result = await runs.finish(id, { signal: controller.signal, onOutput: printPacket });
    const givesContext = Object.keys(result.outputs).length === 0 && Object.keys(result.context).length > 0;
    if (result.status === "completed" && givesContext) printPacket("context", result.context);
    report(result, options);
  } finally {
    process.off("SIGINT", onSignal).off("SIGTERM", onSignal);
  }
}

/** A step that ignores its signal, or a connection that a module has opened, would keep the process alive. */
export function exitSoon(): void {
  const exit = (): void =>
    void process.stdout.write("", () => process.stderr.write("", () => process.exit()));
  setTimeout(exit, 100).unref();
}
