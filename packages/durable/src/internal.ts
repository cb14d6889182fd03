// Shared between the reflow-ts packages. Not public API: any release may change it.

export { type Exported, loadFlowModules } from "./flows/modules.js";
export { forJson } from "./for-json.js";
