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
