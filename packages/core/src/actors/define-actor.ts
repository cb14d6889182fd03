import type { StandardSchemaV1 } from "@standard-schema/spec";
import { ReflowError } from "#graph";
import { checkOptionNames, quote } from "#graph/internal";
import type { LogLevel } from "../abi/format.js";
import type { Message } from "../messages/message.js";
import { parseWithSchema, toJsonSchema } from "./config.js";
import { parseDescriptor } from "./descriptor.js";
import { FunctionActor, type Hooks } from "./function-actor.js";
import type { Host } from "./host.js";
import { type InputValue, listPorts, type OutputValue, type Ports } from "./ports.js";
import { Specialiser } from "./specialise.js";
import { type ActorTemplate, type Config, isThenable } from "./template.js";

type IsSingle<Key, All = Key> = Key extends unknown ? ([All] extends [Key] ? true : false) : never;

/** A tick has every input only when there is one inport, or when the actor awaits them all. */
type PerTick<All, Awaits> = true extends Awaits | IsSingle<keyof All> ? All : Partial<All>;

export type InputValues<In, Awaits = false> = PerTick<
  { -readonly [Port in keyof In]: InputValue<In[Port]> },
  Awaits
>;

/** Values by outport. A port that is missing or `undefined` sends nothing. */
export type Outputs<Out> = { [Port in keyof Out]?: OutputValue<Out[Port]> | undefined };

// biome-ignore lint/suspicious/noConfusingVoidType: a function without a return statement must fit
type Result<Out> = Outputs<Out> | null | undefined | void;

export interface ActorContext<In = Ports, Out = Ports, Settings = Config, State = unknown, Awaits = false> {
  readonly nodeId: string;
  /** This tick's inputs as Messages. */
  readonly inputs: PerTick<{ readonly [Port in keyof In]: Message }, Awaits>;
  readonly config: Settings;
  /** The node's own state. Change it or assign to it. */
  state: State;
  /** Aborted when the tick times out, and when the node ends or the network shuts down. */
  readonly signal: AbortSignal;
  /** In a durable run, where a tick may run more than once: the same each time, and unlike any other tick's. */
  readonly idempotencyKey: string | undefined;
  /** The clock to go by, and what the graph is permitted. */
  readonly host: Host;
  /** Whether this node, or one that leads to it, has had a dead letter. A total in `flush` then lacks something. */
  readonly incomplete: boolean;
  /** Writes a line to the network's log. */
  readonly log: (level: LogLevel, text: string) => void;
  /** Sends one more packet. Resolves once there is room for the next. */
  readonly send: <Port extends keyof Out & string>(
    port: Port,
    value: OutputValue<Out[Port]>,
  ) => Promise<void>;
  /** Sends each value as a packet, all at once. That is quicker than `send`, but may overfill an inbox by as many. */
  readonly sendMany: <Port extends keyof Out & string>(
    port: Port,
    values: readonly OutputValue<Out[Port]>[],
  ) => Promise<unknown>;
}

type SettingsOf<Schema> = Schema extends StandardSchemaV1 ? StandardSchemaV1.InferOutput<Schema> : Config;

type HookContext<Out, Schema, State> = ActorContext<Record<never, never>, Out, SettingsOf<Schema>, State>;

export interface ActorDefinition<In, Out, Schema, State, Awaits> {
  id: string;
  description?: string;
  inports?: In;
  outports?: Out;
  /** Any Standard Schema, such as one of zod's. It checks each node's config at start. */
  config?: Schema;
  /** Each node's first state: a value, which is cloned, or a function of the config. */
  state?: State | ((config: SettingsOf<Schema>) => State);
  /** Runs only when every inport has a packet, and takes one from each. */
  awaitAllInports?: Awaits;
  /** Runs before the network starts. If it fails, so does the start. */
  init?(ctx: HookContext<Out, Schema, State>): unknown;
  run(
    values: InputValues<In, Awaits>,
    ctx: ActorContext<In, Out, SettingsOf<Schema>, State, Awaits>,
  ): Result<Out> | PromiseLike<Result<Out>>;
  /** Runs when all inputs have ended. Its outputs are the node's last. */
  flush?(ctx: HookContext<Out, Schema, State>): Result<Out> | PromiseLike<Result<Out>>;
  /** Runs last, also after a shutdown or a failed `init`. */
  dispose?(ctx: HookContext<Out, Schema, State>): unknown;
  /** Runs when the config of a running node has been replaced. If it fails, the node keeps its old config. */
  reconfigure?(ctx: HookContext<Out, Schema, State>): unknown;
  /** In a pack or a durable run, turns the state into a plain value for `restore`. By default it is the state itself. */
  snapshot?(state: State): unknown;
  restore?(snapshot: unknown): NoInfer<State>;
}

const FIELDS =
  "id description inports outports config state awaitAllInports init run flush dispose reconfigure snapshot restore".split(
    " ",
  );

/** Makes a template from a function. The types of its values, outputs, config and state are inferred. */
export function defineActor<
  const In extends Ports = Record<never, never>,
  const Out extends Ports = Record<never, never>,
  Schema extends StandardSchemaV1 | undefined = undefined,
  State = undefined,
  const Awaits extends boolean = false,
>(definition: ActorDefinition<In, Out, Schema, State, Awaits>): ActorTemplate {
  checkOptionNames(definition, FIELDS, "an actor's definition");
  const { config: schema, state } = definition;
  if (typeof definition.run !== "function" || (schema !== undefined && !("~standard" in Object(schema)))) {
    throw new ReflowError("DESCRIPTOR_INVALID", `actor ${quote(definition.id)} is not a valid definition`, {
      hint: "run must be a function, and config a Standard Schema such as z.object({…})",
    });
  }
  const descriptor = parseDescriptor({
    ...definition,
    inports: listPorts(definition.inports),
    outports: listPorts(definition.outports),
    config: schema && toJsonSchema(schema),
  });
  const hooks = definition as unknown as Hooks;
  const parseConfig = (config: Config): unknown => (schema ? parseWithSchema(schema, config) : config);
  const shared = { descriptor, hooks, parseConfig, specialiser: new Specialiser(descriptor, hooks) };
  return {
    descriptor,
    checkConfig(config) {
      const settings = parseConfig(config);
      return isThenable(settings) ? settings : undefined;
    },
    create(setup) {
      const instantiate = (settings: unknown): FunctionActor => {
        const first =
          state instanceof Function ? state(settings as SettingsOf<Schema>) : state && structuredClone(state);
        return new FunctionActor(shared, setup, settings, first);
      };
      const settings = parseConfig(setup.config);
      return isThenable(settings) ? Promise.resolve(settings).then(instantiate) : instantiate(settings);
    },
  };
}
