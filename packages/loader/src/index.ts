export { type ConfigSources, loadConfig } from "./config/load-config.js";
export { loadRuntimeFile, type RuntimeSettings } from "./config/runtime-file.js";
export { secretsFromFolder } from "./config/secret-files.js";
export { describePack } from "./describe-pack.js";
export { type LoadedGraph, loadGraph } from "./graphs/load-graph.js";
export { type HostVerdict, inspectPack, type PackInfo } from "./inspect-pack.js";
export { type LoadOptions, listPacks, loadPack } from "./load-pack.js";
export type { Grant, LoadedPack, PackSettings, PackSource, SkippedTarget, TrustPolicy } from "./pack.js";
