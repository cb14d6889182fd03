import type { Graph, ReflowError } from "#graph";
import { brand } from "#graph/internal";
import type { EncodedStrings } from "../abi/encoded-strings.js";
import type { LogLevel } from "../abi/format.js";
import type { Packet } from "../messages/packet.js";
import type { Blueprint, PortAddress } from "../network/blueprint.js";
import type { RunningNode } from "../network/node.js";
import type { NodePolicy } from "../network/policy.js";
import type { ActiveTick } from "../network/tick.js";
import type { TemplateDescriptor } from "./descriptor.js";
import type { GraphPermissions, Host } from "./host.js";

export type Config = Readonly<Record<string, unknown>>;

/** The `port` of a tick that has a packet from every inport; its `packet` is an array of them. */
export const ALL_PORTS = -1;
/** The `port` of a tick without inputs: `init`, `flush` or `dispose`. */
export const NO_PORT = -2;

export interface TickInputs {
  /** An index into the descriptor's inports, `ALL_PORTS` or `NO_PORT`. */
  port: number;
  packet: Packet;
}

/** One run of one actor. Ports are indexes into the descriptor's. */
export interface Tick extends Readonly<TickInputs> {
  readonly signal: AbortSignal;
  /** In a durable run: the same each time that this tick is run. */
  readonly idempotencyKey?: string | undefined;
  /** For the actor to keep something in. Ticks that follow each other may be the same object. */
  context?: unknown;
  /** Adds an output that leaves only if the tick succeeds. */
  emit(port: number, value: unknown): void;
  /** Like `emit` until the tick turns asynchronous; from then on, outputs leave at once. */
  send(port: number, value: unknown): Promise<void>;
  /** Like `send` for each value, at less cost. */
  sendMany?(port: number, values: readonly unknown[]): Promise<void>;
  /** Resolves once every receiver has room. */
  room(): Promise<void>;
}

/** The inputs of the ticks from `start` to `end`, not yet checked against their ports' types. */
export interface TickRun {
  /** The port of them all, unless `ports` has each one's. */
  readonly port: number;
  readonly ports: readonly number[] | undefined;
  readonly packets: readonly Packet[];
  readonly start: number;
  readonly end: number;
  /** If given, `packets` is empty until this has been decoded. */
  readonly encoded?: EncodedStrings | undefined;
}

/** Where a loop over a run of ticks has got to. */
export interface TickCursor {
  readonly packets: readonly Packet[];
  /** After the last tick that was begun. */
  next: number;
  /** A tick may bring it forward. */
  end: number;
  /** How many outputs were held before that tick. */
  earlierOutputs: number;
  readonly outlets: { readonly room: number; linksOf(port: number): readonly unknown[] };
}

/** Faster ways to do what an actor's `run` does, for the ticks on one port. They check the inputs themselves. */
export interface TickCode {
  /** Runs at least one tick, and stops at the end, when the receivers are full, or at one that is asynchronous or throws. */
  loop(actor: ActorInstance, tick: ActiveTick, cursor: TickCursor): MaybeAsync;
  /** Begins a tick. If it turns asynchronous, gives a promise of what `finish` takes. That saves a second promise. */
  begin(actor: ActorInstance, tick: ActiveTick): MaybeAsync;
  /** The tick must have no outputs held. */
  finish(tick: ActiveTick, result: unknown): void;
}

/** The ticks that are waiting. An actor settles any number of them, from the first on. */
export interface Batch {
  readonly run: TickRun;
  /** The inputs at an index of the run. Throws if they do not fit their ports. */
  inputs(index: number): TickInputs;
  /** Adds an output to the first unsettled tick. */
  emit(port: number, value: unknown): void;
  complete(): void;
  /** Completes many ticks, with outputs that are known to fit `port`. It takes them over. An array has one for each, or none. */
  completeMany?:
    | ((ticks: number, port: number, outputs: readonly Packet[] | EncodedStrings) => void)
    | undefined;
  fail(error: unknown): void;
  /** Lets all outputs so far go, even the unsettled tick's. Resolves once every receiver has room. */
  release(): Promise<void>;
  readonly signal: AbortSignal;
}

/** A batch for an actor whose results take a while to come. It takes further ticks before the first is settled. */
export interface Pipeline extends Omit<Batch, "run" | "inputs"> {
  /** The ticks behind the first `skip` unsettled ones. Nothing if there are none, or it has had its share. */
  behind(skip: number): TickRun | undefined;
  /** How many ticks wait behind those, whether or not it may have them. */
  waiting(skip: number): number;
  /** Inputs as packets of their ports' types. Throws if they do not fit. */
  admit(port: number, packet: Packet): Packet;
  /** Called when more ticks may be waiting. */
  onArrival: (() => void) | undefined;
}

export type MaybeAsync = PromiseLike<unknown> | undefined;

