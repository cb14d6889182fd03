import { existsSync, mkdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { exec, fromRoot, mustRun, scratch } from "./tools.js";

/** `npm test` leaves its own settings in the environment, which would point npm back at this checkout. */
const OUTSIDE = Object.fromEntries(
  Object.keys(process.env)
    .filter((name) => /^npm_(package|lifecycle|config_local_prefix)/.test(name))
    .map((name) => [name, undefined]),
);

export const npm = (args, cwd, env = {}) =>
  mustRun("npm", [...args, "--prefer-offline", "--no-audit", "--no-fund", "--loglevel=error"], {
    cwd,
    env: { ...OUTSIDE, NODE_EXTRA_CA_CERTS: process.env.REFLOW_TEST_CA_CERTS, ...env },
    shell: process.platform === "win32",
  });

export function packTarball() {
  const folder = scratch();
  return join(
    folder,
    npm(["pack", "--ignore-scripts", "--pack-destination", folder], fromRoot("")).trim().split("\n").at(-1),
  );
}

/** An empty project outside the checkout, with reflow-ts installed from `source` and its commands on the PATH. */
export function installedProject(source, systemPath = process.env.PATH) {
  const folder = scratch({ "package.json": '{ "private": true, "type": "module" }' });
  npm(["install", source], folder, { PATH: systemPath });
  const PATH = join(folder, "node_modules", ".bin") + delimiter + systemPath;
  return {
    folder,
    run: (command, args, cwd = folder) => mustRun(command, args, { cwd, env: { PATH } }),
    attempt: (command, args, cwd, env) => exec(command, args, { cwd, env: { PATH, ...env } }),
  };
}

/** A file of an npm package that only the slow suites need, and so is installed when one first asks for it. */
export function npmTool(spec, file) {
  const prefix = fromRoot(`build/tools/${spec.replace("/", "-")}`);
  const path = join(prefix, "node_modules", spec.slice(0, spec.lastIndexOf("@")), file);
  if (existsSync(path)) return path;
  mkdirSync(prefix, { recursive: true });
  // Without --force, npm will not install a package that is for another processor.
  npm(["install", "--prefix", prefix, "--no-save", "--force", spec], prefix);
  return path;
}
