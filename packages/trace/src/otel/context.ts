import type { TraceContext } from "#core/internal";

/** Does the work with the span of these headers as the active one. */
export async function withTraceContext<Result>(
  headers: TraceContext | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  if (!headers) return work();
  const { context, propagation } = await import("@opentelemetry/api");
  return context.with(propagation.extract(context.active(), headers), work);
}
