import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { describe, expect, it } from "vitest";
import { openPage } from "../support/browser.js";
import { bundleOf, conformancePack, TEXT_PACK, tampered, WASM } from "../support/packs.js";
import { buildPlugin, FUNCTIONS } from "../support/plugins.js";
import { serve } from "../support/server.js";
import { fromRoot, has, reflowPack, scratch } from "../support/tools.js";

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
  const page = await openPage("about:blank");
  await page.addScriptTag({ content: bundled.outputFiles[0].text });
  expect(await page.evaluate("result")).toEqual({ out: Array.from({ length: 2000 }, (_, n) => n) });
});

/** Anyone's page: the files of reflow-ts/browser beside some packs, and no bundler. */
async function pageWith(packs) {
  const folder = fromRoot("dist/standalone");
  const scripts = Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]),
  );
  const host = await serve(({ url }, response) => {
    const body = { "": "<!doctype html>", ...scripts, ...packs }[url.slice(1)];
    response.writeHead(body ? 200 : 404, {
      "content-type": url.endsWith(".js") ? "text/javascript" : "text/html",
    });
    response.end(body);
  });
  const page = await openPage(`http://${host}/`);
  await page.evaluate('import("./reflow.js").then((module) => void (globalThis.reflow = module))');
  return page;
}

const outcomeOf = (page, ...args) =>
  page.evaluate(
    ([source, options]) =>
      reflow.loadPack(source, { ...options, registry: new reflow.TemplateRegistry() }).then(
        ({ target }) => target,
        ({ code, message }) => `${code}: ${message}`,
      ),
    args,
  );

describe.skipIf(!has("chromium"))("loadPack in a browser", () => {
  const text = readFileSync(TEXT_PACK);

  it("loads the WASM target from an address or from bytes, and runs it", async () => {
    const page = await pageWith({ "text.rflpack": text });
    const results = await page.evaluate(
      async (graph) => {
        const buffer = await (await fetch("text.rflpack")).arrayBuffer();
        const sources = [
          "text.rflpack",
          new URL("text.rflpack", location.href),
          buffer,
          new Uint8Array(buffer),
        ];
        const all = [];
        for (const source of sources) {
          const registry = new reflow.TemplateRegistry();
          await reflow.loadPack(source, { registry });
          all.push(await reflow.runGraph(graph, { text: ["a tale, a"] }, { registry }));
        }
        return all;
      },
      readFileSync(fromRoot("examples/word-count.graph.json"), "utf8"),
    );
    const top = [
      [
        { word: "a", count: 2 },
        { word: "tale", count: 1 },
      ],
    ];
    expect(results).toEqual(Array(4).fill({ top }));
  });

  it("runs the docs' page, under the policy that they name", async () => {
    const [, example] = /```html\n(.*?)```/s.exec(readFileSync(fromRoot("docs/packs.md"), "utf8"));
    const policy = "default-src 'self'; script-src 'self' 'unsafe-inline' 'wasm-unsafe-eval'";
    const head = `<!doctype html><meta http-equiv="Content-Security-Policy" content="${policy}"><body>`;
    const page = await pageWith({ "": head + example, "text.rflpack": text });
    await page.getByText("call me ishmael").waitFor();
  });

  it("checks digests, signatures and targets as Node does", async () => {
    const cwd = scratch({ "text.rflpack": text });
    for (const name of ["author", "other"]) reflowPack(["keygen", name], { cwd });
    reflowPack(["sign", "text.rflpack", "--key", "author.key"], { cwd });
    const signed = readFileSync(join(cwd, "text.rflpack"));
    const trusting = (name) => ({ trust: { keys: [readFileSync(join(cwd, `${name}.pub`), "utf8")] } });
    const page = await pageWith({
      signed,
      unsigned: text,
      forged: tampered(signed, (manifest) => (manifest.description = "changed")),
      changed: tampered(text, ({ targets }, files) => files[targets[WASM].file].reverse()),
      script: bundleOf({ js: Buffer.from("export default {}") }),
    });
    expect(await outcomeOf(page, "signed", trusting("author"))).toBe(WASM);
    expect([
      await outcomeOf(page, "signed", trusting("other")),
      await outcomeOf(page, "unsigned", trusting("author")),
      await outcomeOf(page, "forged", trusting("author")),
      await outcomeOf(page, "changed"),
      await outcomeOf(page, "script"),
      await outcomeOf(page, "absent"),
      await outcomeOf(page, "signed", { isolation: "worker" }),
    ]).toEqual([
      expect.stringMatching(/^PACK_UNTRUSTED: .*not signed by a trusted key/),
      expect.stringMatching(/^PACK_UNTRUSTED: .*not signed\n/),
      expect.stringMatching(/^SIGNATURE_INVALID/),
      expect.stringMatching(/^DIGEST_MISMATCH/),
      expect.stringMatching(/^TARGET_MISSING: .*needs a server/s),
      expect.stringMatching(/^DOWNLOAD_FAILED: .*404/),
      expect.stringMatching(/^NODE_ONLY/),
    ]);
  });

  it.each(["rust", "c", "assemblyscript"].filter((sdk) => sdk === "assemblyscript" || has(`${sdk}-wasm`)))(
    "loads a pack of the %s SDK",
    async (sdk) => {
      const page = await pageWith({ pack: readFileSync(conformancePack(sdk)) });
      expect(await outcomeOf(page, "pack")).toBe(WASM);
    },
  );

  it.skipIf(!has("rust-wasm"))("runs an Extism plugin", async () => {
    const page = await pageWith({ pack: readFileSync(buildPlugin("rust-plugin.wasm", FUNCTIONS).bundle) });
    const outputs = await page.evaluate(async () => {
      await reflow.loadPack("pack");
      const graph = new reflow.Graph().addNode("n", "vowels.count");
      return reflow.runGraph(graph.addInport("in", "n", "in").addOutport("out", "n", "out"), {
        in: ["audio"],
      });
    });
    expect(outputs.out).toEqual([expect.objectContaining({ count: 4 })]);
  });
});
