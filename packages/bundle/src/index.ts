export { hostTriple } from "./host.js";
export type { Manifest, ManifestTarget, Permissions } from "./manifest.js";
