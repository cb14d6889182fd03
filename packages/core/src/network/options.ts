import { ReflowError } from "#graph";
import { checkOptionNames } from "#graph/internal";
import { checkPermissions, DEFAULT_HOST, type GraphPermissions } from "../actors/host.js";
import type { TemplateRegistry } from "../actors/registry.js";
import type { NetworkConfig } from "../config/layers.js";
import { defaultResolvers, type SecretResolver, Secrets } from "../config/secrets.js";
import { type Clock, systemClock } from "./clock.js";
import { type DeadLetter, DeadLetters } from "./dead-letters.js";
import { EventHub } from "./events.js";
import { type LogEntry, logToConsole } from "./log.js";
import { checkNumber } from "./policy.js";
import type { TraceSource } from "./probe.js";
import { Run } from "./run.js";

export interface NetworkOptions {
  /** Where templates come from. By default, the registry that `loadPack` fills. */
  registry?: TemplateRegistry | undefined;
  /** How many packets may wait for a node, or in `outputs()`, before senders pause. The default is 1,024. */
  inboxSize?: number | undefined;
  /** Aborting it is the same as `shutdown()`. */
  signal?: AbortSignal | undefined;
  /** Sees every dead letter; `deadLetters` keeps only the first 1,000. */
  onDeadLetter?: ((letter: DeadLetter) => void) | undefined;
  /** Takes what actors log. By default all but `debug` goes to the console's error stream. */
  onLog?: ((entry: LogEntry) => void) | undefined;
  clock?: Clock | undefined;
  /** What standard components and scripts may reach. Without it, everything; with it, only what it names. */
  permissions?: GraphPermissions | undefined;
  /** The folder of the graph's file. By default, the working directory. */
  folder?: string | undefined;
  /** Config from outside the graph, such as `loadConfig` reads. */
  config?: NetworkConfig | undefined;
  /** Where `${secret:NAME}` in a config comes from. By default, the variable `SECRET_NAME` or `NAME`. */
  secrets?: readonly SecretResolver[] | undefined;
  /** Records what the network does. `createTracer` of `reflow-ts/trace` makes one. */
  tracer?: TraceSource | undefined;
}

const OPTIONS = [
  "registry",
  "inboxSize",
  "signal",
  "onDeadLetter",
  "onLog",
  "clock",
  "permissions",
  "folder",
  "config",
  "secrets",
  "tracer",
];

export function checkTracer(tracer: TraceSource | undefined): TraceSource | undefined {
  if (tracer === undefined || typeof tracer?.probeRun === "function") return tracer;
  throw new ReflowError("OPTION_INVALID", "the option tracer is no tracer", {
    hint: 'make one with createTracer from "reflow-ts/trace"',
  });
}

export function createRun(options: NetworkOptions): Run {
  checkOptionNames(options, OPTIONS, "the network's options");
  const {
    inboxSize = 1024,
    clock = systemClock,
    folder = DEFAULT_HOST.folder,
    onLog = logToConsole,
  } = options;
  checkNumber(inboxSize, "inboxSize", 1, true);
  const permissions = checkPermissions(options.permissions ?? DEFAULT_HOST.permissions);
  const events = new EventHub(clock, new Secrets(options.secrets ?? defaultResolvers(permissions)));
  return new Run(
    { clock, permissions, folder },
    events,
    new DeadLetters(events, options.onDeadLetter),
    inboxSize,
    onLog,
  );
}
