import type { TracerOptions } from "./options.js";
import { wantsOpenTelemetry } from "./otel/variables.js";
import type { Tracer } from "./tracer.js";

/** Tracing as plain data, which can be sent to another process. */
export interface TraceSettings
  extends Pick<TracerOptions, "sample" | "always" | "never" | "content" | "attributes"> {
  readonly file?: string | undefined;
  readonly maxBytes?: number | undefined;
  readonly maxAgeMs?: number | undefined;
  /** Writes a line for each event to the console's error stream. */
  readonly log?: boolean | undefined;
}

export interface Tracing {
  readonly tracer: Tracer;
  close(): Promise<void>;
}

/** Gives nothing, and loads nothing, unless the settings or the `OTEL_*` variables ask for tracing. */
export async function startTracing(
  { file, maxBytes, maxAgeMs, log, ...options }: TraceSettings,
  warn: (text: string) => void,
): Promise<Tracing | undefined> {
  if (file === undefined && !log && !wantsOpenTelemetry()) return undefined;
  const { createTracer, logObserver, startOpenTelemetry, TraceStore } = await import("./index.js");
  // Bad options must be refused before the file is made.
  createTracer(options);
  const onError = ({ summary }: { summary: string }): void => warn(`${summary}; events are being lost`);
  const store = file === undefined ? undefined : new TraceStore(file, { maxBytes, maxAgeMs, onError });
  const sdk = await startOpenTelemetry();
  const observers = [...(store ? [store] : []), ...(log ? [logObserver()] : [])];
  const tracer = createTracer({ ...options, observers, openTelemetry: sdk !== undefined });
  return {
    tracer,
    async close() {
      tracer.flush();
      store?.close();
      const failure = await sdk?.shutdown();
      if (failure !== undefined) warn(`cannot export to OpenTelemetry: ${failure}`);
    },
  };
}
