import { readlink, realpath } from "node:fs/promises";
import { basename, dirname, join, resolve, sep } from "node:path";

const MOST_LINKS = 40;

/** Where a path leads once every link is followed, also if the file is not there yet. */
export async function realPath(path: string): Promise<string> {
  const missing: string[] = [];
  for (let known = resolve(path), links = 0; links <= MOST_LINKS; ) {
    try {
      return join(await realpath(known), ...missing);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ENOENT" || dirname(known) === known) throw error;
    }
    // Writing to a link whose target is missing makes that target.
    const target = await readlink(known).catch(() => undefined);
    if (target === undefined) missing.unshift(basename(known));
    else links++;
    known = target === undefined ? dirname(known) : resolve(await realpath(dirname(known)), target);
  }
  // The system sees no loop in a link to "missing/../itself".
  throw new Error("its links form a loop");
}

/** The real path, if that is one of the roots or below one. */
export async function realPathWithin(roots: readonly string[], path: string): Promise<string | undefined> {
  const [real, ...folders] = await Promise.all(
    [path, ...roots].map((each) => realPath(each).catch(() => undefined)),
  );
  const holds = (folder: string | undefined): boolean =>
    folder !== undefined &&
    (real === folder || !!real?.startsWith(folder.endsWith(sep) ? folder : folder + sep));
  return folders.some(holds) ? real : undefined;
}

export const pathFrom = (folder: string, path: string): string => resolve(folder, path);
