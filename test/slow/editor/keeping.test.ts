// Nothing that the user has typed or built is lost by the way.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Graph } from "reflow-ts";
import { describe, expect, it } from "vitest";
import { edit, editGraph, shows, startEdit } from "../../support/editor.js";
import { clientOf } from "../../support/serving.js";
import { has } from "../../support/tools.js";

const pair = () =>
  new Graph("", true, { description: "mine" })
    .addNode("a", "tpl_delay", { config: { delayMs: 1 } })
    .addNode("b", "tpl_passthrough")
    .addConnection("a", "output", "b", "in")
    .addInport("in", "a", "input")
    .addOutport("out", "b", "out");

const inputOf = (e) => e.page.getByLabel("Inputs", { exact: true }).getByRole("textbox");

describe.skipIf(!has("chromium"))("the editor keeps", () => {
  it("the focus through a rename, and a refused text through a change of selection", async () => {
    const e = await editGraph(pair());
    await e.select("a");
    await e.field("Name").fill("first");
    await e.field("delayMs").click();
    await e.node("first").waitFor();
    await e.page.keyboard.press("Backspace");
    await e.page.keyboard.type("5l");
    await e.select("b");
    await shows(e.toast).toContain("delayMs has not been changed");
    await e.select("first");
    expect(await e.field("delayMs").inputValue()).toBe("5l");
    await e.start();
    await shows(e.toast).toContain("old value of delayMs");

    await e.field("delayMs").press("Escape");
    await e.field("Name").fill("second");
    await e.select("b");
    await e.node("second").waitFor();
    expect(await e.field("Name").inputValue()).toBe("b");
  });

  it("a script through an undo in its field, and through a reload while it is typed", async () => {
    const e = await editGraph(
      new Graph().addNode("s", "tpl_javascript_script", { config: { code: "// one" } }),
    );
    const code = e.page.locator(".cm-content");
    await e.select("s");
    await code.click();
    for (const key of ["Control+z", "End"]) await e.page.keyboard.press(key);
    await e.page.keyboard.type(" two");
    await e.page.getByText("Not saved").waitFor();
    await e.page.reload();
    await e.select("s");
    expect(await code.textContent()).toBe("// one two");
  });

  it("a graph's ports and inputs through a cut, a subgraph and renames", async () => {
    const e = await editGraph(pair());
    await inputOf(e).fill("7");
    const { x, y, width, height } = await e.page.locator(".canvas").boundingBox();
    await e.page.mouse.click(x + 60, y + 60);
    await e.page.keyboard.down("Shift");
    await e.drag([x + 80, y + 80], [x + width - 40, y + height - 80]);
    await e.page.keyboard.up("Shift");
    await e.page.getByText("2 nodes selected").waitFor();
    await e.page.keyboard.press("Control+x");
    await shows(e.nodes).toEqual([]);
    await e.page.keyboard.press("Control+v");
    await e.button("Make a subgraph").click();

    const renameInput = async (node, to) => {
      await e.select(node);
      await e.page.getByRole("button", { name: /^Inport/ }).click();
      await e.field("Graph input").fill(to);
      await e.field("Graph input").press("Enter");
      await e.node(node).getByText(to, { exact: true }).waitFor();
    };
    await e.node("subgraph").dblclick();
    await renameInput("a", "inner");
    await e.button("Whole graph").click();
    await renameInput("subgraph", "outer");
    await e.start();
    await shows(() => e.output("out")).toEqual(["7"]);

    await e.button("Delete the node").click();
    await shows(e.nodes).toEqual([]);
    await e.button("Save").click();
    await shows(e.toast).toContain("Saved");
    expect(readFileSync(join(e.cwd, "g.graph.json"), "utf8")).not.toContain("subgraph");
    expect(JSON.parse(readFileSync(join(e.cwd, "g.graph.json"), "utf8")).properties.description).toBe("mine");
  });

  it("unsaved work when its file is broken, or reflow edit is started again", async () => {
    const e = await editGraph(pair());
    const path = join(e.cwd, "g.graph.json");
    await e.dragIn("log", 200, 80);
    writeFileSync(path, "<<<<<<< HEAD");
    await e.page.reload();
    await shows(e.nodes).toEqual(["a", "b", "log"]);

    writeFileSync(path, pair().toText());
    e.command.child.kill("SIGINT");
    await e.command.ended;
    const again = await startEdit([path, "--port", new URL(e.url).port]);
    await e.button("Save").click();
    await e.page.getByLabel("Token", { exact: true }).fill(again.address);
    await Promise.all([e.page.waitForEvent("load"), e.button("Connect").click()]);
    await e.button("Save").click();
    await shows(() => readFileSync(path, "utf8")).toContain("tpl_log");
  });

  it("no run going on the server once the page has gone", async () => {
    const e = await editGraph(new Graph().addNode("t", "tpl_interval_trigger"));
    const statuses = async () => JSON.stringify((await clientOf(e.url, e.token).get("/workflows")).data);
    await e.start("Server");
    await shows(statuses).toContain("Running");
    e.page.on("dialog", (dialog) => dialog.accept());
    await e.page.reload();
    await shows(statuses).toContain("Cancelled");
  });

  it("up with the graph files that it names", async () => {
    const doubling = (factor) =>
      new Graph()
        .addNode("m", "tpl_map", { config: { expression: `$ * ${factor}` } })
        .addInport("in", "m", "input")
        .addOutport("out", "m", "output")
        .toText();
    const graph = new Graph()
      .addNode("n", "./lib.json")
      .addInitial("n", "in", 2)
      .addOutport("out", "n", "out");
    const e = await edit(["g.json"], { "g.json": graph.toText(), "lib.json": doubling(2) });
    writeFileSync(join(e.cwd, "lib.json"), doubling(50));
    await e.start();
    await shows(() => e.output("out")).toEqual(["100"]);
  });
});
