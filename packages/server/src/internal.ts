// Shared between the reflow-ts packages. Not public API: any release may change it.

export { Desk } from "./editing/desk.js";
export { startServerFor } from "./server.js";
