// Shared between the reflow-ts packages. Not public API: any release may change it.

export { webSocketScriptAs } from "./scripts/websocket/template.js";
export { SqliteFile, type SqliteFormat } from "./sqlite-file.js";
