// Shared between the reflow-ts packages. Not public API: any release may change it.
export { type Change, type ListedPack, Project } from "./project.js";
export type { PublishOptions } from "./publish.js";

/** Publishing loads npm's network stack, which the other commands seldom need. */
export const loadPublisher = () => import("./publish.js");
export { findGraphPacks } from "./graph-packs.js";
