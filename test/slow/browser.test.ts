import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { expect, it, onTestFinished } from "vitest";
import { fromRoot, has, mustRun } from "../support/tools.js";

const PROGRAM = `
  import { defineActor, runGraph, Stream, TemplateRegistry } from "@reflow-ts/core";
  import { Graph } from "@reflow-ts/graph";
  const size = defineActor({
    id: "size",
    inports: { in: "stream" },
    outports: { out: "integer" },
    run: async (values) => ({ out: (await new Response(values.in.toWeb()).text()).length }),
  });
  const graph = new Graph().addNode("a", "tpl_passthrough").addNode("b", "size").addConnection("a", "out", "b", "in");
  graph.addInport("in", "a", "in").addOutport("out", "b", "out");
  const streams = Array.from({ length: 2000 }, (_, n) => Stream.from(new Blob(["x".repeat(n)]).stream()));
  globalThis.result = runGraph(graph.toText(), { in: streams }, { registry: new TemplateRegistry().register(size) });
`;

it.skipIf(!has("chromium"))("runs a graph in a browser, with no Node shims", async () => {
  const bundled = buildSync({
    stdin: { contents: PROGRAM, resolveDir: fromRoot("") },
    bundle: true,
    platform: "browser",
    mainFields: ["module", "main"],
    write: false,
  });
  const browser = await chromium.launch({ executablePath: mustRun("which", ["chromium"]).trim() });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.addScriptTag({ content: bundled.outputFiles[0].text });
  expect(await page.evaluate("result")).toEqual({ out: Array.from({ length: 2000 }, (_, n) => n) });
});
