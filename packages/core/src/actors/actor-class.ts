import { ReflowError } from "#graph";
import { brand, isPlainObject } from "#graph/internal";
import { admit } from "../messages/admit.js";
import { type Message, reviveMessage } from "../messages/message.js";
import { type PortDescriptor, parseDescriptor, type TemplateDescriptor } from "./descriptor.js";
import { inputMessages, listPorts, notOutputs, outportIndex, type Ports } from "./ports.js";
import { type ActorTemplate, type Config, isThenable, type MaybeAsync, type Tick } from "./template.js";

export interface ActorCallContext {
  readonly inputs: Readonly<Record<string, Message>>;
  readonly config: Config;
  readonly signal: AbortSignal;
  /** In a durable run, where a tick may run more than once: the same each time, and unlike any other tick's. */
  readonly idempotencyKey: string | undefined;
  /** Sends one more packet. Resolves once there is room for the next. */
  send(port: string, value: unknown): Promise<void>;
  /** Ends the tick. Each output is a Message, Message JSON or a plain value. */
  done(outputs?: Readonly<Record<string, unknown>> | null): void;
  fail(reason: unknown): void;
}

/** An actor as a class, as in the Reflow Node SDK. Each tick must call `ctx.done` or `ctx.fail`, now or later. */
export abstract class Actor {
  static component: string | undefined;
  static description: string | undefined;
  static inports: readonly string[] | Ports = [];
  static outports: readonly string[] | Ports = [];
  static awaitAllInports = false;

  abstract run(ctx: ActorCallContext): unknown;
  /** Runs when all inputs have ended. It too must call `ctx.done` or `ctx.fail`. */
  flush?(ctx: ActorCallContext): unknown;
  dispose?(): unknown;
  /** In a pack or a durable run: the state as a plain value, for `restore` after a crash or an upgrade. */
  snapshot?(): unknown;
  restore?(snapshot: unknown): void;
}
brand(Actor, "Actor");

export type ActorClass = (new () => Actor) & Pick<typeof Actor, keyof typeof Actor>;

function call(
  descriptor: TemplateDescriptor,
  config: Config,
  tick: Tick,
  hook: (ctx: ActorCallContext) => unknown,
): MaybeAsync {
  let outcome: { failed: boolean; reason?: unknown } | undefined;
  let onOutcome: (() => void) | undefined;
  const send = (port: string, value: unknown): Promise<void> =>
    tick.send(outportIndex(descriptor.outports, port), reviveMessage(value));
  const settle = (act: () => void): void => {
    if (outcome) {
      throw new ReflowError("TICK_SETTLED", "this tick has already ended", {
        hint: "call ctx.done or ctx.fail once per tick; use ctx.send for more outputs",
      });
    }
    try {
      act();
      outcome = { failed: false };
    } catch (reason) {
      outcome = { failed: true, reason };
    }
    onOutcome?.();
  };
  const finish = (returned?: unknown): MaybeAsync => {
    if (!outcome && isPlainObject(returned)) {
      throw new ReflowError("OUTPUTS_INVALID", "an Actor class returned its outputs", {
        hint: "pass them to ctx.done",
      });
    }
    if (!outcome) return new Promise<void>((resolve) => (onOutcome = resolve)).then(finish);
    if (outcome.failed) throw outcome.reason;
    return undefined;
  };

  const result = hook({
    inputs: inputMessages(descriptor, tick),
    config,
    get signal() {
      return tick.signal;
    },
    idempotencyKey: tick.idempotencyKey,
    send,
    done: (outputs) =>
      settle(() => {
        if (outputs === undefined || outputs === null) return;
        if (!isPlainObject(outputs)) throw notOutputs(outputs);
        // All are checked before any leaves, since a tick that has turned asynchronous sends at once.
        const checked = Object.entries(outputs)
          .filter(([, value]) => value !== undefined)
          .map(([name, value]) => {
            const port = outportIndex(descriptor.outports, name);
            return [port, admit(descriptor.outports[port] as PortDescriptor, reviveMessage(value))] as const;
          });
        for (const [port, packet] of checked) void tick.send(port, packet);
      }),
    fail: (reason) =>
      settle(() => {
        throw reason;
      }),
  });
  return isThenable(result) ? Promise.resolve(result).then(finish) : finish(result);
}

/** An instance serves every node that uses it. A class gives each node an instance of its own. */
export function classTemplate(id: string, source: Actor | ActorClass): ActorTemplate {
  const statics = (typeof source === "function" ? source : source.constructor) as ActorClass;
  const descriptor = parseDescriptor({
    id: statics.component || id,
    description: statics.description,
    inports: listPorts(statics.inports),
    outports: listPorts(statics.outports),
    awaitAllInports: statics.awaitAllInports,
  });
  return {
    descriptor,
    create(setup) {
      let { config } = setup;
      const actor = typeof source === "function" ? new source() : source;
      return {
        run: (tick) => call(descriptor, config, tick, (ctx) => actor.run(ctx)),
        flush: (tick) => actor.flush && call(descriptor, config, tick, (ctx) => actor.flush?.(ctx)),
        dispose: () => Promise.resolve(actor.dispose?.()),
        reconfigure(next) {
          config = next;
          return undefined;
        },
        snapshot: () => actor.snapshot?.(),
        restore(state) {
          actor.restore?.(state);
          return actor.restore !== undefined;
        },
      };
    },
  };
}
