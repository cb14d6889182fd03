export { hostTriple, type Manifest, type ManifestTarget, type Permissions } from "@reflow-ts/bundle";
export * from "@reflow-ts/core";
export * from "@reflow-ts/graph";
export * from "@reflow-ts/loader";
