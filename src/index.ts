import "#components";

export {
  type ExtismFunction,
  hostTriple,
  type Manifest,
  type ManifestTarget,
  type Permissions,
} from "#bundle";
export { permitEnv, permitFile, permitUrl } from "#components/permit";
export * from "#core";
export * from "#graph";
export { decodeText } from "#graph/internal";
export * from "#loader";
