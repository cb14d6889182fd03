import { readFile, writeFile } from "node:fs/promises";
import { dirname, join, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { WASM_TRIPLE } from "#bundle/internal";
import { decodeText, errorAt } from "#graph/internal";
import { SDK_ROOT } from "../sdk-copy.js";
import { type CompileJob, type CompilerReader, compileFailed, findTool, sourcePath } from "./compiler.js";

const SDK = "@reflow-ts/sdk/assemblyscript";
const SDK_FOLDER = join(SDK_ROOT, "assemblyscript");
const EXPORTS_FILE = "reflow-pack-exports.ts";
const STACK_BYTES = 1 << 18;

interface Asc {
  main(args: string[], options: object): Promise<{ error: Error | null }>;
}

/** The SDK's sources come from this package, so that they match the tool whatever the pack has installed. */
async function readSource(name: string, folder: string): Promise<string | null> {
  if (name === EXPORTS_FILE) return `export * from "${SDK}/exports";`;
  const [, inSdk] = name.replaceAll("\\", "/").split(`node_modules/${SDK}/`);
  const path = inSdk === undefined ? resolve(folder, name) : join(SDK_FOLDER, inSdk);
  const bytes = await readFile(path).catch(() => undefined);
  try {
    return bytes ? decodeText(bytes) : null;
  } catch (error) {
    throw errorAt(path, error, "COMPILE_FAILED");
  }
}

async function compile(entry: string, folder: string, { triple, scratch, log }: CompileJob): Promise<string> {
  const asc: Asc = await import(
    pathToFileURL(join(dirname(findTool("assemblyscript", folder)), "dist", "asc.js")).href
  );
  const output = join(scratch, "pack.wasm");
  const stream = { write: (text: string | Uint8Array) => log(Buffer.from(text).toString()) };
  // Relative paths keep this machine's folders out of the module, whose panics name their source files.
  const { error } = await asc.main(
    [
      ...[EXPORTS_FILE, relative(folder, entry), "--baseDir", folder, "--outFile", "pack.wasm", "-O3"],
      ...[
        "--exportStart",
        "_initialize",
        "--stackSize",
        String(STACK_BYTES),
        "--use",
        `abort=~lib/${SDK}/guard/onAbort`,
      ],
    ],
    {
      stdout: stream,
      stderr: stream,
      readFile: readSource,
      writeFile: (name: string, data: Uint8Array | string) =>
        name.endsWith("pack.wasm") && writeFile(output, data),
    },
  );
  if (!error) return output;
  log(`${error.message}\n`);
  throw compileFailed("AssemblyScript", triple);
}

export const readAssemblyScript: CompilerReader = (table, folder) => {
  const entry = sourcePath(table.allow(["entry"]), "entry", "assembly/index.ts", folder);
  return {
    language: "AssemblyScript",
    targets: [WASM_TRIPLE],
    canBuild: (triple) => triple === WASM_TRIPLE,
    compile: (job) => compile(entry, folder, job),
  };
};
