import { isAbsolute, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { ReflowError } from "#graph";

export function isWebAddress(location: string): boolean {
  return /^https?:\/\//i.test(location);
}

/** A path or address as the lock file in `folder` keeps it. */
export function toLockedLocation(location: string, folder: string): string {
  if (!isWebAddress(location)) {
    const path = relative(folder, /^file:/i.test(location) ? fileURLToPath(location) : resolve(location));
    return isAbsolute(path) ? path : path.replaceAll("\\", "/") || ".";
  }
  if (!URL.canParse(location))
    throw new ReflowError("USAGE", "that is not a valid address", { hint: "check it for typing mistakes" });
  const { username, password, href } = new URL(location);
  if (!username && !password) return href;
  throw new ReflowError(
    "USAGE",
    "the address has credentials in it, which would be written into the lock file",
    {
      hint: "download the bundle and add its path, or publish it to a registry",
    },
  );
}

export function fromLockedLocation(location: string, folder: string): string {
  return isWebAddress(location) ? location : resolve(folder, location);
}
