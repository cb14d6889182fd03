import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { testActor } from "reflow-ts/testing";
import { beforeAll, describe, expect, it } from "vitest";
import { installedProject, npm, packTarball } from "../support/installed.js";
import { HOST, loadAlone, WASM } from "../support/packs.js";
import { fromRoot, has, mustRun, scratch } from "../support/tools.js";

const LANGUAGES = [
  {
    lang: "rust",
    present: has("rust-native") && has("rust-wasm"),
    targets: [WASM, HOST],
    source: "src/lib.rs",
    fence: "rust",
  },
  {
    lang: "assemblyscript",
    present: true,
    targets: [WASM],
    source: "assembly/index.ts",
    fence: "typescript",
  },
  { lang: "typescript", present: true, targets: ["js"], source: "src/index.ts", fence: "typescript" },
  {
    lang: "c",
    present: has("c-native") && has("c-wasm"),
    targets: [WASM, HOST],
    source: "src/pack.c",
    fence: "c",
  },
];

// With the fixtures' folder and profile, Cargo need not build the standard library and the crates again.
Object.assign(process.env, {
  CARGO_TARGET_DIR: fromRoot("target"),
  CARGO_PROFILE_RELEASE_CODEGEN_UNITS: "1",
});

let project;
beforeAll(() => {
  project = installedProject(packTarball());
});

for (const { lang, present, targets, source, fence } of LANGUAGES) {
  describe.skipIf(!present)(`an author with reflow-ts from a tarball, in ${lang}`, () => {
    let folder;
    const bundle = join("target", "my-pack-0.1.0.rflpack");

    it("goes from new to a running graph", () => {
      folder = join(scratch(), "my pack");
      project.run("reflow-pack", ["new", folder, "--lang", lang]);
      if (existsSync(join(folder, "package.json"))) npm(["install"], folder);
      // A clone of the author's repository would not have this.
      rmSync(join(folder, ".reflow"), { recursive: true, force: true });
      expect(project.run("reflow-pack", ["build"], folder).trim()).toBe(bundle);
      expect(project.run("reflow-pack", ["test"], folder)).toContain(
        `2 of 2 cases passed on ${targets.toSorted().join(", ")}\n`,
      );
      for (const target of targets) {
        const args = ["run", "graph.json", "--pack", bundle, "--target", target, "--input", "name=you"];
        expect(project.run("reflow", args, folder)).toBe('{"port":"out","data":"Hello, you!"}\n');
      }
    });

    it.runIf(lang === "typescript")("has types in the editor", () => {
      expect(mustRun(process.execPath, [fromRoot("node_modules/typescript/bin/tsc"), "-p", folder])).toBe("");
    });

    it.runIf(lang === "rust")("is told the command that installs a missing target", () => {
      const { status, stderr } = project.attempt(
        "reflow-pack",
        ["build", "--target", "s390x-unknown-linux-gnu"],
        folder,
        { CARGO: undefined },
      );
      expect([status, stderr]).toEqual([
        1,
        expect.stringContaining("rustup target add s390x-unknown-linux-gnu"),
      ]);
    });

    it("builds the echo actor of the guide", async () => {
      const guide = readFileSync(fromRoot(`docs/authoring/${lang}.md`), "utf8");
      writeFileSync(join(folder, source), new RegExp(`^\`\`\`${fence}\\n(.*?)^\`\`\``, "ms").exec(guide)[1]);
      project.run("reflow-pack", ["build"], folder);
      for (const target of targets) {
        const { pack, registry } = await loadAlone(join(folder, bundle), { target });
        const { outputs } = await testActor(pack.templates[0], { registry, inputs: { in: [1, { a: "b" }] } });
        expect(outputs).toEqual({ out: [1, { a: "b" }] });
      }
    });
  });
}

it("installs no build tools with reflow-ts itself", () => {
  expect(
    readdirSync(join(project.folder, "node_modules")).filter((name) =>
      /assemblyscript|napi-rs|esbuild|pnpm/.test(name),
    ),
  ).toEqual([]);
});
