import { ReflowError } from "#graph";
import { checkOptionNames, isRecord, quote } from "#graph/internal";
import type { Attributes, Edge, TraceObserver } from "./model.js";

export interface TracerOptions {
  readonly observers?: readonly TraceObserver[] | undefined;
  /** The share of packets to follow, from 0 to 1. The default is 1. Counts and failures are complete at any rate. */
  readonly sample?: number | undefined;
  /** Nodes whose ticks and edges are traced at any rate. A subgraph stands for its nodes, and a last `*` for any text. */
  readonly always?: readonly string[] | undefined;
  /** Nodes whose ticks and edges are never recorded. It outranks `always`. Lineage passes through them. */
  readonly never?: readonly string[] | undefined;
  /** Records each traced packet's value: about its first 1,024 bytes, or this many. */
  readonly content?: boolean | number | undefined;
  /** For each run, and for its span. */
  readonly attributes?: Attributes | undefined;
  /** Gives the attributes of a traced packet. */
  readonly annotate?: ((value: unknown, edge: Edge) => Attributes | undefined) | undefined;
  /** Reports spans and metrics through the OpenTelemetry API. */
  readonly openTelemetry?: boolean | undefined;
}

/** What tells one run's trace from the others. */
export interface RunLabels {
  readonly id?: string | undefined;
  readonly name?: string | undefined;
  readonly attributes?: Attributes | undefined;
  /** Headers such as `traceparent`, for the parent of its span. By default, that is the active span. */
  readonly context?: Readonly<Record<string, string>> | undefined;
}

export interface Settings {
  readonly sample: number;
  readonly always: (node: string) => boolean;
  readonly never: (node: string) => boolean;
  readonly hasAlways: boolean;
  readonly contentBytes: number;
  readonly annotate: TracerOptions["annotate"];
}

const OPTIONS = "observers sample always never content attributes annotate openTelemetry".split(" ");
const [USUAL_CONTENT_BYTES, MOST_CONTENT_BYTES] = [1024, 2 ** 20];

export function demand(holds: boolean, name: string, value: unknown, expected: string): void {
  if (!holds)
    throw new ReflowError("OPTION_INVALID", `${name} is ${quote(value)}`, { hint: `it must be ${expected}` });
}

export function matcher(patterns: readonly string[], name: string): (node: string) => boolean {
  const isList = Array.isArray(patterns) && patterns.every((each) => typeof each === "string");
  demand(isList, name, patterns, "an array of node ids");
  const ids = new Set(patterns);
  const prefixes = patterns.map((each) => (each.endsWith("*") ? each.slice(0, -1) : `${each}/`));
  return (node) => ids.has(node) || prefixes.some((prefix) => node.startsWith(prefix));
}

export function readOptions(options: TracerOptions): Settings {
  checkOptionNames(options, OPTIONS, "the tracer's options");
  const { sample = 1, always = [], never = [], content = false, attributes = {}, annotate } = options;
  const { observers = [] } = options;
  const contentBytes = typeof content === "boolean" ? Number(content) * USUAL_CONTENT_BYTES : content;
  const observes = (each: TraceObserver): boolean => typeof (each?.onEvents ?? each?.onRun) === "function";
  demand(typeof sample === "number" && sample >= 0 && sample <= 1, "sample", sample, "a number from 0 to 1");
  demand(
    Number.isInteger(contentBytes) && contentBytes >= 0 && contentBytes <= MOST_CONTENT_BYTES,
    "content",
    content,
    `true, false or a number of bytes up to ${MOST_CONTENT_BYTES}`,
  );
  demand(isRecord(attributes), "attributes", attributes, "an object");
  demand(annotate === undefined || typeof annotate === "function", "annotate", annotate, "a function");
  demand(
    Array.isArray(observers) && observers.every(observes),
    "observers",
    observers,
    "an array of objects with onEvents or onRun",
  );
  return {
    sample,
    always: matcher(always, "always"),
    never: matcher(never, "never"),
    hasAlways: always.length > 0,
    contentBytes,
    annotate,
  };
}
