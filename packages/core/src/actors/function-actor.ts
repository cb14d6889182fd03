import type { Message } from "../messages/message.js";
import { plainValue } from "../messages/packet.js";
import type { TemplateDescriptor } from "./descriptor.js";
import { DEFAULT_HOST, type Host } from "./host.js";
import { attempt } from "./maybe-async.js";
import { inputMessages, inputsByName, outportIndex } from "./ports.js";
import { emitResult } from "./results.js";
import type { Specialiser } from "./specialise.js";
import {
  type ActorInstance,
  type ActorSetup,
  BoxedState,
  type Config,
  isThenable,
  type MaybeAsync,
  type Tick,
  type TickCode,
} from "./template.js";

export interface Hooks {
  init?(ctx: Context): unknown;
  run(values: Record<string, unknown>, ctx: Context): unknown;
  flush?(ctx: Context): unknown;
  dispose?(ctx: Context): unknown;
  reconfigure?(ctx: Context): unknown;
  snapshot?(state: unknown): unknown;
  restore?(snapshot: unknown): unknown;
}

/** What all nodes of one template share. */
export interface Definition {
  readonly descriptor: TemplateDescriptor;
  readonly hooks: Hooks;
  readonly specialiser: Specialiser;
  /** The config as the hooks get it, or a promise of that. Throws if it is wrong. */
  parseConfig(config: Config): unknown;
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

  get host(): Host {
    return this.actor.setup.host ?? DEFAULT_HOST;
  }

  get incomplete(): boolean {
    return this.actor.setup.incomplete ?? false;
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

  get idempotencyKey(): string | undefined {
    return this.tick.idempotencyKey;
  }

  /** A getter, so that `send` still works when it is destructured. */
  get send(): Send {
    this.boundSend ??= (port, value) =>
      this.tick.send(outportIndex(this.actor.descriptor.outports, port), value);
    return this.boundSend;
  }

  get sendMany(): (port: string, values: readonly unknown[]) => Promise<unknown> {
    return (port, values) =>
      this.tick.sendMany?.(outportIndex(this.actor.descriptor.outports, port), values) ??
      Promise.all(values.map((value) => this.send(port, value)));
  }
}

function ignoreValue(result: unknown): MaybeAsync {
  return isThenable(result) ? Promise.resolve(result) : undefined;
}

/** One node of a `defineActor` template. */
export class FunctionActor implements ActorInstance {
  readonly setup: ActorSetup;
  config: unknown;
  state: unknown;
  private readonly definition: Definition;
  private initBegun = false;
  private readonly beganWithState: boolean;

  constructor(definition: Definition, setup: ActorSetup, config: unknown, state: unknown) {
    this.definition = definition;
    this.setup = setup;
    this.config = config;
    this.beganWithState = state !== undefined;
    this.state = state;
  }

  get descriptor(): TemplateDescriptor {
    return this.definition.descriptor;
  }

  private get hooks(): Hooks {
    return this.definition.hooks;
  }

  init(tick: Tick): MaybeAsync {
    this.initBegun = true;
    return ignoreValue(this.hooks.init?.(new Context(this, tick)));
  }

  run(tick: Tick): MaybeAsync {
    const context = this.contextOf(tick);
    const specialised = this.definition.specialiser.for(tick.port);
    if (specialised) return specialised.run(tick, context);
    return emitResult(
      this.descriptor,
      tick,
      this.hooks.run(inputsByName(this.descriptor, tick, plainValue), context),
    );
  }

  codeFor(port: number): TickCode | undefined {
    return this.definition.specialiser.for(port);
  }

  contextOf(tick: Tick): Context {
    tick.context ??= new Context(this, tick);
    return tick.context as Context;
  }

  flush(tick: Tick): MaybeAsync {
    return emitResult(this.descriptor, tick, this.hooks.flush?.(new Context(this, tick)));
  }

  reconfigure(config: Config, tick: Tick): MaybeAsync {
    const adopt = (parsed: unknown): MaybeAsync => {
      const previous = this.config;
      this.config = parsed;
      return attempt(
        () => ignoreValue(this.hooks.reconfigure?.(new Context(this, tick))),
        (error) => {
          this.config = previous;
          throw error;
        },
      );
    };
    const parsed = this.definition.parseConfig(config);
    return isThenable(parsed) ? parsed.then(adopt) : adopt(parsed);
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
