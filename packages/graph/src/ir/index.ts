export {
  composePasses,
  type FlattenOptions,
  flatten,
  type GraphPass,
  namespace,
} from "../passes/passes.js";
export { type PruneOptions, prune } from "../passes/prune.js";
export { IrBuilder } from "./builder.js";
export type { IrAttributes, IrDocument, IrEdge, IrNode, IrProblem } from "./model.js";
export { toIr } from "./to-ir.js";
export { type IrEdgeEnds, IrTypes } from "./types.js";
export { fromIr, type IrSource, validateIr } from "./validate.js";
