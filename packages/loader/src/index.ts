export { type HostVerdict, inspectPack, type PackInfo } from "./inspect-pack.js";
export { type LoadOptions, listPacks, loadPack } from "./load-pack.js";
export type { LoadedPack, PackSource, SkippedTarget, TrustPolicy } from "./pack.js";
