import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import { promisify } from "node:util";
import { brotliCompress, constants } from "node:zlib";
import type { OnResolveArgs, OnResolveResult, Plugin, PluginBuild } from "esbuild";

// A `js` target is one module with no folder of its own, so the files that it needs go inside it.

const SUFFIX = /\?(bytes|worker)$/;
/** Higher levels take many times as long to save a tenth. */
const COMPRESSION = { params: { [constants.BROTLI_PARAM_QUALITY]: 5 } };

async function bytesModule(path: string): Promise<string> {
  const packed = await promisify(brotliCompress)(await readFile(path), COMPRESSION);
  return `import { brotliDecompressSync } from "node:zlib";
    export default () => new Uint8Array(brotliDecompressSync(Buffer.from("${packed.toString("base64")}", "base64")));`;
}

function workerModule(path: string, code: string): string {
  // Stack traces would otherwise spell out the whole module as its address.
  const named = `${code}\n//# sourceURL=${encodeURIComponent(basename(path))}`;
  const address = `data:text/javascript;base64,${Buffer.from(named).toString("base64")}`;
  // The host's own flags, such as --input-type or --import, are not meant for this thread.
  return `import { Worker } from "node:worker_threads";
    export default (options) => new Worker(new URL("${address}"), { execArgv: [], ...options });`;
}

async function resolveFile(build: PluginBuild, args: OnResolveArgs): Promise<OnResolveResult> {
  const { kind, importer, resolveDir } = args;
  const file = args.path.replace(SUFFIX, "");
  const { path, errors } = await build.resolve(file, { kind, importer, resolveDir });
  if (errors.length > 0) return { errors: errors.map(({ text, notes }) => ({ text, notes })) };
  return { path, namespace: args.path.slice(file.length + 1) };
}

/** Handles `FILE?bytes` and `FILE?worker`. `bundle` gives the code of a module with all that it imports. */
export function embeddedImports(bundle: (entry: string) => Promise<string>): Plugin {
  return {
    name: "reflow-pack",
    setup(build): void {
      build.onResolve({ filter: SUFFIX }, (args) => resolveFile(build, args));
      build.onLoad({ filter: /./, namespace: "bytes" }, async ({ path }) => ({
        contents: await bytesModule(path),
      }));
      build.onLoad({ filter: /./, namespace: "worker" }, async ({ path }) => ({
        contents: workerModule(path, await bundle(path)),
      }));
    },
  };
}
