// What the steps that bundle code have in common.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";

/**
 * When the newest of the paths was changed, or 0 if none exists.
 * @param {string} root
 * @param {string[]} paths
 */
export function changedAt(root, paths) {
  return Math.max(
    0,
    ...paths.map((path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0),
  );
}

/**
 * The licences of the libraries that these files belong to.
 * @param {string} root
 * @param {string[]} inputs
 */
export function licencesOf(root, inputs) {
  const folders = new Set(
    inputs
      .flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [])
      .map((folder) => resolve(root, folder)),
  );
  return [...folders]
    .sort()
    .map((folder) => {
      const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
      const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
      return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), "utf8") : ""}`;
    })
    .join("\n\n");
}
