import { type ActorContext, defineActor, Message, type MessageKind } from "#core";
import { configSchema } from "../../config-schema.js";
import { andThen } from "../building/eventually.js";
import { sendAll } from "../building/send-all.js";
import { limit, overLimit } from "../building/settings.js";
import { compileKey, KEY } from "../data/key-setting.js";
import { keyOf } from "../values/keys.js";
import { Alarms } from "./timers.js";

/** The latest packet of a burst, and when the burst's first and latest came. */
interface Burst {
  readonly type: MessageKind;
  readonly data: unknown;
  readonly first: number;
  readonly latest: number;
}

interface Waits {
  readonly waitMs: number;
  readonly maxWaitMs?: number | undefined;
}

const OUTPORTS = { out: { type: "any", description: "The last packet of each burst." } } as const;

type Context = Omit<ActorContext<unknown, typeof OUTPORTS, Waits, { bursts: Map<string, Burst> }>, "inputs">;

const packetOf = ({ type, data }: Burst): Message => new Message(type, data as never);

function dueOf({ first, latest }: Burst, { waitMs, maxWaitMs = Number.POSITIVE_INFINITY }: Waits): number {
  return Math.min(latest + waitMs, first + maxWaitMs);
}

function release({ state, send }: Context, key: string, burst: Burst): void {
  state.bursts.delete(key);
  void send("out", packetOf(burst));
}

// Later packets do not move a burst's alarm, which would cost a timer each. It is set again when it rings early.
const alarms: Alarms<Context> = new Alarms((ctx, key) => {
  const burst = ctx.state.bursts.get(key);
  if (!burst || ctx.signal.aborted) return;
  const due = dueOf(burst, ctx.config);
  if (due > ctx.host.clock.now()) alarms.set(ctx, due, key);
  else release(ctx, key, burst);
});

function setAlarms(ctx: Context): void {
  for (const [key, burst] of ctx.state.bursts) alarms.set(ctx, dueOf(burst, ctx.config), key);
}

export const debounce = defineActor({
  id: "tpl_debounce",
  description:
    "Sends only the last packet of a burst, once no other has come for `waitMs`, or when its input ends.",
  inports: { in: { type: "any", required: true, description: "Packets that come in bursts." } },
  outports: OUTPORTS,
  config: configSchema(
    {
      waitMs: {
        type: "number",
        exclusiveMinimum: 0,
        default: 250,
        description: "How long the quiet must last.",
      },
      maxWaitMs: {
        type: "number",
        exclusiveMinimum: 0,
        description: "Ends a burst this long after its first packet, even without any quiet.",
      },
      key: {
        ...KEY,
        description: "An expression, or a list of them, such as `path`. Each key has bursts of its own.",
      },
      maxKeys: limit("The most keys that may wait at once. A packet with another fails."),
    },
    {
      prepare: async (config) => ({
        ...config,
        readKey: config.key === undefined ? undefined : await compileKey("key", config.key),
      }),
    },
  ),
  state: () => ({ bursts: new Map<string, Burst>() }),
  init(ctx) {
    alarms.open(ctx);
    setAlarms(ctx);
  },
  run({ in: input }, ctx) {
    const {
      config,
      state: { bursts },
      inputs,
    } = ctx;
    return andThen(config.readKey?.(input, ctx), (value) => {
      const key = keyOf(value);
      const now = ctx.host.clock.now();
      const before = bursts.get(key);
      if (!before && bursts.size >= config.maxKeys) throw overLimit("keys", "maxKeys", config.maxKeys);
      const burst = { type: inputs.in.type, data: inputs.in.data, first: before?.first ?? now, latest: now };
      bursts.set(key, burst);
      if (!before) alarms.set(ctx, dueOf(burst, config), key);
      // Nobody will get this stream now, and its writer would wait for ever.
      if (before?.type === "StreamHandle") packetOf(before).takeStream().cancel();
      return undefined;
    });
  },
  flush(ctx) {
    const packets = [...ctx.state.bursts.values()].map(packetOf);
    ctx.state.bursts.clear();
    alarms.clear(ctx);
    return sendAll(ctx, "out", packets);
  },
  reconfigure: setAlarms,
  dispose: (ctx) => alarms.close(ctx),
});
