import type { Network } from "#core";
import { quote, suggestName } from "#graph/internal";
import type { Tracer } from "#trace";
import { matcher, startTracing, type TraceSettings, wantsOpenTelemetry } from "#trace/internal";
import { splitAssignment } from "../assignment.js";
import { note, usageError } from "../program.js";

export interface TraceOptions {
  trace?: string;
  traceLog?: boolean;
  traceSample?: number;
  traceAlways?: string[];
  traceNever?: string[];
  traceContent?: boolean;
  traceAttribute?: string[];
  traceMaxSize?: number;
  traceMaxAge?: number;
}

const attribute = (text: string): [string, string] =>
  splitAssignment("--trace-attribute", text, "key", "KEY=VALUE");

export function traceSettings(options: TraceOptions): TraceSettings {
  const { trace: file, traceLog: log, traceSample: sample, traceAlways: always, traceNever: never } = options;
  const { traceContent: content, traceAttribute, traceMaxSize: maxBytes, traceMaxAge: maxAgeMs } = options;
  const attributes = traceAttribute && Object.fromEntries(traceAttribute.map(attribute));
  const details = { sample, always, never, content, attributes, maxBytes, maxAgeMs };
  const goesNowhere = file === undefined && !log && !wantsOpenTelemetry();
  if (goesNowhere && Object.values(details).some((value) => value !== undefined))
    throw usageError(
      "the trace has nowhere to go",
      "add --trace FILE or --trace-log, or set OTEL_EXPORTER_OTLP_ENDPOINT",
    );
  return { file, log, ...details };
}

/** A misspelt `--trace-never` would record what was meant to stay private. */
export function checkTracedNodes(
  { traceAlways = [], traceNever = [] }: TraceOptions,
  network: Network,
): void {
  const patterns = [...traceAlways, ...traceNever];
  if (patterns.length === 0) return;
  const ids = network.traffic().nodes.map(({ id }) => id);
  for (const pattern of patterns) {
    if (!ids.some(matcher([pattern], "a node")))
      throw usageError(
        `the graph has no node ${quote(pattern)} to trace or to leave out`,
        suggestName(pattern, ids, "nodes") ?? "",
      );
  }
}

/** `use` gets a tracer if the options or the `OTEL_*` variables ask for one. */
export async function withTracer<Result>(
  options: TraceOptions,
  use: (tracer: Tracer | undefined) => Promise<Result>,
): Promise<Result> {
  const tracing = await startTracing(traceSettings(options), (text) => note(`warning: ${text}`));
  const { TRACEPARENT: traceparent, TRACESTATE: tracestate = "" } = process.env;
  try {
    return await use(
      traceparent ? tracing?.tracer.labelled({ context: { traceparent, tracestate } }) : tracing?.tracer,
    );
  } finally {
    await tracing?.close();
  }
}
