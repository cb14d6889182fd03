import type {
  GraphPermissions,
  LogEntry,
  NetworkConfig,
  NetworkOptions,
  ReflowError,
  SecretResolver,
  TemplateRegistry,
} from "#core";
import type { PackSettings } from "#loader";
import type { Flow } from "./flows/flow.js";
import type { AnyContext, Duration, Middleware, StepSource } from "./flows/step.js";
import type { RunStatus } from "./status.js";

export interface OrchestratorOptions {
  /** A SQLite file, `":memory:"`, or a `redis://` or `rediss://` URL. The default is `reflow-runs.db`. */
  readonly store?: string | undefined;
  /** Refuses to create a SQLite file. */
  readonly mustExist?: boolean | undefined;
  /** The flows whose runs this process can work on, besides those that it starts. */
  readonly flows?: readonly Pick<Flow, "id" | "code" | "toGraph">[] | undefined;
  /** By name: the steps that a graph file or a Flowcraft blueprint uses. */
  readonly steps?: Readonly<Record<string, StepSource<never, never, never, never> | StepSource>> | undefined;
  /** Every step gets it as `ctx.dependencies`. */
  readonly dependencies?: unknown;
  readonly middleware?: readonly Middleware[] | undefined;
  /** Where other templates come from. By default, the registry that `loadPack` fills. */
  readonly registry?: TemplateRegistry | undefined;
  /** How to load a run's packs from the store. By default, as the pack of that name is loaded here, if it is. */
  readonly packs?: PackSettings | undefined;
  /** A run gets only what both the process that started it and the worker allow. */
  readonly permissions?: GraphPermissions | undefined;
  readonly secrets?: readonly SecretResolver[] | undefined;
  readonly onLog?: ((entry: LogEntry & { readonly run: string }) => void) | undefined;
  /** Traces the steps that this process takes, and stores the active trace context with each run that it starts. */
  readonly tracer?: NetworkOptions["tracer"];
}

export const ORCHESTRATOR_OPTIONS =
  "store mustExist flows steps dependencies middleware registry packs permissions secrets onLog tracer".split(
    " ",
  );

export interface StartOptions<Context = AnyContext> {
  /** A start with a key that has been used gives that run, and starts nothing. */
  readonly key?: string | undefined;
  readonly context?: Partial<Context> | undefined;
  /** For the steps that nothing leads to. */
  readonly input?: unknown;
  /** By inport. An array or another iterable is sent item by item. */
  readonly inputs?: Readonly<Record<string, unknown>> | undefined;
  /** By id: the graphs or blueprints that its `subflow` nodes name. */
  readonly blueprints?: Readonly<Record<string, object>> | undefined;
  readonly config?: NetworkConfig | undefined;
  /** The folder of the graph's file. By default, the working directory. */
  readonly folder?: string | undefined;
  /** Paths of the modules that hold its code, for `reflow runs resume`. */
  readonly modules?: readonly string[] | undefined;
}

export const START_OPTIONS = "key context input inputs blueprints config folder modules".split(" ");

export interface WaitOptions {
  /**
   * `signal`, the default, waits until the run is over, is paused or needs a signal.
   * `idle` does not wait for timers either. `end` waits until it is over.
   */
  readonly until?: "idle" | "signal" | "end" | undefined;
  readonly signal?: AbortSignal | undefined;
  /** Gets each packet that has reached an outport, from the run's first on. The result then has none. */
  readonly onOutput?: ((port: string, value: unknown) => void) | undefined;
}

export const WAIT_OPTIONS = ["until", "signal", "onOutput"];

export interface WorkerOptions {
  /** How many steps it runs at once. The default is 32. */
  readonly concurrency?: number | undefined;
  /** How long it may be silent before others take over its steps. The default is 30,000. */
  readonly leaseMs?: number | undefined;
  /** Hears of trouble with the store, or with loading a run. By default that goes to the console. */
  readonly onError?: ((error: ReflowError) => void) | undefined;
}

export interface Worker {
  readonly id: string;
  /** Takes no more steps, and waits for those under way. With `now`, it aborts them, and others take them again. */
  close(options?: { readonly now?: boolean }): Promise<void>;
}

export interface WorkerHealth {
  readonly id: string;
  readonly host: string;
  readonly pid: number;
  readonly triple: string;
  readonly alive: boolean;
  readonly startedAt: number;
  readonly seenAt: number;
  /** As of `seenAt`: the steps that it was running, and those that it had committed. */
  readonly active: number;
  readonly steps: number;
}

export interface SignalOptions {
  /** Picks the edges of the node that gets it. */
  readonly action?: string | undefined;
  /** Ends an `events` node. */
  readonly last?: boolean | undefined;
  /** A signal with a key that the run has had is ignored. */
  readonly key?: string | undefined;
}

export interface ListOptions {
  readonly status?: RunStatus | undefined;
  /** The default is 100. */
  readonly limit?: number | undefined;
}

export interface PruneOptions {
  /** How long ago a run must have ended. By default, any time. */
  readonly olderThan?: Duration | undefined;
  /** By default `completed` and `cancelled`, since a failed run can be retried. */
  readonly statuses?: readonly RunStatus[] | undefined;
}
