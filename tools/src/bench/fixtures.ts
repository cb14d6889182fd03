import { buildConformancePack } from "../packs.js";
import { fromRoot } from "../paths.js";
import { runScript } from "../processes.js";

export const EXTISM_PLUGIN = fromRoot("build/bench/extism-plugin.wasm");

export async function buildFixtures(): Promise<void> {
  await buildConformancePack("assemblyscript");
  const options = ["-O3", "--use", "abort=", "--outFile", EXTISM_PLUGIN];
  runScript("packages/sdk/node_modules/assemblyscript/bin/asc.js", [
    "test/fixtures/extism/plugin.ts",
    ...options,
  ]);
}
