export type { EventFilter } from "./filter.js";
export type * from "./model.js";
export { type LogObserverOptions, logObserver, MemoryObserver } from "./observers.js";
export type { RunLabels, TracerOptions } from "./options.js";
export { type OpenTelemetrySdk, startOpenTelemetry } from "./otel/sdk.js";
export { busiestEdges, type EdgeRanking, type NodeRanking, slowestNodes } from "./rankings.js";
export type { TraceSettings } from "./setup.js";
export { type RunFilter, TraceStore, type TraceStoreOptions } from "./store/trace-store.js";
export { createTracer, type Tracer } from "./tracer.js";