/** The contract between the runtime and every kind of actor. A hook fails by throwing or rejecting. */
export interface ActorInstance {
  init?(tick: Tick): MaybeAsync;
  run(tick: Tick): MaybeAsync;
  codeFor?(port: number): TickCode | undefined;
  /** Runs many ticks for the price of one. It must not throw. If it settles none, the first goes through `run`. */
  runBatch?(batch: Batch): MaybeAsync;
  /** In place of `runBatch`, even while the network has a listener. It must settle a tick, and not reject. */
  runPipeline?(pipeline: Pipeline): Promise<void>;
  /** True while the actor would rather not be given batches. */
  readonly oneByOne?: boolean;
  flush?(tick: Tick): MaybeAsync;
  dispose?(tick: Tick): MaybeAsync;
  /** Takes a whole new config. If it fails, the actor keeps the one it had. */
  reconfigure?(config: Config, tick: Tick): MaybeAsync;
  /** The state as a plain value, or `undefined` if there is none. */
  snapshot?(): unknown;
  /** Returns false if the actor has no state to restore. */
  restore?(state: unknown): boolean;
  /** What a pack's actor has in place of `snapshot`. No tick may be under way. */
  handOver?(): Promise<Handover>;
}

/** What a pack's actor takes over from the one that it replaces: after a crash, in an upgrade or in a durable run. */
export interface Handover {
  /** A request for `restore`, unless there is no state. */
  readonly state: Uint8Array | undefined;
  /** Whether what `init` sends has been sent already. */
  readonly initSent: boolean;
}

/** The snapshot of an actor that has gained a state since it began without one, or has lost the one it began with. */
export class BoxedState {
  readonly state: unknown;

  constructor(state: unknown) {
    this.state = state;
  }
}
brand(BoxedState, "BoxedState");

export interface ActorSetup {
  readonly nodeId: string;
  readonly config: Config;
  /** Aborted when the node ends, which a slow `create` should heed. */
  readonly signal: AbortSignal;
  readonly log: (level: LogLevel, text: string) => void;
  /** An actor inside a pack does not get the node's policy, nor the host's clock. */
  readonly policy?: NodePolicy;
  readonly host?: Host;
  /** For an error that does not leave through a tick or a hook, whose errors are cleaned anyway. */
  hideSecrets?(error: ReflowError): ReflowError;
  /** Whether this node, or one that leads to it, has had a dead letter. */
  readonly incomplete?: boolean;
  readonly handover?: Handover | undefined;
  /** In a live network. An actor that stands for work done elsewhere reports through it. */
  readonly node?: RunningNode;
}

export interface ActorTemplate {
  readonly descriptor: TemplateDescriptor;
  /** Whether its actors can run apart. They then apply the policy's `isolation`, `replicas` and `timeoutMs` themselves. */
  readonly isolates?: boolean;
  /** Whether it acts on the passing of time, so that a stepped network gives it the simulated clock. */
  readonly followsClock?: boolean;
  /** Whether its flush may last for ever, as a trigger's does. It holds nothing, so removing its node ends it at once. */
  readonly endless?: boolean;
  /** Whether only its id is known, so that validation can say nothing of its ports and config. */
  readonly undescribed?: boolean;
  /** Whether it stands for a standard template, and so takes either spelling of `in` and `out` whatever its own id. */
  readonly portAliases?: boolean;
  /** For a template whose ports depend on its config: the template that a node with this config is made from. */
  forConfig?(config: Config): ActorTemplate;
  /** By config key, the secret that it has if the config leaves it out and there is such a secret. */
  readonly secretDefaults?: Readonly<Record<string, string>> | undefined;
  /** Escapes a secret, where the config text at these keys has a syntax of its own. `before` and `after` are the rest of it. */
  spellSecret?(secret: string, keys: readonly string[], before: string, after: string): string;
  /** Fails if `create` would refuse the config for a reason that its JSON Schema cannot tell. It has no effects. */
  checkConfig?(config: Config): MaybeAsync;
  create(setup: ActorSetup): ActorInstance | Promise<ActorInstance>;
}

export interface SubgraphTemplate {
  readonly descriptor: TemplateDescriptor;
  readonly graph: Graph;
  readonly blueprint: Blueprint;
  /** The inner ports behind the descriptor's, in the same order. */
  readonly exposed: Readonly<Record<"inports" | "outports", readonly PortAddress[]>>;
  /** For a graph from a pack: the most that its nodes may reach, whatever the network allows. */
  readonly confinedTo?: GraphPermissions;
  /** Templates that only this subgraph sees. */
  readonly templates: ReadonlyMap<string, Template>;
}

/** What a node is made from. Only `descriptor` is public; the other members may change. */
export type Template = ActorTemplate | SubgraphTemplate;

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}
