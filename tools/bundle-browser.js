// Builds what runs in a browser: the loader, the library as a module that needs no bundler, and the editor.
import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { changedAt, licencesOf } from "./bundling.js";

const STAND_INS = "packages/loader/dist/browser";
const LOADER = "packages/loader/dist/browser.bundle.js";
const STANDALONE = "dist/standalone";
const SITE = "packages/editor/dist/site";

/** @type {[RegExp, string][]} What is imported, and the file that takes its place. */
const SWAPS = [
  [/^\.\/host\.js$/, "host"],
  [/^\.\/source\.js$/, "source"],
  [/^\.\/isolation\/(guest|isolated-actor)\.js$/, "isolation"],
];
const BUILT_INS = /^(node:.*|fs|path|zlib|crypto)$/;
const BUILT_INS_WITH_STAND_INS = ["crypto", "path", "util", "zlib"];

/**
 * What is left of Node's modules belongs to paths that a browser never takes, such as the cache of native addons.
 * @param {string} root
 * @returns {import("esbuild").Plugin}
 */
function standIns(root) {
  const fileOf = (/** @type {string} */ name) => join(root, STAND_INS, `${name}.js`);
  return {
    name: "stand-ins",
    setup(bundler) {
      for (const [filter, name] of SWAPS) bundler.onResolve({ filter }, () => ({ path: fileOf(name) }));
      bundler.onResolve({ filter: /^#(core|graph)/ }, ({ path }) => ({ path, external: true }));
      bundler.onResolve({ filter: BUILT_INS }, ({ path }) => ({
        path: path.replace("node:", ""),
        namespace: "built-in",
      }));
      bundler.onLoad({ filter: /^/, namespace: "built-in" }, ({ path }) => ({
        contents: `module.exports = ${BUILT_INS_WITH_STAND_INS.includes(path) ? `require(${JSON.stringify(fileOf(path))})` : "{}"};`,
        resolveDir: root,
      }));
    },
  };
}

/** @param {string} root */
async function bundleLoader(root) {
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: [`${STAND_INS}/index.js`],
    outfile: LOADER,
    metafile: true,
    bundle: true,
    format: "esm",
    platform: "browser",
    legalComments: "none",
    external: ["@extism/extism"],
    inject: [`${STAND_INS}/globals.js`],
    plugins: [standIns(root)],
  });
  return Object.keys(metafile.inputs);
}

/**
 * @param {string} root
 * @param {string[]} loaderInputs
 */
async function bundleStandalone(root, loaderInputs) {
  rmSync(join(root, STANDALONE), { recursive: true, force: true });
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: { reflow: "dist/browser.js" },
    outdir: STANDALONE,
    metafile: true,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "browser",
    minify: true,
    legalComments: "none",
    keepNames: true,
  });
  writeFileSync(
    join(root, STANDALONE, "LICENSES.txt"),
    licencesOf(root, [...loaderInputs, ...Object.keys(metafile.inputs)]),
  );
}

/**
 * @param {string} root
 * @param {string[]} loaderInputs
 */
async function bundleEditor(root, loaderInputs) {
  const inputs = [...loaderInputs];
  /** @type {() => import("vite").Plugin} */
  const noteInputs = () => ({
    name: "inputs",
    renderChunk: (_code, { moduleIds }) =>
      void inputs.push(...moduleIds.map((id) => id.replace(/^\0/, "").replaceAll("\\", "/"))),
  });
  await (await import("vite")).build({
    configFile: false,
    root: join(root, "packages/editor/app"),
    base: "./",
    logLevel: "error",
    // The tests set NODE_ENV, which would choose React's slow build.
    mode: "production",
    define: { "process.env.NODE_ENV": '"production"' },
    oxc: { jsx: { runtime: "automatic", development: false } },
    plugins: [noteInputs()],
    worker: { format: "es", plugins: () => [noteInputs()] },
    build: { outDir: join(root, SITE), emptyOutDir: true, target: "es2022", reportCompressedSize: false },
  });
  writeFileSync(join(root, SITE, "LICENSES.txt"), licencesOf(root, inputs));
}

/** @param {string} root */
export async function bundleForBrowsers(root) {
  const packages = ["graph", "core", "bundle", "loader", "components", "layout"];
  const library = [
    ...packages.map((name) => `packages/${name}/dist/.tsbuildinfo`),
    "pnpm-lock.yaml",
    "tools/bundle-browser.js",
  ];
  const app = readdirSync(join(root, "packages/editor/app"), { recursive: true }).map(
    (name) => `packages/editor/app/${name}`,
  );
  if (changedAt(root, [`${SITE}/LICENSES.txt`]) > changedAt(root, [...library, ...app])) return;
  const loaderInputs = await bundleLoader(root);
  await bundleStandalone(root, loaderInputs);
  await bundleEditor(root, loaderInputs);
}
