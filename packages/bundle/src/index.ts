export { hostTriple } from "./host.js";
export type { ExtismFunction, Manifest, ManifestTarget, Permissions } from "./manifest.js";
