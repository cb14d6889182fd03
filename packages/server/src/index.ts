export type { Limits, SomeLimits } from "./limits.js";
export type { Grants, ServerOptions, TenantOptions, ZealOptions } from "./options.js";
export { type Server, startServer } from "./server.js";
export { loadTenantsFile } from "./tenants-file.js";
