import type { Message } from "../messages/message.js";
import { plainValue } from "../messages/packet.js";
import type { TemplateDescriptor } from "./descriptor.js";
import { inputMessages, inputsByName, isPlainObject, notOutputs, outportIndex } from "./ports.js";
import {
  type ActorInstance,
  type ActorSetup,
  BoxedState,
  isThenable,
  type MaybeAsync,
  type Tick,
} from "./template.js";

export interface Hooks {
  init?(ctx: Context): unknown;
  run(values: Record<string, unknown>, ctx: Context): unknown;
  flush?(ctx: Context): unknown;
  dispose?(ctx: Context): unknown;
  snapshot?(state: unknown): unknown;
  restore?(snapshot: unknown): unknown;
}

type Send = (port: string, value: unknown) => Promise<void>;

/** The `ctx` of `defineActor`. It computes nothing until it is asked. */
class Context {
  readonly tick: Tick;
  private readonly actor: FunctionActor;
  private boundSend: Send | undefined = undefined;

  constructor(actor: FunctionActor, tick: Tick) {
    this.actor = actor;
    this.tick = tick;
  }

  get nodeId(): string {
    return this.actor.setup.nodeId;
  }

  get log(): ActorSetup["log"] {
    return this.actor.setup.log;
  }

  get inputs(): Record<string, Message> {
    return inputMessages(this.actor.descriptor, this.tick);
  }

  get config(): unknown {
    return this.actor.config;
  }

  get state(): unknown {
    return this.actor.state;
  }

  set state(state: unknown) {
    this.actor.state = state;
  }

  get signal(): AbortSignal {
    return this.tick.signal;
  }

  /** A getter, so that `send` still works when it is destructured. */
  get send(): Send {
    this.boundSend ??= (port, value) =>
      this.tick.send(outportIndex(this.actor.descriptor.outports, port), value);
    return this.boundSend;
  }
}

/** Emits what a function returned, now or once its promise resolves. */
export function emitResult(descriptor: TemplateDescriptor, tick: Tick, result: unknown): MaybeAsync {
  if (result === undefined || result === null) return undefined;
  if (isThenable(result))
    return Promise.resolve(result).then((outputs) => emitResult(descriptor, tick, outputs));
  // The first test settles nearly every tick, and costs far less than the second.
  if (result.constructor !== Object && !isPlainObject(result)) throw notOutputs(result);
  for (const port in result) {
    const value = (result as Record<string, unknown>)[port];
    if (value !== undefined) tick.emit(outportIndex(descriptor.outports, port), value);
  }
  return undefined;
}

/** A literal is several times cheaper than a computed key, so the usual names of inports get one. */
function oneValue(port: string, value: unknown): Record<string, unknown> {
  if (port === "in") return { in: value };
  return port === "input" ? { input: value } : { [port]: value };
}

function ignoreValue(result: unknown): MaybeAsync {
  return isThenable(result) ? Promise.resolve(result) : undefined;
}

/** One node of a `defineActor` template. */
export class FunctionActor implements ActorInstance {
  readonly descriptor: TemplateDescriptor;
  readonly setup: ActorSetup;
  readonly config: unknown;
  state: unknown;
  private readonly hooks: Hooks;
  private context: Context | undefined = undefined;
  private initBegun = false;
  private readonly beganWithState: boolean;

  constructor(
    descriptor: TemplateDescriptor,
    hooks: Hooks,
    setup: ActorSetup,
    config: unknown,
    state: unknown,
  ) {
    this.descriptor = descriptor;
    this.hooks = hooks;
    this.setup = setup;
    this.config = config;
    this.beganWithState = state !== undefined;
    this.state = state;
  }

  init(tick: Tick): MaybeAsync {
    this.initBegun = true;
    return ignoreValue(this.hooks.init?.(new Context(this, tick)));
  }

  run(tick: Tick): MaybeAsync {
    // Synchronous ticks share one Tick, and so they can share one context.
    if (this.context?.tick !== tick) this.context = new Context(this, tick);
    const inport = tick.port >= 0 ? this.descriptor.inports[tick.port] : undefined;
    const values = inport
      ? oneValue(inport.name, plainValue(tick.packet))
      : inputsByName(this.descriptor, tick, plainValue);
    return emitResult(this.descriptor, tick, this.hooks.run(values, this.context));
  }

  flush(tick: Tick): MaybeAsync {
    return emitResult(this.descriptor, tick, this.hooks.flush?.(new Context(this, tick)));
  }

  snapshot(): unknown {
    if (this.hooks.snapshot) return this.hooks.snapshot(this.state);
    return this.beganWithState === (this.state !== undefined) ? this.state : new BoxedState(this.state);
  }

  restore(snapshot: unknown): boolean {
    const boxed = snapshot instanceof BoxedState;
    if (!this.beganWithState && !boxed && !this.hooks.restore) return false;
    const state = boxed ? snapshot.state : snapshot;
    this.state = this.hooks.restore ? this.hooks.restore(state) : state;
    return true;
  }

  dispose(tick: Tick): MaybeAsync {
    return this.initBegun ? ignoreValue(this.hooks.dispose?.(new Context(this, tick))) : undefined;
  }
}
