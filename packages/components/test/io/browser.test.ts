import { build } from "esbuild";
import { expect, it } from "vitest";
import { fromRoot, mustRun } from "../../../../test/support/tools.js";

const contents = `
import { testActor } from "@reflow-ts/core/testing";
import { ioTemplates } from "./dist/io/index.js";

const run = (id, options) => testActor(ioTemplates.find(({ descriptor }) => descriptor.id === id), options);
console.log((await run("tpl_csv_parse", { inputs: { in: ["a\\n1"] } })).outputs.out[0].a);
console.log((await run("tpl_file_load", { config: { path: "a" } })).deadLetters[0].error.code);
`;

it("bundles for a browser, where parsers work and files say that they need Node", async () => {
  const stdin = { contents, resolveDir: fromRoot("packages/components") };
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    format: "esm",
    platform: "browser",
    write: false,
  });
  expect(mustRun(process.execPath, ["--input-type=module"], { input: outputFiles[0].text })).toBe(
    "1\nNODE_ONLY\n",
  );
});
