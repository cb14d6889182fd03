export {
  type AnalyzeOptions,
  analyzeGraph,
  type Bottleneck,
  type GraphAnalysis,
  type ParallelBranches,
} from "./analysis/analyze.js";
export type { Estimate, NodeCost, NodeCosts } from "./analysis/costs.js";
export type { RedundantNode } from "./analysis/redundancy.js";
export type { GraphCycle } from "./analysis/shape.js";
export type { Suggestion } from "./analysis/suggestions.js";
export { reachableSubgraph, type TraverseOptions, traverseGraph } from "./analysis/traverse.js";
export { type Composition, composeGraphs } from "./compose/compose.js";
export { ReflowError, type ReflowErrorOptions } from "./error.js";
export { Graph } from "./graph.js";
export { GraphHistory, type HistoryOptions } from "./history.js";
export type {
  GraphConnection,
  GraphEnd,
  GraphEvent,
  GraphGroup,
  GraphInitial,
  GraphJson,
  GraphNode,
  Metadata,
} from "./model.js";
export {
  formatPortType,
  type PortType,
  type PortTypeSpec,
  parsePortType,
  portTypesCompatible,
} from "./port-type.js";
