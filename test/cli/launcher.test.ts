import { spawnSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { fromRoot, mustRun, scratch } from "../support/tools.js";

function program() {
  const functions = Array.from({ length: 200 }, (_, n) => `(function f${n}() { return ${n}; })()`);
  const cwd = scratch({ "a.bundle.cjs": `(function () { console.log(${functions.join(" + ")}); })` });
  copyFileSync(fromRoot("tools/launcher.cjs"), join(cwd, "a.cjs"));
  const run = (...flags) =>
    expect(mustRun(process.execPath, [...flags, "a.cjs"], { cwd }).trim()).toBe("19900");
  run();
  const cache = join(
    cwd,
    readdirSync(cwd).find((name) => name.endsWith(".cache")),
  );
  const rewrites = (...flags) => {
    const before = statSync(cache).ino;
    run(...flags);
    return statSync(cache).ino !== before;
  };
  return { cache, rewrites };
}

describe("a program's compiled code", () => {
  it.each([
    ["a flipped bit", (bytes) => bytes.with(bytes.length >> 1, bytes[bytes.length >> 1] ^ 4)],
    ["a block of zeros", (bytes) => bytes.fill(0, 4096, 8192)],
    ["no end", (bytes) => bytes.subarray(0, -100)],
    ["nothing in it", () => ""],
  ])("is replaced, not run, if it has %s", (_damage, damage) => {
    const { cache, rewrites } = program();
    writeFileSync(cache, damage(readFileSync(cache)));
    expect([rewrites(), rewrites()]).toEqual([true, false]);
  });

  it("is replaced when the engine's flags change", () => {
    const { rewrites } = program();
    const flag = "--max-old-space-size=999";
    expect([rewrites(), rewrites(flag), rewrites(flag)]).toEqual([false, true, false]);
  });

  it("is kept for each command apart, and not from its help or a failure", () => {
    const cwd = scratch({
      "a.bundle.cjs": `(function () { if (process.argv[2] === "typo") process.exit(2); })`,
    });
    copyFileSync(fromRoot("tools/launcher.cjs"), join(cwd, "a.cjs"));
    for (const line of ["layout --help", "typo", "run a", "run b", "run a --pack p", "../odd"])
      spawnSync(process.execPath, ["a.cjs", ...line.split(" ")], { cwd });
    const caches = readdirSync(cwd).filter((name) => name.endsWith(".cache"));
    const uses = caches.map((name) => name.replace(/^a\.bundle\.cjs\.|\d.*/g, ""));
    expect(uses.sort()).toEqual(["", "run-pack.", "run."]);
  });
});
