import { mkdir, readdir, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { ReflowError } from "#graph";
import type { Bundle } from "./bundle.js";
import { fileError, temporaryPath } from "./files.js";

async function namesIn(folder: string): Promise<string[] | undefined> {
  try {
    return await readdir(folder);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw fileError("write", folder, error);
  }
}

/** Writes the bundle's files into `folder`, all of them or none. It replaces nothing. Returns their paths. */
export async function unpackBundle(bundle: Bundle, folder: string): Promise<string[]> {
  const paths = bundle.paths();
  const topLevel = [...new Set(paths.map((path) => path.split("/")[0] as string))];
  const existing = await namesIn(folder);
  const taken = existing?.find((name) =>
    topLevel.some((other) => other.toLowerCase() === name.toLowerCase()),
  );
  if (taken !== undefined) {
    throw new ReflowError("FILE_EXISTS", `${join(folder, taken)} already exists`, {
      hint: "unpack into a new folder, or remove that first",
    });
  }

  const staging = temporaryPath(existing ? join(folder, "unpack") : resolve(folder));
  try {
    for (const path of paths) {
      await mkdir(dirname(join(staging, path)), { recursive: true });
      await writeFile(join(staging, path), bundle.read(path), { flag: "wx" });
    }
    if (!existing) await rename(staging, folder);
    else for (const name of topLevel) await rename(join(staging, name), join(folder, name));
    return paths;
  } catch (error) {
    throw fileError("write", folder, error);
  } finally {
    await rm(staging, { recursive: true, force: true }).catch(() => {});
  }
}
