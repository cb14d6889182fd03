import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";

export const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Whether `npm test` found a system tool. It names the suites that it leaves out for lack of one. */
export function has(tool) {
  const file = fromRoot("build/fixtures/tools.json");
  if (!existsSync(file)) throw new Error("run the tests with `npm test`, which builds their fixtures");
  return JSON.parse(readFileSync(file, "utf8")).includes(tool);
}

/** A new folder, with a space in its path, holding `files`. It is removed after the test file. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(process.env.REFLOW_TEST_SCRATCH, "a folder "));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function exec(program, args, { env, ...options } = {}) {
  return spawnSync(program, args, {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    env: { ...process.env, ...env },
    ...options,
  });
}

/** Runs a program that must succeed, and returns its output. */
export function mustRun(program, args, options) {
  const result = exec(program, args, options);
  expect(result.status, `${result.error ?? ""}${result.stdout}${result.stderr}`).toBe(0);
  return result.stdout;
}

export const reflow = (args, options) =>
  exec(process.execPath, [fromRoot("bin/reflow.js"), ...args], options);
export const reflowPack = (args, options) =>
  exec(process.execPath, [fromRoot("bin/reflow-pack.js"), ...args], options);

export const failure = (code, text = "") =>
  expect.objectContaining({ code, message: expect.stringContaining(text) });
