import { dirname, resolve } from "node:path";
import { isStringList } from "#bundle/internal";
import type { GraphPermissions } from "#core";
import { checkPermissions } from "#core/internal";
import { checkOptionNames, errorAt, isRecord, quote } from "#graph/internal";
import { checkFormatVersion, readDataFile, withPathsFrom } from "#loader/internal";
import { checkToken, invalidOption } from "#remote/internal";
import { DEFAULT_LIMITS, readLimits } from "./limits.js";
import { GRANTS, type TenantOptions } from "./options.js";

const NAME = /^[a-z\d][a-z\d_-]{0,63}$/;
export const DEFAULT_TENANT = "default";

export function checkGrants({
  permissions = {},
  secretsDir = "",
  packs = [],
  flows = [],
  allowUpload = false,
  limits = {},
}: Omit<TenantOptions, "tokens">): void {
  checkPermissions(permissions);
  readLimits(limits, DEFAULT_LIMITS);
  if (
    typeof secretsDir !== "string" ||
    !Array.isArray(packs) ||
    !isStringList(flows) ||
    typeof allowUpload !== "boolean"
  )
    throw invalidOption(
      "a grant is not valid",
      "secretsDir is a path, packs and flows are lists, and allowUpload is true or false",
    );
}

export function checkTenants(tenants: unknown): Readonly<Record<string, TenantOptions>> {
  if (!isRecord(tenants))
    throw invalidOption("tenants must be an object of tenants by name", "docs/server.md has an example");
  for (const [name, tenant] of Object.entries(tenants as Record<string, TenantOptions>)) {
    try {
      if (!NAME.test(name) || name === DEFAULT_TENANT)
        throw invalidOption(
          "that is not a name for a tenant",
          `use lowercase letters, digits, - and _; ${DEFAULT_TENANT} is taken`,
        );
      checkOptionNames(tenant, ["tokens", ...GRANTS], "its settings");
      if (!Array.isArray(tenant.tokens) || tenant.tokens.length === 0)
        throw invalidOption("it has no token", 'add tokens = ["…"]');
      for (const token of tenant.tokens) checkToken(token);
      checkGrants(tenant);
    } catch (error) {
      throw errorAt(`tenant ${quote(name)}`, error, "OPTION_INVALID");
    }
  }
  return tenants as Record<string, TenantOptions>;
}

function located(folder: string, tenant: TenantOptions): TenantOptions {
  const { permissions, secretsDir, packs = [], flows = [] } = tenant;
  if (!isStringList(packs))
    throw invalidOption("packs must be a list of paths or URLs", "put each in quotes");
  return {
    ...tenant,
    permissions: withPathsFrom(folder, permissions ?? ({} as GraphPermissions)),
    secretsDir: secretsDir === undefined ? undefined : resolve(folder, secretsDir),
    packs: packs.map((source) => (/^(https?|file):/i.test(source) ? source : resolve(folder, source))),
    flows: flows.map((path) => resolve(folder, path)),
  };
}

/** Reads the option `tenants` from a TOML, YAML or JSON file. Its paths begin in its own folder. */
export async function loadTenantsFile(path: string): Promise<Record<string, TenantOptions>> {
  const fields = await readDataFile(path);
  try {
    checkFormatVersion(fields, 1);
    checkOptionNames(fields, ["formatVersion", "tenants"], "the file");
    const tenants = Object.entries(checkTenants(fields.tenants ?? {}));
    if (tenants.length === 0)
      throw invalidOption("it has no tenant", 'add [tenants.NAME] with tokens = ["…"]');
    return Object.fromEntries(tenants.map(([name, tenant]) => [name, located(dirname(path), tenant)]));
  } catch (error) {
    throw errorAt(path, error, "OPTION_INVALID");
  }
}
