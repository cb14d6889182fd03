// Node takes several times its own start-up to load our hundreds of modules one by one. So each program that is
// started often is also written as one script, with a launcher: the two commands, a pack's thread or process,
// and the server's runner.
import { readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { build } from "esbuild";
import { changedAt, licencesOf } from "./bundling.js";

const GUESTS = "packages/loader/dist/isolation";
const PROGRAMS = {
  "packages/cli/dist/reflow.js": "dist/reflow.cjs",
  "packages/cli/dist/reflow-pack.js": "dist/reflow-pack.cjs",
  [`${GUESTS}/worker-main.js`]: `${GUESTS}/worker-main.cjs`,
  [`${GUESTS}/child-main.js`]: `${GUESTS}/child-main.cjs`,
  [`${GUESTS}/watchdog.js`]: `${GUESTS}/watchdog.cjs`,
  "packages/server/dist/runner/main.js": "packages/server/dist/runner/main.cjs",
};

/** Few runs need these, and each would slow every start. */
const LEFT_OUT = [
  ...["@npmcli/config", "npm-registry-fetch", "proper-lockfile", "tar"],
  ...["js-yaml", "uuid", "smol-toml", "elkjs"],
  ...["jsonata", "re2js", "luxon", "croner", "jsep", "papaparse", "libsql", "chokidar"],
  ...["bullmq", "ioredis", "@jsep-plugin/object"],
  ...["@opentelemetry/api", "@opentelemetry/sdk-node"],
  ...["fastify", "@fastify/swagger", "@fastify/websocket", "prom-client", "socket.io-client", "ws", "open"],
];

/** Libraries require these as they load, though few runs use them. Here they load at their first use. */
const PRELUDE = `(function (require, __dirname, launcherImport) { "use strict";
require = ((load) => (name) => /^(node:)?(child_process|crypto|zlib|querystring|worker_threads)$/.test(name)
  ? new Proxy({}, { get: (_, key) => load(name)[key] }) : load(name))(require);
const launcherAddress = (path) => require("node:url").pathToFileURL(require("node:path").join(__dirname, path)).href;`;

/**
 * A module's `import.meta.url` stays that of its own file, since it finds other files by that.
 * The prelude works it out, because a module may have a `require` of its own that is made from it.
 * And a script cannot import by itself, so the launcher does that for it.
 * @param {string} outfile
 * @returns {import("esbuild").Plugin}
 */
function keepAddresses(outfile) {
  return {
    name: "addresses",
    setup: (bundler) =>
      bundler.onLoad({ filter: /packages.[a-z]+.dist.*\.js$/ }, ({ path }) => {
        const own = JSON.stringify(relative(dirname(outfile), path).replaceAll("\\", "/"));
        return {
          contents: readFileSync(path, "utf8")
            .replace(/await import\((?!")/g, "await launcherImport(")
            .replaceAll("import.meta.url", `launcherAddress(${own})`),
        };
      }),
  };
}

/**
 * Defining the standard templates is about a tenth of a start, and a graph of packs uses none.
 * A module cannot load another in the middle of a look-up, but a script can.
 * @type {import("esbuild").Plugin}
 */
const deferComponents = {
  name: "components",
  setup(bundler) {
    bundler.onResolve({ filter: /^#components$/, namespace: "file" }, ({ path, resolveDir }) => ({
      path,
      namespace: "deferred",
      pluginData: resolveDir,
    }));
    bundler.onLoad({ filter: /^/, namespace: "deferred" }, ({ pluginData }) => ({
      contents: `import { deferStandardTemplates } from "#core/internal";
        deferStandardTemplates(() => require("#components"));`,
      resolveDir: pluginData,
    }));
  },
};

/**
 * The launcher reads the script as Latin-1, which is quickest. esbuild escapes all but regular expressions.
 * @param {string} code
 */
function inAscii(code) {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** @param {string} root */
export async function bundlePrograms(root) {
  const sources = readdirSync(join(root, "packages")).map((name) => `packages/${name}/dist/.tsbuildinfo`);
  const newest = changedAt(root, [
    ...sources,
    "pnpm-lock.yaml",
    "tools/bundle-programs.js",
    "tools/launcher.cjs",
  ]);
  for (const [entry, output] of Object.entries(PROGRAMS).filter(
    ([, path]) => changedAt(root, [path]) <= newest,
  )) {
    const outfile = join(root, output.replace(/cjs$/, "bundle.cjs"));
    const { metafile } = await build({
      absWorkingDir: root,
      entryPoints: [entry],
      outfile: `${outfile}.tmp`,
      bundle: true,
      platform: "node",
      format: "cjs",
      mainFields: ["module", "main"],
      external: LEFT_OUT,
      // A script cannot import, so a library that is left out is required.
      supported: { "dynamic-import": false },
      banner: { js: PRELUDE },
      footer: { js: "})" },
      minifyWhitespace: true,
      lineLimit: 200,
      legalComments: "none",
      metafile: true,
      plugins: [keepAddresses(outfile), deferComponents],
    });
    const inputs = Object.values(metafile.outputs).flatMap((each) => Object.keys(each.inputs));
    writeFileSync(`${outfile}.LICENSES.txt`, licencesOf(root, inputs));
    writeFileSync(`${outfile}.tmp`, inAscii(readFileSync(`${outfile}.tmp`, "utf8")));
    renameSync(`${outfile}.tmp`, outfile);
    writeFileSync(join(root, output), readFileSync(join(root, "tools/launcher.cjs")));
  }
}
