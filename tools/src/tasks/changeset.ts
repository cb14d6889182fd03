import { readFileSync, writeFileSync } from "node:fs";
import { delimiter } from "node:path";
import { fromRoot } from "../paths.js";
import { run, runScript, succeeds } from "../processes.js";

interface PackageJson {
  name: string;
  version: string;
  packageManager: string;
  devDependencies: Record<string, string>;
}

const readPackage = (folder: string): PackageJson =>
  JSON.parse(readFileSync(fromRoot(`${folder}/package.json`), "utf8"));

/** Changesets leaves the workspace's root alone, but `reflow-ts` holds the packages and so shares their version. */
function versionRoot(): void {
  const root = readPackage(".");
  root.version = readPackage("packages/core").version;
  for (const name of Object.keys(root.devDependencies)) {
    if (name.startsWith("@reflow-ts/")) root.devDependencies[name] = `^${root.version}`;
  }
  writeFileSync(fromRoot("package.json"), `${JSON.stringify(root, null, 2)}\n`);
  runScript("tools/run.js", ["pnpm", "install", "--no-frozen-lockfile"]);
  runScript("node_modules/@biomejs/biome/bin/biome", ["format", "--write"]);
}

function publishRoot(): void {
  const { name, version } = readPackage(".");
  if (!succeeds("npm", ["view", `${name}@${version}`, "version"])) run("npm", ["publish"]);
}

export default function changeset(args: readonly string[]): void {
  const pnpmFolder = fromRoot(`build/${readPackage(".").packageManager}/node_modules/.bin`);
  process.env.PATH = pnpmFolder + delimiter + process.env.PATH;
  runScript("node_modules/@changesets/cli/bin.js", args);
  if (args[0] === "version") versionRoot();
  if (args[0] === "publish") publishRoot();
}
