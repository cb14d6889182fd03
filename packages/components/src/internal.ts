// Shared between the reflow-ts packages. Not public API: any release may change it.

export { SqliteFile, type SqliteFormat } from "./sqlite-file.js";
