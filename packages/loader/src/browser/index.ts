// What a page gets of the loader. tools/bundle-browser.js builds it from the same code as Node's, so that a pack
// is checked in the same way everywhere. The other files here stand in for what only Node has.

export { describePack } from "../describe-pack.js";
export { type HostVerdict, inspectPack, type PackInfo } from "../inspect-pack.js";
export { type LoadOptions, listPacks, loadPack } from "../load-pack.js";
export type { LoadedPack, PackSettings, PackSource, SkippedTarget, TrustPolicy } from "../pack.js";
