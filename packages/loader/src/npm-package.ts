import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { isPackName } from "#bundle/internal";
import { ReflowError } from "#graph";

/** The bundle in the npm package `name`, if that is installed where a script in one of `folders` would find it. */
export function installedPackFile(name: string, folders: readonly string[]): string | undefined {
  if (!isPackName(name)) return undefined;
  for (const folder of folders) {
    let path: string;
    try {
      path = createRequire(join(folder, "index.js")).resolve(`${name}/package.json`);
    } catch {
      continue;
    }
    const file: unknown = JSON.parse(readFileSync(path, "utf8")).reflowPack?.file;
    if (typeof file === "string") return join(dirname(path), basename(file));
    throw new ReflowError("PACK_NOT_FOUND", `the npm package ${name} is not a pack`, {
      hint: "packs are published with `reflow-pack publish`",
    });
  }
  return undefined;
}
