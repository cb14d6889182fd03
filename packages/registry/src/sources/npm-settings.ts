import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, dirname, join } from "node:path";
import { ReflowError } from "#graph";
import { describeThrown } from "#graph/internal";

const require = createRequire(import.meta.url);

export type NpmSettings = Record<string, unknown>;

/** npm's own script. On Windows `npm` is a batch file, which cannot be started without a shell. */
export function findNpmScript(): string | undefined {
  const folders = [...(process.env.PATH ?? "").split(delimiter), dirname(process.execPath)];
  const candidates = folders.flatMap((folder) => [
    join(folder, "npm"),
    join(folder, "node_modules/npm/bin/npm-cli.js"),
  ]);
  return candidates
    .filter(existsSync)
    .map((path) => realpathSync(path))
    .find((path) => path.endsWith("npm-cli.js"));
}

/** The settings that npm would use in `folder`: registries, scopes, credentials, proxies and certificates. */
export async function loadNpmSettings(folder: string, registry: string | undefined): Promise<NpmSettings> {
  const Config = require("@npmcli/config");
  const { definitions, shorthands, flatten } = require("@npmcli/config/lib/definitions");
  const script = findNpmScript();
  const argv = [process.execPath, "npm", ...(registry === undefined ? [] : [`--registry=${registry}`])];
  const npmPath = script ? dirname(dirname(script)) : dirname(process.execPath);
  // Loading writes settings into the environment that it is given.
  const config = new Config({
    definitions,
    shorthands,
    flatten,
    argv,
    npmPath,
    cwd: folder,
    env: { ...process.env },
  });
  try {
    await config.load();
    return config.flat;
  } catch (cause) {
    throw new ReflowError("REGISTRY_FAILED", `cannot read npm's settings: ${describeThrown(cause)}`, {
      hint: "check your .npmrc",
      cause,
    });
  }
}
