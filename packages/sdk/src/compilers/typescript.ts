import { readFile, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { BuildFailure, BuildOptions } from "esbuild";
import { JS_TARGET } from "#bundle/internal";
import { CALLS } from "#core/internal";
import { decodeText } from "#graph/internal";
import { TYPESCRIPT_API } from "../sdk-copy.js";
import {
  type CompileJob,
  type CompilerReader,
  compileFailed,
  existingPath,
  findTool,
  sourcePath,
} from "./compiler.js";
import { embeddedImports } from "./typescript-imports.js";

interface Sources {
  readonly entry: string;
  readonly notices: readonly string[];
  readonly folder: string;
}

const require = createRequire(import.meta.url);
const SERVE = fileURLToPath(new URL("../typescript/serve.js", import.meta.url));

const OPTIONS: BuildOptions = {
  // The pack carries its own copy of the runtime's actor half, so it needs nothing from the host but frames.
  alias: { "reflow-ts": TYPESCRIPT_API, "@reflow-ts/core": require.resolve("#core") },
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
};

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

/** As comments in the module, licences stay with the code however its bundle is stripped or merged. */
async function noticeComment(path: string): Promise<string> {
  const text = decodeText(await readFile(path)).trimEnd();
  const lines = ["", `--- ${basename(path)} ---`, ...text.split(/\r\n|[\r\n\u2028\u2029]/)];
  return lines.map((line) => `// ${line}\n`).join("");
}

async function compile({ entry, notices, folder }: Sources, job: CompileJob): Promise<string> {
  const esbuild: typeof import("esbuild") = require(dirname(findTool("esbuild", folder)));
  const report = async ({ errors, warnings }: Pick<BuildFailure, "errors" | "warnings">): Promise<void> => {
    job.log((await esbuild.formatMessages(warnings, { kind: "warning" })).join(""));
    job.log((await esbuild.formatMessages(errors, { kind: "error" })).join(""));
  };
  /** `parents` are the workers that this one is started from. */
  const bundle = async (input: BuildOptions, parents: readonly string[]): Promise<string> => {
    const bundleWorker = (path: string): Promise<string> => {
      if (parents.includes(path)) throw new Error(`the worker ${basename(path)} would contain itself`);
      return bundle({ entryPoints: [path] }, [...parents, path]);
    };
    const plugins = [embeddedImports(bundleWorker)];
    const result = await esbuild.build({ ...OPTIONS, ...input, absWorkingDir: folder, plugins });
    await report(result);
    return result.outputFiles?.[0]?.text ?? "";
  };
  try {
    const code = await bundle({ stdin: { contents: entrySource(entry), resolveDir: folder } }, []);
    const output = join(job.scratch, "pack.mjs");
    await writeFile(output, [code, ...(await Promise.all(notices.map(noticeComment)))]);
    return output;
  } catch (error) {
    if (!("errors" in Object(error))) throw error;
    await report(error as BuildFailure);
    throw compileFailed("TypeScript", job.triple);
  }
}

export const readTypeScript: CompilerReader = (table, folder) => {
  const entry = sourcePath(table.allow(["entry", "notices"]), "entry", "src/index.ts", folder);
  const notices = (table.strings("notices") ?? []).map((path) =>
    existingPath(table, "notices", path, folder),
  );
  return {
    language: "TypeScript",
    targets: [JS_TARGET],
    canBuild: (triple) => triple === JS_TARGET,
    compile: (job) => compile({ entry, notices, folder }, job),
  };
};
