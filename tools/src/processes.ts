import { spawnSync } from "node:child_process";
import { fromRoot } from "./paths.js";

/** Runs a program in the checkout's root, and ends this process if it fails. */
export function run(program: string, args: readonly string[]): void {
  const { status, error } = spawnSync(program, args, { cwd: fromRoot(""), stdio: "inherit" });
  if (error) console.error(`error: cannot run ${program}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs a script of the checkout, or of one of its dependencies. */
export function runScript(path: string, args: readonly string[]): void {
  run(process.execPath, [fromRoot(path), ...args]);
}

export function succeeds(program: string, args: readonly string[]): boolean {
  return spawnSync(program, args, { stdio: "ignore" }).status === 0;
}

/** CI sets this, so that nothing is left out there for lack of a tool. */
export const everyToolRequired = process.env.REFLOW_REQUIRE_TOOLS === "1";
