import { readdir } from "node:fs/promises";
import { basename, join } from "node:path";
import { fileError } from "#bundle/internal";

// What counts as a file of a folder, for listing and for watching. It needs Node.

/** Hidden files, which include unfinished saves, and the lock and backup files of editors. */
export const SCRATCH_FILE = /(^|[\\/])(\.|~\$)|~$/;

export const nameOf = (path: string): string => basename(path);

export function hasExtension(path: string, extensions: readonly string[] | undefined): boolean {
  return extensions?.some((ending) => path.toLowerCase().endsWith(ending.toLowerCase())) ?? true;
}

/**
 * The paths begin with `name`, which is the folder as the user wrote it. All are read before any is used, so a
 * graph never meets the files that it writes. A link is left out, since it may lead out of what is permitted.
 */
export async function filesIn(folder: string, name: string, recursive: boolean): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error: unknown) => {
    throw fileError("read", name, error);
  });
  const found: string[][] = [];
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (SCRATCH_FILE.test(entry.name)) continue;
    const path = join(name, entry.name);
    if (entry.isFile()) found.push([path]);
    else if (recursive && entry.isDirectory())
      found.push(await filesIn(join(folder, entry.name), path, true));
  }
  return found.flat();
}
