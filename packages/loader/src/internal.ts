// Shared between the reflow-ts packages. Not public API: any release may change it.
export type { PackModule } from "./backends/module.js";
export { checkSameTemplates, type TemplateAccount } from "./compare-templates.js";
export { Connection } from "./connection.js";
export { type Calling, openModule } from "./open-target.js";
export { openBundle } from "./pack-file.js";
export { readSource } from "./source.js";
export { glibcProblem } from "./targets.js";
