import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Graph } from "reflow-ts";
import { describe, expect, it } from "vitest";
import { edit, editGraph, editorAt, shows } from "../../support/editor.js";
import { bundleOf, faultyPack, HOST, nativeBinary, TEXT_PACK } from "../../support/packs.js";
import { servingCommand } from "../../support/serving.js";
import { has, reflowPack, scratch } from "../../support/tools.js";

const PLACES = ["Browser", "Server"];
const FAULTY = ["--pack", faultyPack("assemblyscript")];
const faulty = (...orders) =>
  orders.reduce(
    (graph, order) => graph.addInitial("n", "in", order),
    new Graph().addNode("n", "fault.plain").addOutport("out", "n", "out"),
  );

describe.skipIf(!has("chromium"))("running a graph in the editor", () => {
  it("offers an example that works", async () => {
    const e = await edit();
    await e.button("Try an example").click();
    await e.start();
    await shows(() => e.output("by city")).toContain('{"city":"Oslo","orders":2,"total":55}');
    const [download] = await Promise.all([
      e.page.waitForEvent("download"),
      e.button("Download all outputs").click(),
    ]);
    expect(JSON.parse(readFileSync(await download.path(), "utf8"))["by city"]).toHaveLength(3);
  });

  it.each(PLACES)("stops an actor that never returns, and runs again: %s", async (place) => {
    const e = await editGraph(faulty("loop"), FAULTY);
    await e.start(place);
    await shows(() => e.status.textContent()).toContain("An actor may be stuck");
    await e.button("Stop").click();
    await shows(() => e.status.textContent()).toContain("Stopped");

    await e.select("n");
    await e.page.getByRole("button", { name: "Inport in" }).click();
    await e.field("Initial packets").fill('"panic"\n"fine"');
    await e.start();
    await shows(() => e.node("n").innerText()).toMatch(/1 failed.*asked to panic/);
    await shows(() => e.output("out")).toEqual(['"fine"']);
  });

  it.each(PLACES)("shows counts and queues while a loop runs at full speed: %s", async (place) => {
    const graph = new Graph()
      .addNode("spin", "tpl_passthrough")
      .addNode("again", "tpl_passthrough")
      .addNode("items", "tpl_loop")
      .addNode("slow", "tpl_delay", { config: { delayMs: 600_000 } })
      .addConnection("spin", "out", "again", "in")
      .addConnection("again", "out", "spin", "in")
      .addConnection("items", "value", "slow", "input")
      .addInitial("spin", "in", 1)
      .addInitial("items", "collection", [1, 2, 3, 4, 5]);
    const e = await editGraph(graph);
    await e.start(place);
    await shows(e.counts).toEqual([expect.stringMatching(/\d[KMB]/), expect.any(String), "54 queued"]);
    expect(await e.node("spin").innerText()).toContain("Working");
    await e.select("spin");
    await e.field("Name").waitFor();
    await e.button("Stop").click();
    await shows(() => e.status.textContent()).toContain("Stopped");
  });

  it("gives a parser a whole file and a stream port a stream, in both places, and leaves secrets to the server", async () => {
    const graph = new Graph()
      .addNode("rows", "tpl_csv_parse")
      .addNode("bytes", "tpl_stream_to_bytes")
      .addInport("csv", "rows", "in")
      .addInport("stream", "bytes", "stream")
      .addOutport("rows", "rows", "out")
      .addOutport("bytes", "bytes", "output");
    const e = await editGraph(graph);
    await e.page.getByRole("textbox", { name: "csv" }).fill("city\nLima\nOslo");
    await e.page.getByRole("textbox", { name: "stream" }).fill("hello");
    for (const place of PLACES) {
      await e.start(place);
      await shows(() => e.status.textContent()).toMatch(new RegExp(`Completed .* ${place}`, "i"));
      expect([await e.output("rows"), await e.output("bytes")]).toEqual([
        ['{"city":"Lima"}', '{"city":"Oslo"}'],
        ["(5 bytes)"],
      ]);
    }
    await e.select("rows");
    await e.field("delimiter").fill(`\${secret:MARK}`);
    await e.field("delimiter").press("Enter");
    await shows(() => e.page.getByLabel("Browser", { exact: true }).isDisabled()).toBe(true);
  });

  it.skipIf(!has("rust-native"))(
    "says who has signed a native-only pack, and that it needs the server",
    async () => {
      const cwd = scratch({ "native.rflpack": bundleOf({ [HOST]: nativeBinary() }) });
      reflowPack(["keygen", "author"], { cwd });
      reflowPack(["sign", "native.rflpack", "--key", "author.key"], { cwd });
      const { signers, templates } = JSON.parse(
        reflowPack(["inspect", "native.rflpack", "--json"], { cwd }).stdout,
      );
      const e = await edit();
      await e.drop(join(cwd, "native.rflpack"));
      const about = await e.page.getByRole("dialog").innerText();
      for (const fact of ["This pack needs the server", HOST, signers[0]]) expect(about).toContain(fact);
      await e.button("Done").click();

      await e.dragIn(templates[0], 300, 200);
      expect(await e.page.getByLabel("Browser", { exact: true }).isDisabled()).toBe(true);
      await e.start();
      await e.page.getByText("outside the sandbox").waitFor();
      await e.button("Send and run").click();
      await shows(() => e.status.textContent()).toContain("Completed on the server");
    },
  );

  it("is served by reflow serve, asks for its token, and uses its packs", async () => {
    const { url } = await servingCommand(["--pack", TEXT_PACK], {
      env: { ...process.env, REFLOW_TOKEN: "the-server's-own-token" },
    });
    const e = await editorAt(url);
    await e.page.getByLabel("Token", { exact: true }).fill("a guess");
    await e.button("Connect").click();
    await e.page.getByRole("alert").waitFor();
    await e.page.getByLabel("Token", { exact: true }).fill("the-server's-own-token");
    await e.button("Connect").click();
    await e.template("text.words").waitFor();

    await e.dragIn("text.words", 300, 200);
    await e.expose("words", "input", "in");
    await e.expose("words", "output", "out");
    const [chooser] = await Promise.all([
      e.page.waitForEvent("filechooser"),
      e.button("Use a file for in").click(),
    ]);
    await chooser.setFiles({
      name: "in.txt",
      mimeType: "text/plain",
      buffer: Buffer.from("\uFEFFGrüße\r\naus", "utf16le"),
    });
    await e.page.getByText("in.txt").waitFor();
    await e.start();
    await shows(() => e.output("out")).toEqual(['"grüße"', '"aus"']);
  });
});
