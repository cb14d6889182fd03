import { join } from "node:path";
import { isFolder } from "#bundle/internal";
import { ReflowError } from "#graph";
import { errorAt, quote } from "#graph/internal";
import { storeFor } from "./durable-runs.js";
import type { Desk } from "./editing/desk.js";
import { DEFAULT_LIMITS, readLimits } from "./limits.js";
import type { Grants, ServerOptions } from "./options.js";
import type { PackFile } from "./protocol.js";
import { Tenant } from "./tenant.js";
import { copyPacks } from "./tenant-packs.js";
import { DEFAULT_TENANT } from "./tenants-file.js";

/** How many threads and processes one run may start for its packs' isolation and replicas. */
const POOL_SIZE = 16;

/** Makes the tenants one by one, and gives each before it has been opened, so that it can be closed in any case. */
export async function* openTenants(
  options: ServerOptions,
  scratch: string,
  warn: (text: string) => void,
  desk: Pick<Desk, "folder"> | undefined,
): AsyncGenerator<Tenant> {
  const {
    tenants = {},
    token,
    packSettings = {},
    packDir = join(scratch, "uploads"),
    store,
    inboxSize,
    trace = {},
  } = options;
  const common = {
    limits: readLimits(options.limits ?? {}, DEFAULT_LIMITS),
    packs: await copyPacks(options.packs ?? [], scratch),
  };
  const hasDefault = token !== undefined || Object.keys(tenants).length === 0;
  const all: [string, Grants][] = [
    ...(hasDefault ? [[DEFAULT_TENANT, options] as [string, Grants]] : []),
    ...Object.entries(tenants),
  ];
  for (const [name, grants] of all) {
    const isDefault = name === DEFAULT_TENANT;
    const { permissions = {}, secretsDir, flows = [], allowUpload = false } = grants;
    try {
      if (secretsDir !== undefined && !isFolder(secretsDir))
        throw new ReflowError("OPTION_INVALID", `the secrets' folder ${quote(secretsDir)} does not exist`);
      const own: PackFile[] = isDefault ? [] : await copyPacks(grants.packs ?? [], scratch);
      const setup = {
        tenant: name,
        permissions,
        secretsDir,
        inboxSize,
        flows,
        trace,
        folder: desk?.folder,
        trustsUploads: desk !== undefined,
        limits: readLimits(grants.limits ?? {}, common.limits),
        packs: [...common.packs, ...own],
        packSettings: {
          ...packSettings,
          poolSize: packSettings.poolSize ?? POOL_SIZE,
          grant: isDefault ? packSettings.grant : undefined,
        },
        store: store === undefined ? undefined : storeFor(name, store),
      };
      const say = (text: string): void => warn(isDefault ? text : `tenant ${name}: ${text}`);
      const tenant = new Tenant(setup, { allowed: allowUpload, folder: join(packDir, name) }, say);
      yield tenant;
      await tenant.open();
    } catch (error) {
      throw isDefault ? error : errorAt(`tenant ${quote(name)}`, error, "OPTION_INVALID");
    }
  }
}
