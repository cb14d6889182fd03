import { execFile, spawnSync } from "node:child_process";
import { copyFileSync } from "node:fs";
import { promisify } from "node:util";
import { fromRoot } from "./paths.js";

/** The first Go that can export functions from a WASM module. */
const OLDEST_GO_MINOR = 24;

const compile = promisify(execFile);

export function hasGo(): boolean {
  const { stdout } = spawnSync("go", ["version"], { encoding: "utf8" });
  return Number(/go1\.(\d+)/.exec(stdout ?? "")?.[1]) >= OLDEST_GO_MINOR;
}

/** Builds `test/fixtures/go-plugin`. Returns false if there is no Go that can. */
export async function buildGoPlugin(): Promise<boolean> {
  if (!hasGo()) return false;
  await compile(
    "go",
    ["build", "-buildvcs=false", "-buildmode=c-shared", "-o", fromRoot("build/fixtures/go-plugin.wasm")],
    {
      cwd: fromRoot("test/fixtures/go-plugin"),
      env: { ...process.env, GOOS: "wasip1", GOARCH: "wasm" },
    },
  );
  return true;
}

/** Builds `test/fixtures/rust-plugin`. It needs Rust's WASM target. */
export async function buildRustPlugin(): Promise<void> {
  const target = "wasm32-unknown-unknown";
  const args = [
    "build",
    "--quiet",
    "--release",
    "--package",
    "rust-plugin",
    "--target",
    target,
    "--target-dir",
    "target",
  ];
  await compile(process.env.CARGO ?? "cargo", args, { cwd: fromRoot("") });
  copyFileSync(
    fromRoot(`target/${target}/release/rust_plugin.wasm`),
    fromRoot("build/fixtures/rust-plugin.wasm"),
  );
}
