import { ReflowError } from "#core";
import { checkOptionNames, quote, suggestName } from "#graph/internal";
import { encodeValue } from "./codec.js";
import type { Journal } from "./journal.js";
import type { SignalOptions } from "./options.js";
import type { RunState } from "./state/run-state.js";
import { isFinal, type RunStatus } from "./status.js";

export type Command = "pause" | "resume" | "cancel" | "retry";

/** The statuses in which each command acts, and those in which it has nothing to do. */
const COMMANDS: Readonly<Record<Command, { acts: RunStatus[]; idles: RunStatus[] }>> = {
  pause: { acts: ["running", "awaiting"], idles: ["paused"] },
  resume: { acts: ["paused"], idles: ["running", "awaiting", "completed"] },
  cancel: { acts: ["running", "awaiting", "paused", "failed", "stalled"], idles: ["cancelled"] },
  retry: { acts: ["failed"], idles: [] },
};

function wrongStatus(verb: string, { id, state }: Journal): ReflowError {
  const { status } = state;
  return new ReflowError("RUN_STATUS", `cannot ${verb} run ${id}: it is ${status}`, {
    hint: status === "failed" ? "retry it, once the cause is mended" : undefined,
  });
}

export async function command(journal: Journal, kind: Command): Promise<void> {
  const { acts, idles } = COMMANDS[kind];
  const changed = await journal.commit(({ status, schedule }) => {
    // A node can have failed while others still run.
    if (acts.includes(status) || (kind === "retry" && status !== "cancelled" && schedule.counts.failed > 0))
      return { event: { kind } };
    if (idles.includes(status)) return undefined;
    throw wrongStatus(kind, journal);
  });
  await journal.dispatch(changed || kind === "resume" ? journal.state.tasks() : []);
}

/** A step's own code can name any signal, which may come before that step commits. So a name is checked only at rest. */
function checkName(name: string, { topology, schedule, data }: RunState): void {
  if (schedule.counts.ready > 0) return;
  const known = new Set([
    ...topology.signals,
    ...data.signals.keys(),
    ...[...schedule.outlooks.values()].flatMap(({ signals }) => signals),
  ]);
  if (known.has(name)) return;
  throw new ReflowError("SIGNAL_UNKNOWN", `nothing in the run waits for a signal ${quote(name)}`, {
    hint: suggestName(name, known, "signals"),
  });
}

export async function sendSignal(
  journal: Journal,
  name: string,
  value: unknown,
  options: SignalOptions,
): Promise<void> {
  checkOptionNames(options, ["action", "last", "key"], "a signal's options");
  const [key, action] = [options.key, options.action].map((text) =>
    text === undefined ? undefined : String(text),
  );
  const signal = {
    value: value === undefined ? undefined : encodeValue(value, "the signal's value"),
    action,
    last: options.last || undefined,
  };
  const tasks = await journal.commit((state) => {
    if (key !== undefined && state.data.signalKeys.has(key)) return undefined;
    if (isFinal(state.status)) throw wrongStatus("signal", journal);
    checkName(name, state);
    return { event: { kind: "signal", name, key, signal } };
  });
  await journal.dispatch(tasks ?? []);
}
