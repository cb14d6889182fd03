import "#components";

export {
  type ExtismFunction,
  hostTriple,
  type Manifest,
  type ManifestTarget,
  type Permissions,
} from "#bundle";
export * from "#core";
export * from "#graph";
export * from "#loader";
