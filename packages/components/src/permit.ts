import { type GraphPermissions, ReflowError } from "#core";
import { hostAllowed } from "#core/internal";
import { quote } from "#graph/internal";

// Every standard component asks here before it reaches outside its graph.

function refused(what: string, permission: string): ReflowError {
  return new ReflowError("PERMISSION_DENIED", `the graph may not ${what}`, {
    hint: `its host can allow that with the permission ${permission}`,
  });
}

const MOST_LINKS = 40;

/** Where a path leads once every link is followed, also if the file is not there yet. */
export async function realPath(path: string): Promise<string> {
  const [{ realpath, readlink }, { basename, dirname, join, resolve }] = await Promise.all([
    import("node:fs/promises"),
    import("node:path"),
  ]);
  const missing: string[] = [];
  for (let known = resolve(path), links = 0; ; ) {
    try {
      return join(await realpath(known), ...missing);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ENOENT" || dirname(known) === known) throw error;
    }
    // Writing to a link whose target is missing makes that target.
    const target = await readlink(known).catch(() => undefined);
    if (target === undefined) missing.unshift(basename(known));
    // The system sees no loop in a link to "missing/../itself".
    else if (++links > MOST_LINKS) throw new Error("its links form a loop");
    known = target === undefined ? dirname(known) : resolve(await realpath(dirname(known)), target);
  }
}

/** Returns the path to use in place of `path`, which is relative to the working directory. */
export async function permitFile(
  { files }: GraphPermissions,
  access: "read" | "write",
  path: string,
): Promise<string> {
  const { read, write } = typeof files === "object" ? files : { read: files, write: files };
  const grants = access === "read" ? [read, write] : [write];
  if (grants.includes(true)) return path;
  const roots = grants.flatMap((grant) => (Array.isArray(grant) ? (grant as string[]) : []));
  const { sep } = await import("node:path");
  const real = roots.length > 0 ? await realPath(path).catch(() => undefined) : undefined;
  for (const root of roots) {
    const folder = await realPath(root).catch(() => undefined);
    if (real === undefined || folder === undefined) continue;
    if (real === folder || real.startsWith(folder.endsWith(sep) ? folder : folder + sep)) return real;
  }
  throw refused(`${access} ${quote(path)}`, `files.${access}`);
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
