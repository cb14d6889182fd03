export { type BuildOptions, type BuildResult, buildPack } from "./build-pack.js";
