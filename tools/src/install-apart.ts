import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "./processes.js";

/** For large packages that only one task needs. The folder's `load.mjs` imports them. */
export function installApart(folder: string, packages: readonly string[]): void {
  const stamp = join(folder, packages.join(" ").replaceAll("/", "+"));
  if (existsSync(stamp)) return;
  mkdirSync(folder, { recursive: true });
  const quietly = ["--no-save", "--no-package-lock", "--no-audit", "--ignore-scripts", "--silent"];
  run("npm", ["install", "--prefix", folder, ...quietly, ...packages]);
  writeFileSync(join(folder, "load.mjs"), "export const load = (name) => import(name);\n");
  writeFileSync(stamp, "");
}
