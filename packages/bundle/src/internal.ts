// Shared between the reflow-ts packages. Not public API: any release may change it.
export type { BinaryInfo } from "./binary/bytes.js";
export { checkBinary, identifyBinary, isWasm } from "./binary/identify.js";
export { Bundle, type BundleBuild, sha256, writeBundle } from "./bundle.js";
export {
  fileError,
  fileTooLarge,
  isFolder,
  readAtMost,
  readLimited,
  temporaryPath,
  writeAtomically,
} from "./files.js";
export { hostGlibc } from "./host.js";
export { generateKeys, publicKeyText, readPrivateKey, readPublicKey } from "./keys.js";
export { formatBytes, LIMITS } from "./limits.js";
export {
  bundleFileName,
  DEFAULT_ENTRYPOINT,
  isAbiNumber,
  isEncoding,
  isPackName,
  isPackVersion,
  isStringList,
  MANIFEST_VERSION,
  packLabel,
  parseManifest,
} from "./manifest.js";
export { signBundle, stripBundle } from "./rewrite.js";
export { saveOver } from "./save-over.js";
export { jsonFile, parseSignatures } from "./signatures.js";
export { SparseFile } from "./sparse-file.js";
export {
  COMMON_TRIPLES,
  GRAPHS_TARGET,
  JS_TARGET,
  type Platform,
  platformOf,
  WASM_TRIPLE,
} from "./triples.js";
export { unpackBundle } from "./unpack.js";
export { compareVersions } from "./versions.js";
