export type { RecordedPack } from "./definition.js";
export {
  type BatchOptions,
  createFlow,
  type EdgeOptions,
  type EdgeRule,
  type EdgeView,
  Flow,
  type FlowOptions,
  type ItemResult,
  type NodeOptions,
} from "./flows/flow.js";
export type { MergeFunction, MergeRule } from "./flows/merge-rules.js";
export {
  abort,
  type Duration,
  type FlowContext,
  hold,
  type Middleware,
  next,
  nextAll,
  type ReceivedSignal,
  type StepContext,
  type StepFunction,
  type StepLifecycle,
  type StepResult,
  type StepSource,
  type Suspension,
  suspend,
} from "./flows/step.js";
export type {
  ListOptions,
  OrchestratorOptions,
  PruneOptions,
  SignalOptions,
  StartOptions,
  WaitOptions,
  Worker,
  WorkerHealth,
  WorkerOptions,
} from "./options.js";
export { Orchestrator, type Runnable } from "./orchestrator.js";
export type {
  Checkpoint,
  ContextEvent,
  LoggedError,
  NodeMetrics,
  PendingWork,
  RunError,
  RunInfo,
  RunMetrics,
  RunResult,
  RunSummary,
} from "./reports.js";
export type { RunStatus } from "./status.js";
