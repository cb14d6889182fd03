import { readdirSync } from "node:fs";
import { hasGo } from "../extism-plugins.js";
import { fromRoot } from "../paths.js";
import { everyToolRequired, run, runScript, succeeds } from "../processes.js";

const ACTIONLINT = "github.com/rhysd/actionlint/cmd/actionlint@v1.7.12";
const CARGO_WORKSPACES = ["Cargo.toml", "packs/media/Cargo.toml"];
const WORKFLOW_FOLDERS = [".github/workflows", "packages/sdk/scaffolds/common/.github/workflows"];

function lintRust(fix: boolean): void {
  const check = fix ? [] : ["--check"];
  run("rustfmt", ["--edition", "2024", "packages/sdk/scaffolds/rust/src/lib.rs", ...check]);
  for (const workspace of CARGO_WORKSPACES) {
    const manifest = ["--manifest-path", workspace];
    run("cargo", ["fmt", ...manifest, "--all", ...check]);
    run("cargo", ["clippy", ...manifest, "--quiet", "--workspace", "--all-features", "--", "-D", "warnings"]);
  }
}

/** actionlint also runs shellcheck on the scripts in them, where that is installed. */
function lintWorkflows(): void {
  const files = WORKFLOW_FOLDERS.flatMap((folder) =>
    readdirSync(fromRoot(folder)).map((name) => `${folder}/${name}`),
  );
  run("go", ["run", ACTIONLINT, ...files]);
}

/** `--fix` formats and applies the safe fixes. */
export default function lint(args: readonly string[]): void {
  const fix = args.includes("--fix");
  runScript("node_modules/@biomejs/biome/bin/biome", [
    "check",
    "--error-on-warnings",
    ...(fix ? ["--write"] : []),
  ]);
  if (everyToolRequired || succeeds("cargo", ["clippy", "--version"])) lintRust(fix);
  else console.error("left out: clippy and rustfmt, for lack of Rust");
  if (everyToolRequired || hasGo()) lintWorkflows();
  else console.error("left out: actionlint, for lack of Go");
}
