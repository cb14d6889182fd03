// Shared between the reflow-ts packages. Not public API: any release may change it.
export { declarePack } from "./declarations.js";
export { newPack } from "./new-pack.js";
export { stripPack } from "./strip-pack.js";
export { type TestReport, testPack } from "./testing/test-pack.js";
