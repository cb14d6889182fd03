import type { StandardSchemaV1 } from "@standard-schema/spec";
import { type ActorContext, type ActorTemplate, type Config, defineActor } from "#core";
import { parseJson } from "#graph/internal";
import { Alarms } from "./timers.js";

export const TRIGGER_KEYS = {
  maxExecutions: {
    type: "integer",
    minimum: 0,
    default: 0,
    description: "How many times to fire. With 0 it goes on until the network is shut down.",
  },
  autoStart: {
    type: "boolean",
    default: true,
    description: "Whether it starts by itself. If not, a packet on `start` starts it.",
  },
  payload: {
    description:
      // biome-ignore lint/suspicious/noTemplateCurlyInString: it describes the payload's own syntax
      "What to send instead of `{timestamp, executionCount}`. In a text, `${timestamp}`, `${executionCount}` and `${schedule}` are filled in, and the result is parsed if it is JSON.",
  },
} as const;

/** A trigger's prepared config. */
export interface Schedule {
  readonly maxExecutions: number;
  readonly autoStart: boolean;
  readonly payload?: unknown;
  /** The schedule in words, for the payload. */
  readonly text: string;
  readonly startImmediately: boolean;
  /** The first time after `now`, if there is one. `last` is when it last was due, or else when it started. */
  next(last: number, now: number): number | undefined;
}

interface Progress {
  phase: "idle" | "waiting" | "sending" | "done";
  count: number;
  last: number;
  due: number;
}

const OUTPORTS = {
  trigger: {
    type: "any",
    description:
      "`{timestamp, executionCount}`, with the time in ISO 8601 and the count from 1; or the `payload`.",
  },
} as const;

type Context = Omit<ActorContext<unknown, typeof OUTPORTS, Schedule, Progress>, "inputs">;

const alarms = new Alarms<Context>((ctx) => void fire(ctx));
/** Ends the wait of `flush`. */
const onDone = new WeakMap<Progress, () => void>();

function payloadOf({ config: { payload, text }, state, host }: Context): unknown {
  const fields = { timestamp: new Date(host.clock.now()).toISOString(), executionCount: state.count };
  if (typeof payload !== "string") return payload === undefined ? fields : payload;
  const values: Record<string, unknown> = { ...fields, schedule: text };
  const filled = payload.replace(/\$\{(timestamp|executionCount|schedule)\}/g, (_, name) =>
    String(values[name]),
  );
  try {
    return parseJson(filled);
  } catch {
    return filled;
  }
}

function finish({ state }: Context): void {
  state.phase = "done";
  onDone.get(state)?.();
}

function waitFor(ctx: Context, due: number): void {
  Object.assign(ctx.state, { phase: "waiting", due });
  alarms.set(ctx, due);
}

/** Times that have passed meanwhile are skipped, so that a stall is not followed by a burst. */
function planNext(ctx: Context): void {
  const { config, state, host } = ctx;
  const isOver = config.maxExecutions > 0 && state.count >= config.maxExecutions;
  const due = isOver ? undefined : config.next(state.last, host.clock.now());
  alarms.clear(ctx);
  if (due === undefined) finish(ctx);
  else waitFor(ctx, due);
}

async function fire(ctx: Context): Promise<void> {
  const { state } = ctx;
  if (ctx.signal.aborted) return;
  Object.assign(state, { phase: "sending", count: state.count + 1, last: state.due });
  await ctx.send("trigger", payloadOf(ctx));
  planNext(ctx);
}

function begin(ctx: Context): void {
  const now = ctx.host.clock.now();
  Object.assign(ctx.state, { count: 0, last: now });
  if (ctx.config.startImmediately) waitFor(ctx, now);
  else planNext(ctx);
}

const isRunning = ({ phase }: Progress): boolean => phase === "waiting" || phase === "sending";

export function defineTrigger(
  id: string,
  description: string,
  config: StandardSchemaV1<Config, Schedule>,
): ActorTemplate {
  return defineActor({
    id,
    description: `${description} It keeps the run going until it has fired \`maxExecutions\` times.`,
    inports: {
      start: {
        type: "any",
        description:
          "With `autoStart` off, any packet starts the trigger, unless it is running. Otherwise packets are ignored.",
      },
    },
    outports: OUTPORTS,
    config,
    state: (): Progress => ({ phase: "idle", count: 0, last: 0, due: 0 }),
    init(ctx) {
      alarms.open(ctx);
      if (isRunning(ctx.state)) planNext(ctx);
      else if (ctx.config.autoStart && ctx.state.phase === "idle") begin(ctx);
    },
    run(_, ctx) {
      if (!ctx.config.autoStart && !isRunning(ctx.state)) begin(ctx);
    },
    flush: ({ state }) =>
      isRunning(state) ? new Promise<void>((resolve) => onDone.set(state, resolve)) : undefined,
    reconfigure(ctx) {
      const { state, config } = ctx;
      const firesNow = state.count === 0 && state.due === state.last;
      if (state.phase === "waiting" && !firesNow) planNext(ctx);
      else if (state.phase === "idle" && config.autoStart) begin(ctx);
    },
    dispose(ctx) {
      alarms.close(ctx);
      finish(ctx);
    },
  });
}
