import { everyToolRequired, run, runScript, succeeds } from "../processes.js";

/** `--fix` formats and applies the safe fixes. */
export default function lint(args: readonly string[]): void {
  const fix = args.includes("--fix");
  runScript("node_modules/@biomejs/biome/bin/biome", [
    "check",
    "--error-on-warnings",
    ...(fix ? ["--write"] : []),
  ]);
  if (!everyToolRequired && !succeeds("cargo", ["clippy", "--version"])) {
    console.error("left out: clippy and rustfmt, for lack of Rust");
    return;
  }
  run("cargo", ["fmt", "--all", ...(fix ? [] : ["--check"])]);
  run("rustfmt", [
    "--edition",
    "2024",
    "packages/sdk/scaffolds/rust/src/lib.rs",
    ...(fix ? [] : ["--check"]),
  ]);
  run("cargo", ["clippy", "--quiet", "--workspace", "--all-features", "--", "-D", "warnings"]);
}
