// Every root script starts here. It needs only Node and npm: it installs the pinned pnpm and the
// dependencies, compiles the TypeScript, and then hands over to tools/src/tasks.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeSiblingTypes } from "./sibling-types.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const [task = "setup", ...taskArguments] = process.argv.slice(2);

/**
 * Runs a step with its output on the error stream, and ends this process if it fails.
 * @param {string} program
 * @param {string[]} args
 */
function step(program, args) {
  const { status, error } = spawnSync(program, args, { cwd: root, stdio: ["ignore", 2, 2] });
  if (error) console.error(`error: cannot run ${program}: ${error.message}`);
  if (status !== 0) process.exit(1);
}

/** @param {string[]} args */
function npm(args) {
  // On Windows `npm` is a batch file, which cannot be started without a shell.
  const script = process.env.npm_execpath;
  if (script?.endsWith("npm-cli.js")) step(process.execPath, [script, ...args]);
  else step("npm", args);
}

function checkNode() {
  const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
  if (major > 20 || (major === 20 && minor >= 19)) return;
  console.error(`error: reflow-ts needs Node 20.19 or later, and this is ${process.versions.node}`);
  process.exit(1);
}

function install() {
  /** @type {{ packageManager: string }} */
  const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const home = join(root, "build", packageManager);
  const pnpm = join(home, "node_modules/pnpm/bin/pnpm.cjs");
  const stampFile = join(root, "node_modules/.reflow-installed");
  const lockDigest = () =>
    createHash("sha256")
      .update(readFileSync(join(root, "pnpm-lock.yaml")))
      .digest("hex");
  if (task !== "pnpm" && existsSync(stampFile) && readFileSync(stampFile, "utf8") === lockDigest()) return;
  if (!existsSync(pnpm))
    npm(["install", "--prefix", home, "--no-save", "--no-package-lock", "--loglevel=error", packageManager]);
  const plainInstall = [
    "install",
    "--frozen-lockfile",
    "--config.confirmModulesPurge=false",
    "--loglevel=warn",
  ];
  if (task !== "pnpm") console.error("installing the dependencies");
  step(process.execPath, [pnpm, ...(task === "pnpm" ? taskArguments : plainInstall)]);
  if (task !== "pnpm") writeFileSync(stampFile, lockDigest());
}

const tsc = join(root, "node_modules/typescript/bin/tsc");

checkNode();
// `prepare` also runs when npm installs from a git address, and then npm has installed the dependencies.
if (task !== "prepare" || !existsSync(tsc)) install();
writeSiblingTypes(join(root, "packages"));
if (task !== "pnpm") {
  step(process.execPath, [
    tsc,
    "--build",
    ...({ prepare: [], typecheck: ["tools", "--force"] }[task] ?? ["tools"]),
  ]);
  await (await import("./bundle-programs.js")).bundlePrograms(root);
  await (await import("./bundle-executor.js")).bundleExecutor(root);
  await (await import("./bundle-browser.js")).bundleForBrowsers(root);
}
if (!["pnpm", "prepare", "typecheck"].includes(task))
  await (await import(`./dist/tasks/${task}.js`)).default(taskArguments);
