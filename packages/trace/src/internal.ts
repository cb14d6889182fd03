// Shared between the reflow-ts packages. Not public API: any release may change it.

export { describeEdge, describeEvent, showMs } from "./describe.js";
export { matcher } from "./options.js";
export { withTraceContext } from "./otel/context.js";
export { wantsOpenTelemetry } from "./otel/variables.js";
export { Rate } from "./rate.js";
export { startTracing, type TraceSettings, type Tracing } from "./setup.js";
export { sizeOf } from "./values.js";
