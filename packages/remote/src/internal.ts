// Shared between the reflow-ts packages. Not public API: any release may change it.

export { checkNetworkId, checkToken, formatAddress, isLoopback, parseAddress } from "./addresses.js";
export { Directory, LEAST_TTL_MS, MOST_TTL_MS, readAnnouncement } from "./discovery/directory.js";
export { Discovery } from "./discovery/discovery.js";
export { reachableAddress } from "./discovery/finder.js";
export { invalidOption } from "./errors.js";
export { identify } from "./identify.js";
export { cannotListen, withTls } from "./link/listener.js";
export { PROTOCOL, REASON_HEADER } from "./link/wire.js";
export { splitRemoteId } from "./names/remote-registry.js";
export { warnOnConsole } from "./options.js";
export { type Assignment, crossingEnds } from "./placement/assignment.js";
export { Part, type Seat } from "./placement/part.js";
