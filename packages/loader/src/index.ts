export { type HostVerdict, inspectPack, type PackInfo } from "./inspect-pack.js";
export { type LoadOptions, listPacks, loadPack } from "./load-pack.js";
export type { LoadedPack } from "./loaded-pack.js";
export type { PackSource } from "./source.js";
export type { SkippedTarget } from "./targets.js";
