import { type ActorContext, defineActor } from "#core";
import { configSchema } from "../../config-schema.js";
import { adoptPlan, badKey, checkAtMostOne, limit, overLimit } from "../building/settings.js";
import { Alarms } from "./timers.js";

// Windows lie along a line of positions: each packet's number, or the time when it came.
// They begin at the multiples of `step`, and each has the positions from its start up to, but not at, its end.

const MOST_OVERLAP = 10_000;

interface Shape {
  readonly byTime: boolean;
  readonly length: number;
  readonly step: number;
}

interface Held {
  plan: string;
  readonly items: unknown[];
  readonly positions: number[];
  /** The start of the oldest window that has not been sent, in steps. */
  window: number;
  count: number;
  /** How many of the items no window has sent yet. */
  unsent: number;
}

const OUTPORTS = {
  out: { type: "array", description: "The packets of each window. An empty window is not sent." },
  span: {
    type: "object",
    description:
      "With each window, its `{start, end}`: times in ms since 1970, or packet numbers from 0. The end is not part of it.",
  },
} as const;

type Context = Omit<ActorContext<unknown, typeof OUTPORTS, Shape, Held>, "inputs">;

const endOf = ({ state, config }: Context): number => state.window * config.step + config.length;

function sendOldest(ctx: Context): void {
  const { state, config, send } = ctx;
  // Every item is before the window's end, since a window is closed before a later item is added.
  void send("out", [...state.items]);
  void send("span", { start: state.window * config.step, end: endOf(ctx) });
  state.unsent = 0;
  const nextStart = ++state.window * config.step;
  const kept = state.positions.findIndex((position) => position >= nextStart);
  for (const list of [state.items, state.positions]) list.splice(0, kept < 0 ? list.length : kept);
}

function closeUpTo(ctx: Context, position: number): void {
  const { state, config } = ctx;
  const before = state.window;
  while (state.items.length > 0 && endOf(ctx) <= position) sendOldest(ctx);
  if (config.byTime && state.window !== before) setAlarm(ctx);
}

function setAlarm(ctx: Context): void {
  if (ctx.config.byTime && ctx.state.items.length > 0) alarms.set(ctx, endOf(ctx));
  else alarms.clear(ctx);
}

const alarms: Alarms<Context> = new Alarms((ctx) => {
  if (!ctx.signal.aborted) closeUpTo(ctx, ctx.host.clock.now());
});

export const window = defineActor({
  id: "tpl_window",
  description:
    "Gathers packets into windows of a span of time or of a number of packets, which may overlap. When its input ends, it sends the open window if that has packets that no other had.",
  inports: { in: { type: "any", required: true, description: "The items." } },
  outports: OUTPORTS,
  config: configSchema(
    {
      durationMs: {
        type: "integer",
        minimum: 1,
        description:
          "The length of a window in time. Windows keep in step with the clock, so that those of 60000 are whole minutes.",
      },
      stepMs: {
        type: "integer",
        minimum: 1,
        description:
          "The time from one window's start to the next one's. By default it is `durationMs`; with less, they overlap.",
      },
      size: {
        type: "integer",
        minimum: 1,
        description: "Instead of `durationMs`: the length of a window in packets.",
      },
      step: {
        type: "integer",
        minimum: 1,
        description:
          "How many packets from one window's start to the next one's. By default it is `size`; 1 gives a moving window.",
      },
      maxItems: limit("The most packets in a window. Later ones fail."),
    },
    {
      prepare(config) {
        for (const keys of [
          ["durationMs", "size"],
          ["durationMs", "step"],
          ["size", "stepMs"],
        ])
          checkAtMostOne(config, keys);
        const byTime = config.size === undefined;
        const length = config.size ?? config.durationMs;
        if (length === undefined) throw badKey("durationMs", "it is missing", "give durationMs, or size");
        const step = config.step ?? config.stepMs ?? length;
        if (step > length || (byTime && length > step * MOST_OVERLAP)) {
          const problem =
            step > length
              ? "it is longer than a window"
              : `a packet would be in over ${MOST_OVERLAP} windows`;
          throw badKey(byTime ? "stepMs" : "step", problem, "bring it nearer to the window's length");
        }
        if (!byTime && length > config.maxItems)
          throw badKey("size", "it is more than maxItems", "raise maxItems too");
        return { byTime, length, step, maxItems: config.maxItems, plan: `${byTime} ${length} ${step}` };
      },
    },
  ),
  state: ({ plan }): Held => ({ plan, items: [], positions: [], window: 0, count: 0, unsent: 0 }),
  init(ctx) {
    alarms.open(ctx);
    setAlarm(ctx);
  },
  run({ in: item }, ctx) {
    const { state, config, host } = ctx;
    const { byTime, length, step, maxItems } = config;
    const position = byTime ? Math.max(host.clock.now(), state.positions.at(-1) ?? 0) : state.count;
    // Checked first, because a tick that fails would withdraw the windows that it has closed.
    const closesOne = state.items.length > 0 && endOf(ctx) <= position;
    if (state.items.length >= maxItems && !closesOne) throw overLimit("packets", "maxItems", maxItems);
    closeUpTo(ctx, position);
    state.items.push(item);
    state.positions.push(position);
    state.count++;
    state.unsent++;
    if (state.items.length === 1) {
      state.window = byTime ? Math.floor((position - length) / step) + 1 : position / step;
      setAlarm(ctx);
    }
    if (!byTime) closeUpTo(ctx, state.count);
  },
  flush(ctx) {
    const { state, config, host } = ctx;
    if (config.byTime) closeUpTo(ctx, host.clock.now());
    if (state.unsent > 0) sendOldest(ctx);
    Object.assign(state, { items: [], positions: [], count: 0 });
    alarms.clear(ctx);
  },
  reconfigure({ state, config }) {
    const isNew = state.plan !== config.plan;
    adoptPlan(state, config.plan, state.items.length > 0, "durationMs, stepMs, size, step");
    if (isNew) state.count = 0;
  },
  dispose: (ctx) => alarms.close(ctx),
});
