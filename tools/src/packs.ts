import { existsSync } from "node:fs";
import { ReflowError } from "reflow-ts";
import { type BuildResult, buildPack } from "reflow-ts/sdk";
import { fromRoot } from "./paths.js";
import { succeeds } from "./processes.js";

/** The SDKs that have a conformance pack under `test/abi`. */
export const SDKS = ["rust", "assemblyscript", "typescript", "c"] as const;

/** Where Debian's Rust sources are installed, builds for other targets go through them. */
export function useCrossToolchain(): void {
  const hasDebianSources = existsSync("/usr/lib/rustlib/src/rust/library") && existsSync("/usr/bin/cargo");
  if (hasDebianSources && succeeds("cargo", ["--version"]))
    process.env.CARGO ??= fromRoot("tools/cross/cargo");
}

/** Compilers are chatty, so their output is shown only if the build fails. */
async function buildQuietly(manifest: string, outDir: string): Promise<BuildResult> {
  let output = "";
  const onOutput = (text: string): void => {
    if (text.startsWith("compiling ")) process.stderr.write(`${manifest}: ${text}`);
    else output += text;
  };
  try {
    return await buildPack({ manifest: fromRoot(manifest), outDir: fromRoot(outDir), onOutput });
  } catch (error) {
    process.stderr.write(output);
    throw error;
  }
}

export async function buildTextPack(): Promise<BuildResult> {
  const result = await buildQuietly("packs/text", "build/packs");
  for (const warning of result.warnings)
    console.error(`note: using only the WASM build of the text pack; ${warning}`);
  return result;
}

export function buildMediaPack(): Promise<BuildResult> {
  useCrossToolchain();
  return buildQuietly("packs/media", "build/packs");
}

export const buildMlPack = (): Promise<BuildResult> => buildQuietly("packs/ml", "build/packs");

/** Builds a test pack for each target whose toolchain is here, or nothing if none is. */
async function buildFixture(manifest: string, sdk: string): Promise<BuildResult | undefined> {
  useCrossToolchain();
  try {
    return await buildQuietly(manifest, `build/fixtures/${sdk}`);
  } catch (error) {
    if (error instanceof ReflowError && error.code === "TOOLCHAIN_MISSING") return undefined;
    throw error;
  }
}

export function buildConformancePack(sdk: string): Promise<BuildResult | undefined> {
  return buildFixture(`test/abi/${sdk}`, sdk);
}

export async function buildFaultyPacks(sdks: readonly string[] = SDKS): Promise<void> {
  for (const sdk of sdks.filter((each) => each !== "c"))
    await buildFixture(`test/fixtures/faulty/${sdk}`, sdk);
}
