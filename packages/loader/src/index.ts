export { type HostVerdict, inspectPack, type PackInfo } from "./inspect-pack.js";
export { type LoadOptions, listPacks, loadPack } from "./load-pack.js";
export type { Grant, LoadedPack, PackSettings, PackSource, SkippedTarget, TrustPolicy } from "./pack.js";
