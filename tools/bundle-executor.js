// Every API pack has the same code. It is bundled here, so that making such a pack needs no bundler.
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { changedAt, licencesOf } from "./bundling.js";

const FOLDER = "packages/sdk/dist/openapi";
const OUTPUT = `${FOLDER}/executor.bundle.js`;

/** @param {string} root */
export async function bundleExecutor(root) {
  const sources = ["graph", "core", "components", "sdk"].map((name) => `packages/${name}/dist/.tsbuildinfo`);
  if (changedAt(root, [OUTPUT]) > changedAt(root, [...sources, "pnpm-lock.yaml", "tools/bundle-executor.js"]))
    return;
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: [`${FOLDER}/executor/main.js`],
    outfile: OUTPUT,
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20",
    mainFields: ["module", "main"],
    minifyWhitespace: true,
    minifySyntax: true,
    legalComments: "none",
    metafile: true,
  });
  const used = Object.entries(metafile.outputs[OUTPUT]?.inputs ?? {}).filter(
    ([, { bytesInOutput }]) => bytesInOutput > 0,
  );
  const licences = licencesOf(
    root,
    used.map(([path]) => path),
  );
  appendFileSync(join(root, OUTPUT), licences.replace(/^/gm, "// "));
}
