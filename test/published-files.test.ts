import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { fromRoot, mustRun } from "./support/tools.js";

const folders = [".", ...readdirSync(fromRoot("packages")).map((name) => `packages/${name}`)];

it("publishes none of the code caches that a bundle leaves beside itself when it runs", () => {
  const hasBundle = (folder) =>
    existsSync(fromRoot(`${folder}/dist`)) &&
    readdirSync(fromRoot(`${folder}/dist`), { recursive: true }).some((path) => path.endsWith(".bundle.cjs"));
  const bundled = folders.filter(hasBundle);
  expect(bundled).toContain("packages/server");
  for (const folder of bundled) {
    const { files } = JSON.parse(readFileSync(fromRoot(`${folder}/package.json`), "utf8"));
    expect(files, folder).toContainEqual(expect.stringMatching(/^!(dist\/)?\*\*\/\*\.cache$/));
  }
});

it("has public types that compile with no types from outside, such as Node's", () => {
  const { exports } = JSON.parse(readFileSync(fromRoot("package.json"), "utf8"));
  const entries = Object.values(exports).flatMap(({ types }) => types ?? []);
  const options = ["--ignoreConfig", "--noEmit", "--strict", "--module", "nodenext", "--target", "es2023"];
  const tsc = fromRoot("node_modules/typescript/bin/tsc");
  const files = mustRun(process.execPath, [tsc, ...entries, ...options, "--listFiles"], {
    cwd: fromRoot(""),
  });
  expect(files).toContain("distributed-network.d.ts");
  expect(files).not.toContain("@types/");
});
