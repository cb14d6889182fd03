import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Graph } from "reflow-ts";
import { formatGraph, parseGraph } from "reflow-ts/formats";
import { describe, expect, it } from "vitest";
import { edit, editGraph, shows } from "../../support/editor.js";
import { TEXT_PACK, tampered, WASM } from "../../support/packs.js";
import { fromRoot, has, scratch } from "../../support/tools.js";

const pair = () =>
  new Graph("pair")
    .addNode("a", "tpl_passthrough")
    .addNode("b", "tpl_passthrough")
    .addConnection("a", "out", "b", "in")
    .addInitial("a", "in", "größe");

const idsIn = (path) =>
  parseGraph(readFileSync(path), { fileName: path })
    .graph.nodes()
    .map(({ id }) => id);

async function rename(e, from, to) {
  await e.select(from);
  await e.field("Name").fill(to);
  await e.field("Name").press("Enter");
  await e.node(to).waitFor();
}

describe.skipIf(!has("chromium"))("the editor's files", () => {
  it("exports each format, and imports again those that are graphs", async () => {
    const e = await editGraph(pair());
    const exported = async (item) => {
      const [download] = await Promise.all([e.page.waitForEvent("download"), e.menu("Export", item)]);
      const path = join(e.cwd, `copy-${download.suggestedFilename()}`);
      await download.saveAs(path);
      return path;
    };
    for (const [item, start] of [
      ["SVG", "<svg"],
      ["Graphviz", "digraph"],
      ["Mermaid", "flowchart"],
    ])
      expect(readFileSync(await exported(item), "utf8")).toContain(start);
    for (const item of ["Graph JSON", "YAML", "NoFlo", /^IR/]) {
      const path = await exported(item);
      await e.menu("File", "Clear the graph");
      await shows(e.nodes).toEqual([]);
      await e.drop(path);
      await shows(e.nodes).toEqual(["a", "b"]);
      expect(await e.node("a").innerText()).toContain('"größe"');
    }
  });

  it("saves a file in its own format, and asks before it loses comments", async () => {
    const text = `\uFEFF# mine\n${formatGraph(pair(), "yaml").text}`.replaceAll("\n", "\r\n");
    const e = await edit(["g.yaml"], { "g.yaml": Buffer.from(text, "utf16le") });
    await rename(e, "b", "c");
    await e.page.keyboard.press("Control+s");
    await e.page
      .getByRole("dialog")
      .getByText(/comments/i)
      .waitFor();
    await e.button("Save anyway").click();
    await shows(e.toast).toContain("Saved g.yaml");
    expect(idsIn(join(e.cwd, "g.yaml"))).toEqual(["a", "c"]);
    expect(readFileSync(join(e.cwd, "g.yaml"), "utf8")).toContain("processes:\r\n");
  });

  it("loses neither version when the file has been changed by something else", async () => {
    const e = await editGraph(pair());
    const path = join(e.cwd, "g.graph.json");
    await rename(e, "b", "mine");
    writeFileSync(path, pair().renameNode("b", "theirs").toText());
    await e.button("Save").click();
    await e.button("Cancel").click();
    expect(idsIn(path)).toEqual(["a", "theirs"]);

    await e.page.reload();
    await shows(e.toast).toContain("has changed since");
    expect(await e.nodes()).toEqual(["a", "mine"]);
    await e.menu("File", "Revert to the file");
    await shows(e.nodes).toEqual(["a", "theirs"]);
    await e.button("Undo").click();
    await shows(e.nodes).toEqual(["a", "mine"]);
    await e.button("Save").click();
    await shows(() => idsIn(path)).toEqual(["a", "mine"]);
  });

  it("names the cause when a dropped file is bad, and keeps the graph", async () => {
    const pack = readFileSync(TEXT_PACK);
    const changed = tampered(pack, ({ targets }, files) => files[targets[WASM].file].reverse());
    const files = {
      "cut.rflpack": pack.subarray(0, 5000),
      "changed.rflpack": changed,
      "open.json": '{"processes": {',
    };
    const folder = scratch(files);
    const e = await editGraph(pair());
    await e.drop(join(folder, "cut.rflpack"));
    await shows(e.toast).toMatch(/cut.rflpack: .*truncated/);
    await e.drop(join(folder, "open.json"));
    await shows(e.toast).toMatch(/open.json: .*line 1/);
    await e.drop(join(folder, "changed.rflpack"));
    await shows(e.toast).toMatch(/changed.rflpack: .*wrong digest/);
    expect(await e.template("text.words").count()).toBe(0);
    expect(await e.nodes()).toEqual(["a", "b"]);
  });

  it("opens the work that version 1 has kept in a browser", async () => {
    const e = await edit();
    await e.page.evaluate(
      async ([draft, bytes]) => {
        const done = (request) =>
          new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
        const database = await done(indexedDB.open("reflow-editor"));
        const work = database.transaction("work", "readwrite").objectStore("work");
        work.put(JSON.parse(draft), "draft ");
        await done(work.put({ version: 1, bytes: Uint8Array.from(bytes) }, "pack reflow.pack.text"));
      },
      [
        readFileSync(fromRoot("test/released/version-1.editor-draft.json"), "utf8"),
        [...readFileSync(TEXT_PACK)],
      ],
    );
    await e.page.reload();
    await e.template("text.words").waitFor();
    await e.start();
    await shows(async () => (await e.output("by city")).length).toBe(3);
    await e.button("Undo").click();
    await shows(e.nodes).toEqual([]);
  });
});
