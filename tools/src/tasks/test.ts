import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { hostTriple } from "reflow-ts";
import { installApiDocuments } from "../api-documents.js";
import { buildGoPlugin, buildRustPlugin } from "../extism-plugins.js";
import {
  buildConformancePack,
  buildFaultyPacks,
  buildMediaPack,
  buildMlPack,
  buildTextPack,
  SDKS,
} from "../packs.js";
import { fromRoot } from "../paths.js";
import { everyToolRequired, runScript, succeeds } from "../processes.js";

interface Need {
  /** How tests ask for it: `has(name)` in `test/support/tools.ts`. */
  readonly name: string;
  readonly present: boolean;
  readonly tool: string;
  readonly suites: string;
}

function hasRustTarget(triple: string): boolean {
  if (process.env.CARGO === fromRoot("tools/cross/cargo")) return true;
  const args = ["--print", "target-libdir", "--target", triple];
  const { status, stdout } = spawnSync("rustc", args, { encoding: "utf8" });
  return status === 0 && existsSync(stdout.trim());
}

function canRunAarch64(): boolean {
  const tools = ["qemu-aarch64", "aarch64-linux-gnu-gcc"].every((tool) => succeeds(tool, ["--version"]));
  return tools && hostTriple() === "x86_64-unknown-linux-gnu" && hasRustTarget("aarch64-unknown-linux-gnu");
}

function hasWasmLibcxx(): boolean {
  if (process.env.WASI_SDK_PATH) return true;
  return succeeds("clang++", ["--target=wasm32-wasi", "-E", "-include", "cstdlib", "-x", "c++", "-"]);
}

async function prepare(slow: boolean): Promise<Need[]> {
  rmSync(fromRoot("build/fixtures"), { recursive: true, force: true });
  mkdirSync(fromRoot("build/fixtures"), { recursive: true });
  const built = new Map<string, readonly string[]>();
  const builds = (sdk: string, triple: string): boolean => built.get(sdk)?.includes(triple) ?? false;
  const buildPacks = async (sdks: readonly string[]): Promise<void> => {
    for (const sdk of sdks) built.set(sdk, (await buildConformancePack(sdk))?.targets ?? []);
    await buildFaultyPacks(sdks);
  };
  // Cargo locks its folder, so its builds go one after another. The other compilers work beside them.
  const withCargo = async (): Promise<void> => {
    await buildTextPack();
    await buildPacks(["rust"]);
    if (builds("rust", "wasm32-unknown-unknown")) await buildRustPlugin();
  };
  const [go] = await Promise.all([
    buildGoPlugin(),
    withCargo(),
    buildPacks(SDKS.filter((sdk) => sdk !== "rust")),
  ]);
  const linux = process.platform === "linux";
  const quick: Need[] = [
    { name: "go", present: go, tool: "Go 1.24 or later", suites: "Extism plugins in Go" },
    {
      name: "rust-native",
      present: builds("rust", hostTriple()),
      tool: "Rust",
      suites: "native packs, the native cache and the media pack",
    },
    {
      name: "rust-wasm",
      present: builds("rust", "wasm32-unknown-unknown"),
      tool: "Rust's WASM target",
      suites: "Rust packs as WASM",
    },
    {
      name: "c-native",
      present: builds("c", hostTriple()),
      tool: "a C compiler",
      suites: "C packs as addons",
    },
    {
      name: "c-wasm",
      present: builds("c", "wasm32-unknown-unknown"),
      tool: "clang with wasi-libc",
      suites: "C packs as WASM",
    },
    {
      name: "cpp-native",
      present: succeeds("c++", ["--version"]),
      tool: "a C++ compiler",
      suites: "C++ packs as addons",
    },
    {
      name: "cpp-wasm",
      present: builds("c", "wasm32-unknown-unknown") && hasWasmLibcxx(),
      tool: "libc++ for WASM",
      suites: "C++ packs as WASM",
    },
    {
      name: "clang",
      present: succeeds("clang", ["--version"]) && succeeds("ld.lld", ["--version"]),
      tool: "clang and lld",
      suites: "headers of other systems' binaries",
    },
    {
      name: "gcc",
      present: linux && succeeds("gcc", ["--version"]),
      tool: "gcc on Linux",
      suites: "addons that do not load",
    },
    {
      name: "python",
      present: succeeds("python3", ["-c", "import sys; assert sys.version_info >= (3, 8)"]),
      tool: "Python 3.8 or later",
      suites: "Python scripts",
    },
    {
      name: "redis",
      present: succeeds("redis-server", ["--version"]),
      tool: "redis-server",
      suites: "durable runs on Redis",
    },
    { name: "openssl", present: succeeds("openssl", ["version"]), tool: "openssl", suites: "TLS" },
    {
      name: "musl",
      present: linux && succeeds("musl-gcc", ["--version"]),
      tool: "musl-gcc",
      suites: "musl binaries",
    },
  ];
  if (!slow) return quick;
  installApiDocuments();
  await Promise.all([buildMlPack(), builds("rust", hostTriple()) && buildMediaPack()]);
  return [
    ...quick,
    {
      name: "chromium",
      present: succeeds("chromium", ["--version"]),
      tool: "Chromium",
      suites: "the browser",
    },
    {
      name: "aarch64",
      present: canRunAarch64(),
      tool: "qemu-user and Rust for aarch64",
      suites: "a second architecture",
    },
  ];
}

/** Other arguments go to vitest, such as a file name to run only that file. */
export default async function test(args: readonly string[]): Promise<void> {
  const full = args.includes("--full");
  const needs = await prepare(full || args.includes("slow"));
  const present = needs.filter((need) => need.present).map((need) => need.name);
  writeFileSync(fromRoot("build/fixtures/tools.json"), JSON.stringify(present));

  const leftOut = needs.filter((need) => !need.present);
  const report = (): void => {
    for (const { suites, tool } of leftOut) console.error(`left out: ${suites}, for lack of ${tool}`);
  };
  process.on("exit", report);
  if (everyToolRequired && leftOut.length > 0) process.exit(1);
  const projects = full || args.includes("--project") ? [] : ["--project", "quick"];
  runScript("node_modules/vitest/vitest.mjs", [
    "run",
    ...projects,
    ...args.filter((arg) => arg !== "--full"),
  ]);
}
