import { ReflowError } from "#graph";
import { bytesIn, checkOptionNames, MAX_DEPTH, millisecondsIn, quote } from "#graph/internal";

/** Each holds for one tenant. */
export interface Limits {
  /** Of a request's body, or a message on `/ws`. */
  readonly bodyBytes: number;
  /** How deep the arrays and objects in it may nest. */
  readonly depth: number;
  /** In one graph, with its subgraphs flattened. */
  readonly nodes: number;
  /** Of an execution; or of a durable run, each time that it is taken up. */
  readonly runMs: number;
  /** How much a run's process may grow. */
  readonly memoryBytes: number;
  /** Of all that an execution's outports send, as JSON. */
  readonly outputBytes: number;
  readonly concurrentRuns: number;
  /** Requests, and messages on `/ws`. Twice as many may come at once. */
  readonly requestsPerSecond: number;
  readonly sockets: number;
  /** Of an uploaded pack. */
  readonly packBytes: number;
  /** Finished executions are forgotten beyond this number, this age or this size in all. */
  readonly keptRuns: number;
  readonly keptMs: number;
  readonly keptBytes: number;
}

/** A size or a time can be a text with its unit, such as `"1MiB"` or `"30s"`. */
export type SomeLimits = { readonly [Name in keyof Limits]?: number | string | undefined };

const MIB = 2 ** 20;

export const DEFAULT_LIMITS: Limits = {
  bodyBytes: 16 * MIB,
  depth: 128,
  nodes: 10_000,
  runMs: 600_000,
  memoryBytes: 1024 * MIB,
  outputBytes: 32 * MIB,
  concurrentRuns: 64,
  requestsPerSecond: 1000,
  sockets: 256,
  packBytes: 256 * MIB,
  keptRuns: 10_000,
  keptMs: 3_600_000,
  keptBytes: 256 * MIB,
};

/** The engine's longest text has 512 Mi characters, and escaping can double one. */
const MOST: Readonly<Record<string, number>> = {
  depth: MAX_DEPTH,
  bodyBytes: 128 * MIB,
  outputBytes: 128 * MIB,
};
const LEAST_MEMORY = 64 * MIB;

function amountOf(name: string, value: unknown): unknown {
  if (typeof value !== "string") return value;
  if (/^\d+$/.test(value)) return Number(value);
  return name.endsWith("Bytes")
    ? bytesIn(value)
    : name.endsWith("Ms")
      ? Math.ceil(millisecondsIn(value))
      : value;
}

export function readLimits(given: SomeLimits, usual: Limits): Limits {
  checkOptionNames(given, Object.keys(DEFAULT_LIMITS), "the limits");
  const limits: Record<string, number> = { ...usual };
  for (const [name, value] of Object.entries(given).filter(([, each]) => each !== undefined)) {
    const [least, most] = [name === "memoryBytes" ? LEAST_MEMORY : 1, MOST[name] ?? Number.MAX_SAFE_INTEGER];
    const amount = amountOf(name, value) as number;
    if (!Number.isInteger(amount) || amount < least || amount > most) {
      const example = name.endsWith("Bytes")
        ? ", or a size such as 128MiB"
        : name.endsWith("Ms")
          ? ", or a time such as 30s"
          : "";
      throw new ReflowError("OPTION_INVALID", `the limit ${name} is ${quote(value)}`, {
        hint: `it must be a whole number from ${least}${name in MOST ? ` to ${most}` : ""}${example}`,
      });
    }
    limits[name] = amount;
  }
  return limits as unknown as Limits;
}

export const limitHint = (name: keyof Limits): string => `the server's operator can raise the limit ${name}`;
