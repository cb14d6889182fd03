import { type GraphPermissions, type Host, ReflowError } from "#core";
import { hostAllowed } from "#core/internal";
import { quote } from "#graph/internal";

// Every standard component asks here before it reaches outside its graph.

function refused(what: string, permission: string): ReflowError {
  return new ReflowError("PERMISSION_DENIED", `the graph may not ${what}`, {
    hint: `its host can allow that with the permission ${permission}`,
  });
}

/** Returns the path to use in place of `given`, which is relative to the working directory. */
export async function permitFile(
  { permissions: { files }, cwd }: Pick<Host, "permissions" | "cwd">,
  access: "read" | "write",
  given: string,
): Promise<string> {
  const path = cwd === undefined ? given : (await import("./io/files/real-path.js")).pathFrom(cwd, given);
  const { read, write } = typeof files === "object" ? files : { read: files, write: files };
  const grants = access === "read" ? [read, write] : [write];
  if (grants.includes(true)) return path;
  const roots = grants.flatMap((grant) => (Array.isArray(grant) ? (grant as string[]) : []));
  if (roots.length > 0) {
    const { realPathWithin } = await import("./io/files/real-path.js");
    const real = await realPathWithin(roots, path);
    if (real !== undefined) return real;
  }
  throw refused(`${access} ${quote(given)}`, `files.${access}`);
}

/** Ask again for each redirect. */
export function permitUrl({ network }: GraphPermissions, url: URL): void {
  if (url.protocol !== "http:" && url.protocol !== "https:") {
    throw new ReflowError("PERMISSION_DENIED", `the graph may not use a ${quote(url.protocol)} address`, {
      hint: "an address must begin with http:// or https://",
    });
  }
  if (network === true || (network && hostAllowed(network, url))) return;
  throw refused(`reach ${quote(url.host)}`, "network");
}

export function permitEnv({ env }: GraphPermissions, name: string): void {
  if (env === true || (env || []).includes(name)) return;
  throw refused(`read the environment variable ${quote(name)}`, "env");
}

export function permitPython({ python }: GraphPermissions): void {
  if (!python) throw refused("run Python", "python");
}
