import type { Packet } from "../messages/packet.js";
import type { Blueprint, PortAddress } from "../network/blueprint.js";
import type { TemplateDescriptor } from "./descriptor.js";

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
  /** Adds an output that leaves only if the tick succeeds. */
  emit(port: number, value: unknown): void;
  /** Like `emit` until the tick turns asynchronous; from then on, outputs leave at once. */
  send(port: number, value: unknown): Promise<void>;
  /** Resolves once every receiver has room. */
  room(): Promise<void>;
}

/** The ticks that are waiting. An actor reads some, then settles those from the first on. */
export interface Batch extends Readonly<TickInputs> {
  /** Moves `port` and `packet` on to the next tick, if there is one. */
  next(): boolean;
  /** Adds an output to the first unsettled tick. */
  emit(port: number, value: unknown): void;
  complete(): void;
  fail(error: unknown): void;
}

export type MaybeAsync = PromiseLike<unknown> | undefined;

/** The contract between the runtime and every kind of actor. A hook fails by throwing or rejecting. */
export interface ActorInstance {
  init?(tick: Tick): MaybeAsync;
  run(tick: Tick): MaybeAsync;
  /** Runs many ticks for the price of one. If it settles none, the first goes through `run`. */
  runBatch?(batch: Batch): MaybeAsync;
  flush?(tick: Tick): MaybeAsync;
  dispose?(tick: Tick): MaybeAsync;
}

export interface ActorSetup {
  readonly nodeId: string;
  readonly config: Config;
}

export interface ActorTemplate {
  readonly descriptor: TemplateDescriptor;
  create(setup: ActorSetup): ActorInstance | Promise<ActorInstance>;
}

export interface SubgraphTemplate {
  readonly descriptor: TemplateDescriptor;
  readonly blueprint: Blueprint;
  /** The inner ports behind the descriptor's, in the same order. */
  readonly exposed: Readonly<Record<"inports" | "outports", readonly PortAddress[]>>;
  /** Templates that only this subgraph sees. */
  readonly templates: ReadonlyMap<string, Template>;
}

/** What a node is made from. Only `descriptor` is public; the other members may change. */
export type Template = ActorTemplate | SubgraphTemplate;

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}
