// Shared between the reflow-ts packages. Not public API: any release may change it.
export { declarePack } from "./declarations.js";
export { mergePacks } from "./merge-packs.js";
export { newPack } from "./new-pack.js";
export { readProject } from "./pack-project.js";
export { planRelease } from "./release-plan.js";
export { stripPack } from "./strip-pack.js";
export { type TestReport, testPack } from "./testing/test-pack.js";
