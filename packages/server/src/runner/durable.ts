import { ReflowError } from "#core";
import { Orchestrator, type PendingWork, type RunInfo, type RunStatus, type SignalOptions } from "#durable";
import { forJson } from "#durable/internal";
import { parseJson, quote, stringifyJson, suggestName } from "#graph/internal";
import { withTraceContext } from "#trace/internal";
import type { DurableCall, Wake } from "../protocol.js";
import type { Bench, Control } from "./bench.js";
import { packetsFor } from "./graphs.js";
import { outputTooLarge } from "./outputs.js";

interface StartBody {
  readonly graph_json?: unknown;
  readonly flow?: string;
  readonly input?: unknown;
  readonly context?: Record<string, unknown>;
  readonly key?: string;
}

const ALL = 2 ** 31 - 1;

async function open(bench: Bench): Promise<Orchestrator> {
  const { flows, steps, middleware, dependencies } = bench.modules ?? {};
  const { permissions, secrets } = bench.network;
  const code = { flows, steps, middleware, dependencies };
  bench.runs ??= await Orchestrator.open({
    ...code,
    store: bench.setup.store,
    permissions,
    secrets,
    tracer: bench.tracer,
  });
  return bench.runs;
}

async function start(
  runs: Orchestrator,
  bench: Bench,
  { graph_json, flow: name, input, context, key }: StartBody,
) {
  const flows = bench.modules?.flows ?? [];
  const flow = flows.find(({ id }) => id === name);
  if (name !== undefined && !flow) {
    const hint = suggestName(
      name,
      flows.map(({ id }) => id),
      "flows",
    );
    throw new ReflowError("REQUEST_INVALID", `the server has no flow ${quote(name)}`, { hint });
  }
  const graph = flow?.toGraph() ?? (await bench.graphs.read(graph_json)).graph;
  const hasInports = Object.keys(graph.inports()).length > 0;
  const given = hasInports
    ? { inputs: Object.fromEntries(packetsFor(graph, input).map(({ name, packets }) => [name, packets])) }
    : { input };
  return runs.start(flow ?? graph, { ...given, context, key });
}

function shown({ id, name, status, createdAt, updatedAt, errors, pending, packs }: RunInfo): object {
  return { id, name, status, createdAt, updatedAt, errors, pending, packs };
}

function wakeOf(id: string, status: RunStatus, pending: readonly PendingWork[]): Wake[] {
  if (status === "running") return [[id, 0]];
  const first = pending.reduce((least, { until = Infinity }) => Math.min(least, until), Infinity);
  return status === "awaiting" && first < Infinity ? [[id, first]] : [];
}

async function survey(runs: Orchestrator): Promise<Wake[]> {
  const wakes = (await runs.list({ status: "running", limit: ALL })).map(({ id }): Wake => [id, 0]);
  for (const { id } of await runs.list({ status: "awaiting", limit: ALL })) {
    const { status, pending } = await runs.status(id);
    wakes.push(...wakeOf(id, status, pending));
  }
  return wakes;
}

async function drive(runs: Orchestrator, id: string, control: Control): Promise<Wake[]> {
  const controller = new AbortController();
  control.onChange = () => control.stop && controller.abort(control.stop);
  control.onChange();
  const { status, pending } = await runs.finish(id, {
    until: "idle",
    signal: controller.signal,
    onOutput() {},
  });
  return wakeOf(id, status, pending);
}

async function results(runs: Orchestrator, id: string, mostBytes: number): Promise<object> {
  if ((await runs.status(id)).status === "running")
    throw new ReflowError("RUN_STATUS", `run ${id} is still running`, {
      hint: "ask again when it waits or has ended",
    });
  const { outputs, context, ...info } = await runs.wait(id, { until: "idle" });
  const values = { outputs: forJson(outputs), context: forJson(context) };
  if (stringifyJson(values).length > mostBytes) throw outputTooLarge(mostBytes);
  return { ...shown(info), ...values };
}

async function answer(task: DurableCall, bench: Bench, control: Control): Promise<unknown> {
  const runs = await open(bench);
  switch (task.call) {
    case "start": {
      const id = await withTraceContext(task.context, () =>
        start(runs, bench, parseJson(task.text) as StartBody),
      );
      return shown(await runs.status(id));
    }
    case "list":
      return { runs: await runs.list({ status: task.status as RunStatus, limit: task.limit }) };
    case "prune":
      return { ids: await runs.prune(parseJson(task.text) as object) };
    case "survey":
      return survey(runs);
    case "drive":
      return drive(runs, task.id, control);
    case "results":
      return results(runs, task.id, bench.setup.limits.outputBytes);
    case "signal": {
      const { name, value, ...options } = parseJson(task.text) as SignalOptions & {
        name: string;
        value: unknown;
      };
      await runs.signal(task.id, name, value, options);
      break;
    }
    case "status":
      break;
    default:
      await runs[task.call](task.id);
  }
  return shown(await runs.status(task.id));
}

/** Gives the answer as JSON. */
export async function callDurable(task: DurableCall, bench: Bench, control: Control): Promise<string> {
  return stringifyJson(await answer(task, bench, control));
}
