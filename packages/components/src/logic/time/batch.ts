import { type ActorContext, defineActor } from "#core";
import { configSchema } from "../../config-schema.js";
import { Alarms } from "./timers.js";

interface Waiting {
  items: unknown[];
  /** When the first of them came. */
  since: number;
}

const OUTPORTS = { out: { type: "array", description: "Each batch. None is empty." } } as const;

type Context = Omit<
  ActorContext<unknown, typeof OUTPORTS, { size: number; maxWaitMs?: number | undefined }, Waiting>,
  "inputs"
>;

const alarms = new Alarms<Context>(({ state, send, signal }) => {
  if (!signal.aborted) void send("out", state.items.splice(0));
});

function setAlarm(ctx: Context): void {
  const { state, config } = ctx;
  if (state.items.length > 0 && config.maxWaitMs !== undefined)
    alarms.set(ctx, state.since + config.maxWaitMs);
  else alarms.clear(ctx);
}

function take(ctx: Context): { out: unknown[] } | undefined {
  alarms.clear(ctx);
  return ctx.state.items.length > 0 ? { out: ctx.state.items.splice(0) } : undefined;
}

export const batch = defineActor({
  id: "tpl_batch",
  description:
    "Gathers packets into arrays. A batch leaves when it is full, when it has waited `maxWaitMs`, or when the input ends.",
  inports: { in: { type: "any", required: true, description: "The items." } },
  outports: OUTPORTS,
  config: configSchema({
    size: {
      type: "integer",
      minimum: 1,
      maximum: 10_000_000,
      default: 100,
      description: "How many items make a batch full.",
    },
    maxWaitMs: {
      type: "number",
      exclusiveMinimum: 0,
      description: "The longest that a batch waits after its first item.",
    },
  }),
  state: (): Waiting => ({ items: [], since: 0 }),
  init(ctx) {
    alarms.open(ctx);
    setAlarm(ctx);
  },
  run({ in: item }, ctx) {
    const { state } = ctx;
    if (state.items.push(item) >= ctx.config.size) return take(ctx);
    if (state.items.length === 1) {
      state.since = ctx.host.clock.now();
      setAlarm(ctx);
    }
    return undefined;
  },
  flush: take,
  reconfigure(ctx) {
    const {
      state: { items },
      config: { size },
    } = ctx;
    while (items.length >= size) void ctx.send("out", items.splice(0, size));
    setAlarm(ctx);
  },
  dispose: (ctx) => alarms.close(ctx),
});
