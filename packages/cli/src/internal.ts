// Shared with this repository's tools. Not public API: any release may change it.
export { checkEncoding, openInput, readLines } from "./lines.js";
