import type { Orchestrator, RunStatus, SignalOptions } from "#durable";
import { forJson, loadFlowModules } from "#durable/internal";
import { stringifyJson } from "#graph/internal";
import { describePending, exitSoon, finishRun, showTime } from "../durable/finish.js";
import {
  type CodeOptions,
  commandFor,
  isShared,
  type StoreOptions,
  withCode,
  withStore,
} from "../durable/open.js";
import { jsonOrText } from "../input-values.js";
import { note, print, printJson } from "../program.js";
import { table } from "../table.js";

interface ReportOptions extends StoreOptions {
  json?: boolean;
}

interface ResumeOptions extends CodeOptions {
  resume?: boolean;
  detach?: boolean;
}

const MOST_SHOWN = 50;
const LONGEST_VALUE = 200;

function preview(value: unknown): string {
  const text = value === undefined ? "undefined" : stringifyJson(forJson(value));
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
}

const printTable = (rows: readonly (readonly string[])[]): void => print(table(rows));

function printSection(title: string, lines: readonly string[], most = MOST_SHOWN): void {
  if (lines.length === 0) return;
  print(`${title}:`);
  for (const line of lines.slice(0, most)) print(`  ${line}`);
  if (lines.length > most) print(`  and ${lines.length - most} more; --json has them all`);
}

export async function list(options: ReportOptions & { status?: RunStatus; limit?: number }): Promise<void> {
  const runs = await withStore(options, (store) =>
    store.list({ status: options.status, limit: options.limit }),
  );
  if (options.json) printJson(runs);
  else if (runs.length === 0) note("there are no such runs");
  else
    printTable([
      ["ID", "STATUS", "CREATED", "NAME"],
      ...runs.map(({ id, status, createdAt, name }) => [id, status, showTime(createdAt), name]),
    ]);
}

export async function show(id: string, options: ReportOptions & { log?: boolean }): Promise<void> {
  const run = await withStore(options, async (runs) => ({
    ...(await runs.status(id)),
    ...(await runs.checkpoint(id)),
    metrics: await runs.metrics(id),
    failures: await runs.errors(id),
    contextLog: options.log ? await runs.contextLog(id) : undefined,
  }));
  if (options.json) return printJson(forJson(run));
  const { status, name, createdAt, updatedAt, metrics, contextLog = [] } = run;
  print(`run ${id}${name && ` of ${name}`}: ${status}`);
  print(`created ${showTime(createdAt)}, last changed ${showTime(updatedAt)}, ${run.commits} commits`);
  printSection("pending", run.pending.map(describePending));
  printSection(
    "errors",
    run.errors.map(({ message }) => message),
  );
  printSection(
    "handled failures",
    run.failures.filter(({ handled }) => handled).map(({ at, message }) => `${showTime(at)} ${message}`),
  );
  printSection(
    "packs",
    run.packs.map((pack) => `${pack.name} ${pack.version} sha256 ${pack.sha256}`),
  );
  printSection(
    "nodes",
    Object.entries(metrics.nodes).map(
      ([node, { ticks, failures, ms }]) =>
        `${node}: ticks ${ticks}, failures ${failures}, ${ms.toFixed(1)} ms`,
    ),
  );
  printSection(
    "context",
    Object.entries(run.context).map(([key, value]) => `${key} = ${preview(value)}`),
  );
  const writes = contextLog.map(
    ({ at, node = "(start)", key, op, value, merged }) =>
      `${showTime(at)} ${node}: ${op} ${key}${op === "set" ? ` = ${preview(value)}` : ""}${merged ? ` (merged by ${merged})` : ""}`,
  );
  printSection("context log", writes, writes.length);
}

/** Makes a change, and then either says where the run stands or continues it. */
async function change(
  id: string,
  options: ResumeOptions,
  act: (runs: Orchestrator) => Promise<void>,
): Promise<void> {
  const { status, modules } = await withStore(options, async (runs) => {
    await act(runs);
    return runs.status(id);
  });
  if (!options.resume) {
    const needsHelp = status === "running" && !isShared(options);
    return note(
      `run ${id} is ${status}${needsHelp ? `\n  unless a process is working on it: ${commandFor(`resume ${id}`, options)}` : ""}`,
    );
  }
  // On Redis only the workers need its code. On SQLite, `--no-js` keeps the store from choosing what is imported.
  const needsCode = !isShared(options) && (status === "running" || status === "awaiting");
  const paths = needsCode ? (options.flows ?? (options.js ? modules : [])) : [];
  await withCode(options, await loadFlowModules(paths), (runs) => finishRun(runs, id, options)).finally(
    exitSoon,
  );
}

export const pause = (id: string, options: ResumeOptions): Promise<void> =>
  change(id, options, (runs) => runs.pause(id));

export const cancel = (id: string, options: ResumeOptions): Promise<void> =>
  change(id, options, (runs) => runs.cancel(id));

export const retry = (id: string, options: ResumeOptions): Promise<void> =>
  change(id, options, (runs) => runs.retry(id));

export function resume(id: string, options: ResumeOptions): Promise<void> {
  return change(id, { ...options, resume: !options.detach }, async (runs) => {
    // A run that is over still has its outputs to print, and its reason to give.
    if (options.detach || (await runs.status(id)).status === "paused") await runs.resume(id);
  });
}

export function signal(
  id: string,
  name: string,
  value: string | undefined,
  options: ResumeOptions & SignalOptions,
): Promise<void> {
  const { action, last, key } = options;
  return change(id, options, (runs) =>
    runs.signal(id, name, value === undefined ? undefined : jsonOrText(value), { action, last, key }),
  );
}

export async function prune(
  options: ReportOptions & { olderThan?: string; status?: RunStatus[] },
): Promise<void> {
  const ids = await withStore(options, (runs) =>
    runs.prune({ olderThan: options.olderThan, statuses: options.status }),
  );
  if (options.json) printJson(ids);
  else print(`deleted ${ids.length} ${ids.length === 1 ? "run" : "runs"}`);
}

export async function workers(options: ReportOptions): Promise<void> {
  const all = await withStore(options, (runs) => runs.workers());
  const rows = all.map(({ id, alive, host, pid, triple, seenAt, active, steps }) =>
    [id, alive ? "alive" : "dead", host, pid, triple, showTime(seenAt), active, steps].map(String),
  );
  if (options.json) printJson(all);
  else if (rows.length === 0) note("there are no workers");
  else printTable([["ID", "STATE", "HOST", "PID", "TRIPLE", "SEEN", "ACTIVE", "STEPS"], ...rows]);
}
