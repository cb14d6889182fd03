import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { hostTriple } from "#bundle";
import { compareVersions, platformOf } from "#bundle/internal";
import { ReflowError } from "#graph";
import { isWasm } from "../triple-names.js";
import {
  type CompileJob,
  type CompilerReader,
  compileFailed,
  findTool,
  readTargets,
  sourcePath,
  toolchainMissing,
} from "./compiler.js";
import { runTool } from "./run-tool.js";

const INSTALL_RUST =
  process.platform === "win32" ? "winget install Rustlang.Rustup" : "curl -sSf https://sh.rustup.rs | sh";

const OLDEST_RUST = "1.88";

const cargo = (): string => process.env.CARGO ?? "cargo";

/** Asks first, because Cargo would fail once for each crate, pages later. */
async function checkToolchain(triple: string, folder: string): Promise<void> {
  const version = /^cargo (\d+\.\d+)/.exec((await runTool(cargo(), ["--version"], folder)).stdout)?.[1];
  if (!version) throw toolchainMissing("Rust", INSTALL_RUST);
  if (compareVersions(version, OLDEST_RUST) < 0)
    throw toolchainMissing(`Rust ${OLDEST_RUST} or later`, "rustup update");
  // A wrapper named by CARGO may bring targets that the plain compiler lacks.
  if (process.env.CARGO) return;
  const { ok, stdout } = await runTool(
    process.env.RUSTC ?? "rustc",
    ["--print", "target-libdir", "--target", triple],
    folder,
  );
  if (ok && !existsSync(stdout.trim()))
    throw toolchainMissing(`Rust's ${triple} target`, `rustup target add ${triple}`);
}

function noLibrary(manifest: string): ReflowError {
  return new ReflowError("COMPILE_FAILED", `${manifest} builds no shared library`, {
    hint: 'add crate-type = ["cdylib"] under [lib]',
  });
}

async function compileAddon(
  manifest: string,
  folder: string,
  { triple, scratch, log }: CompileJob,
): Promise<string> {
  const napi = join(dirname(findTool("@napi-rs/cli", folder)), "dist", "cli.js");
  const packageJson = join(scratch, "package.json");
  await writeFile(
    packageJson,
    JSON.stringify({ name: "pack", version: "0.0.0", napi: { binaryName: "pack" } }),
  );
  const options = {
    target: triple,
    "manifest-path": manifest,
    "package-json-path": packageJson,
    "output-dir": scratch,
  };
  const args = Object.entries(options).flatMap(([name, value]) => [`--${name}`, value]);
  // The warning is about TypeScript declarations for the addon, which a pack has no use for.
  const quiet = (text: string): void => log(text.replace(/^.*`napi-derive` crate is not used.*\n/m, ""));
  const { ok, stderr } = await runTool(
    process.execPath,
    [napi, "build", "--release", ...args],
    dirname(manifest),
    quiet,
  );
  const linker = /linker `(.+?)` not found/.exec(stderr)?.[1];
  if (linker) {
    const debianPackage =
      triple === hostTriple() ? "gcc" : `gcc-${linker.replace(/-gcc$/, "").replace("_", "-")}`;
    throw toolchainMissing(`the linker ${linker}`, `apt install ${debianPackage} (on Debian or Ubuntu)`);
  }
  if (!ok) throw compileFailed("Rust", triple);
  if (!existsSync(join(scratch, "pack.node"))) throw noLibrary(manifest);
  return join(scratch, "pack.node");
}

async function compileWasm(manifest: string, { triple, log }: CompileJob): Promise<string> {
  const args = ["build", "--release", "--lib", "--target", triple, "--manifest-path", manifest];
  const { ok, stdout } = await runTool(
    cargo(),
    [...args, "--message-format=json-render-diagnostics"],
    dirname(manifest),
    log,
  );
  if (!ok) throw compileFailed("Rust", triple);
  const messages = stdout.split("\n").filter((line) => line.startsWith("{"));
  const files = messages.flatMap((line) => (JSON.parse(line) as { filenames?: string[] }).filenames ?? []);
  const module = files.findLast((file) => file.endsWith(".wasm"));
  if (!module) throw noLibrary(manifest);
  return module;
}

export const readRust: CompilerReader = (table, folder) => {
  table.allow(["manifest", "targets"]);
  const manifest = sourcePath(table, "manifest", "Cargo.toml", folder);
  return {
    language: "Rust",
    targets: readTargets(table),
    canBuild: (triple) => platformOf(triple) !== undefined,
    async compile(job) {
      await checkToolchain(job.triple, dirname(manifest));
      return isWasm(job.triple) ? compileWasm(manifest, job) : compileAddon(manifest, folder, job);
    },
  };
};
