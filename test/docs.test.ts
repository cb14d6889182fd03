import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { transformSync } from "esbuild";
import { describe, expect, it } from "vitest";
import { referencePage } from "../tools/dist/reference.js";
import { fromRoot, mustRun } from "./support/tools.js";

const filesIn = (folder, ending) =>
  readdirSync(fromRoot(folder), { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));
const read = (path) => readFileSync(fromRoot(path), "utf8");
const PAGES = ["README.md", ...filesIn("docs", ".md")];

const blocks = (language) =>
  PAGES.flatMap((page) =>
    [...read(page).matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms"))].map(
      ([, code], index) => ({ name: `${page} ${index + 1}`, code }),
    ),
  );

describe("the docs", () => {
  it.each(blocks("ts"))("example $name prints what it says", ({ code }) => {
    const input = transformSync(code, { loader: "ts" }).code;
    const promised = [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => `${line}\n`).join("");
    expect(mustRun(process.execPath, ["--input-type=module"], { input, cwd: fromRoot("") })).toBe(promised);
  });

  it.skipIf(process.platform === "win32").each(blocks("console"))(
    "command $name prints what it says",
    ({ code }) => {
      const [command, ...output] = code.split("\n");
      const aliases = ["reflow", "reflow-pack"].map(
        (name) => `${name}() { "${process.execPath}" bin/${name}.js "$@"; }\n`,
      );
      expect(
        execFileSync("bash", ["-c", aliases.join("") + command.slice(2)], {
          cwd: fromRoot(""),
          encoding: "utf8",
        }),
      ).toBe(output.join("\n"));
    },
  );

  it("has examples that pass the type checker, as do the expectations in test/fixtures/types.ts", () => {
    const folder = fromRoot("build/docs");
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    for (const [index, code] of [
      read("test/fixtures/types.ts"),
      ...blocks("ts").map((block) => block.code),
    ].entries()) {
      writeFileSync(join(folder, `example${index}.ts`), code);
    }
    const compilerOptions = {
      strict: true,
      noEmit: true,
      module: "nodenext",
      target: "es2023",
      types: ["node"],
      skipLibCheck: true,
    };
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
    expect(mustRun(process.execPath, [fromRoot("node_modules/typescript/bin/tsc"), "-p", folder])).toBe("");
  });

  it("has the reference page that the descriptors give; `npm run docs` writes it", () => {
    expect(read("docs/components.md")).toBe(referencePage());
  });

  it("lists exactly the error codes that the source has", () => {
    const sources = readdirSync(fromRoot("packages")).flatMap((name) =>
      filesIn(`packages/${name}/src`, ".ts"),
    );
    const codes = (text, pattern) => [...new Set([...text.matchAll(pattern)].map(([, code]) => code))].sort();
    const raised = codes(
      sources.map(read).join(""),
      /(?:ReflowError\(\s*|missing\(|errorAt\(.*, |"read" \? |(?<=UNREADABLE") : )"([A-Z_]{4,})"/g,
    );
    expect(codes(read("docs/errors.md"), /`([A-Z_]{4,})`/g)).toEqual(raised);
  });

  it.each(PAGES)("has no dead link in %s", (page) => {
    const slug = (heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-");
    const dead = [...read(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].filter(([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      if (!existsSync(fromRoot(target))) return true;
      return (
        anchor !== "" &&
        ![...read(target).matchAll(/^#+ (.*)/gm)].some(([, heading]) => slug(heading) === anchor)
      );
    });
    expect(dead.map(([link]) => link)).toEqual([]);
  });
});
