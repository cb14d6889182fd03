export { type GraphPackOptions, loadGraphPacks } from "./graph-packs.js";
