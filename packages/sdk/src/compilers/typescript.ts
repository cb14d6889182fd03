import { writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { BuildFailure } from "esbuild";
import { JS_TARGET } from "#bundle/internal";
import { CALLS } from "#core/internal";
import { type CompileJob, type CompilerReader, compileFailed, findTool, sourcePath } from "./compiler.js";

const require = createRequire(import.meta.url);
const SERVE = fileURLToPath(new URL("../typescript/serve.js", import.meta.url));

function entrySource(entry: string): string {
  const names = [...CALLS, "abi_version", "resume", "cancel", "close_stream"].map(
    (name) => `reflow_pack_${name}`,
  );
  return [
    `import * as actors from ${JSON.stringify(entry)};`,
    `import { serve } from ${JSON.stringify(SERVE)};`,
    `export const { ${names.join(", ")} } = serve(actors);`,
  ].join("\n");
}

async function compile(entry: string, folder: string, { triple, scratch, log }: CompileJob): Promise<string> {
  const esbuild: typeof import("esbuild") = require(dirname(findTool("esbuild", folder)));
  // The pack carries its own copy of the runtime's actor half, so it needs nothing from the host but frames.
  const core = require.resolve("#core");
  const report = async ({ errors, warnings }: Pick<BuildFailure, "errors" | "warnings">): Promise<void> => {
    log((await esbuild.formatMessages(warnings, { kind: "warning" })).join(""));
    log((await esbuild.formatMessages(errors, { kind: "error" })).join(""));
  };
  try {
    const result = await esbuild.build({
      stdin: { contents: entrySource(entry), resolveDir: folder },
      absWorkingDir: folder,
      alias: { "reflow-ts": core, "@reflow-ts/core": core },
      // CommonJS dependencies require Node's modules, and an ES module has no `require` of its own.
      banner: { js: "const require = globalThis.process?.getBuiltinModule;" },
      mainFields: ["module", "main"],
      bundle: true,
      format: "esm",
      platform: "node",
      target: "node20",
      // Shortening names would spoil stack traces, and the option that keeps them slows every closure down.
      minifyWhitespace: true,
      minifySyntax: true,
      write: false,
      logLevel: "silent",
    });
    await report(result);
    const output = join(scratch, "pack.mjs");
    await writeFile(output, result.outputFiles[0]?.contents ?? "");
    return output;
  } catch (error) {
    if (!("errors" in Object(error))) throw error;
    await report(error as BuildFailure);
    throw compileFailed("TypeScript", triple);
  }
}

export const readTypeScript: CompilerReader = (table, folder) => {
  const entry = sourcePath(table.allow(["entry"]), "entry", "src/index.ts", folder);
  return {
    language: "TypeScript",
    targets: [JS_TARGET],
    canBuild: (triple) => triple === JS_TARGET,
    compile: (job) => compile(entry, folder, job),
  };
};
