export { type BuildOptions, type BuildResult, buildPack } from "./build-pack.js";
export { type ApiPackOptions, type ApiPackResult, buildApiPack } from "./openapi/build-api-pack.js";
