import type { Config, LogLevel } from "#core";

/** Milliseconds, or text such as `"250ms"`, `"30s"`, `"5m"`, `"2h"` or `"3d"`. */
export type Duration = number | string;

export type AnyContext = Record<string, unknown>;

/** What the steps of a run share. A value is a copy, so `set` it again after changing it. */
export interface FlowContext<Context = AnyContext> {
  get<Key extends keyof Context & string>(key: Key): Promise<Context[Key] | undefined>;
  set<Key extends keyof Context & string>(key: Key, value: Context[Key]): Promise<void>;
  has(key: keyof Context & string): Promise<boolean>;
  /** Resolves to whether the key was there. */
  delete(key: keyof Context & string): Promise<boolean>;
  toJSON(): Promise<Partial<Context>>;
}

export interface ReceivedSignal {
  readonly value: unknown;
  readonly action: string | undefined;
  /** The sender has said that no more will come. */
  readonly last: boolean;
}

export interface StepContext<Context = AnyContext, Input = unknown, Dependencies = AnyContext> {
  readonly runId: string;
  readonly nodeId: string;
  /** What the edge brought, or what the node's `inputs` option picks from the context. At a join, the last edge's. */
  readonly input: Input;
  /** What each edge brought, by the id of the node that it comes from. */
  readonly inputs: Readonly<Record<string, unknown>>;
  readonly params: Config;
  readonly context: FlowContext<Context>;
  readonly dependencies: Dependencies;
  /** Aborted when the attempt times out, the run is cancelled or the worker stops. */
  readonly signal: AbortSignal;
  /** From 1. */
  readonly attempt: number;
  /** The same for every attempt at this step, in any process, and unlike any other step's. */
  readonly idempotencyKey: string;
  /** After a `suspend`: the state that it kept, and the signal if one woke it. */
  readonly resumed: { readonly state: unknown; readonly signal: ReceivedSignal | undefined } | undefined;
  readonly log: (level: LogLevel, text: string) => void;
}

/** The step runs again at whichever comes first, in whatever process is there then. */
export interface Suspension {
  readonly signal?: string | undefined;
  readonly duration?: Duration | undefined;
  readonly state?: unknown;
}

export interface StepResult<Output = unknown> {
  /** Saved in the context under the node's id, and sent along its edges. */
  readonly output?: Output;
  /** Picks the edges with this action. If none of them is taken, those without an action are. */
  readonly action?: string | undefined;
  /** In place of `output`: each is sent by itself, and the list is saved. */
  readonly outputs?: readonly Output[];
  /** Sends and saves nothing. */
  readonly hold?: true;
  /** Fails the whole run with this reason, without a retry or a failure edge. */
  readonly abort?: string;
  /** With an `output` or `outputs`, it sends those first. */
  readonly suspend?: Suspension;
}

// biome-ignore lint/suspicious/noConfusingVoidType: a function without a return statement must fit
type Returned = StepResult | undefined | void;
type Eventually<Value> = Value | PromiseLike<Value>;

export type StepFunction<Context = AnyContext, Input = unknown, Dependencies = AnyContext> = (
  ctx: StepContext<Context, Input, Dependencies>,
) => Eventually<Returned>;

/** A step in phases. Only `exec` is timed and retried. */
export interface StepLifecycle<
  Context = AnyContext,
  Input = unknown,
  Dependencies = AnyContext,
  Prepared = Input,
> {
  /** By default it gives the input. */
  prep?(ctx: StepContext<Context, Input, Dependencies>): Eventually<Prepared>;
  exec(prepared: Prepared, ctx: StepContext<Context, Input, Dependencies>): Eventually<Returned>;
  /** Stands in for `exec` once its last attempt has failed. */
  fallback?(error: Error, ctx: StepContext<Context, Input, Dependencies>): Eventually<Returned>;
  /** Gets the result of `exec` or `fallback`, and gives the step's. */
  post?(result: StepResult, ctx: StepContext<Context, Input, Dependencies>): Eventually<Returned>;
  /** Cleans up last of all, if any phase has failed for good. */
  recover?(error: Error, ctx: StepContext<Context, Input, Dependencies>): unknown;
}

/** A class is instantiated for each step, with the node's params and id. */
export type StepSource<Context = AnyContext, Input = unknown, Dependencies = AnyContext, Prepared = Input> =
  | StepFunction<Context, Input, Dependencies>
  | StepLifecycle<Context, Input, Dependencies, Prepared>
  | (new (
      params: never,
      nodeId: string,
    ) => StepLifecycle<Context, Input, Dependencies, Prepared>);

/** Runs around each step. What it writes to the context is committed with the step. */
export interface Middleware<Context = AnyContext> {
  beforeNode?(context: FlowContext<Context>, nodeId: string): unknown;
  aroundNode?(
    context: FlowContext<Context>,
    nodeId: string,
    next: () => Promise<StepResult>,
  ): Eventually<Returned>;
  afterNode?(
    context: FlowContext<Context>,
    nodeId: string,
    result: StepResult | undefined,
    error: Error | undefined,
  ): unknown;
}

export function next<Output>(output: Output, action?: string): StepResult<Output> {
  return { output, action };
}

export function nextAll<Output>(outputs: Iterable<Output>, action?: string): StepResult<Output> {
  return { outputs: [...outputs], action };
}

export function hold(): StepResult<never> {
  return { hold: true };
}

export function abort(reason: string): StepResult<never> {
  return { abort: reason };
}

export function suspend(suspension: Suspension): StepResult<never> {
  return { suspend: suspension };
}
