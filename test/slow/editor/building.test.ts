import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Graph } from "reflow-ts";
import { describe, expect, it } from "vitest";
import { edit, editGraph, shows } from "../../support/editor.js";
import { TEXT_PACK } from "../../support/packs.js";
import { has, reflow } from "../../support/tools.js";

const chain = () =>
  new Graph("chain")
    .addNode("double", "tpl_map", { config: { expression: "$ * 2" } })
    .addNode("large", "tpl_filter", { config: { expression: "$ > 2" } })
    .addNode("last", "tpl_passthrough")
    .addConnection("double", "output", "large", "input")
    .addConnection("large", "output", "last", "in")
    .addInport("numbers", "double", "input")
    .addOutport("result", "last", "out");

describe.skipIf(!has("chromium"))("building a graph in the editor", () => {
  it("goes from an empty page to a run in the browser and on the server, and keeps the work", async () => {
    const e = await edit(["words.graph.json"]);
    await e.drop(TEXT_PACK);
    const about = await e.page.getByRole("dialog", { name: "reflow.pack.text 0.1.0" }).innerText();
    for (const fact of [
      /ABI\s+1000/,
      "wasm32-unknown-unknown",
      "not signed",
      "text.words",
      "runs in the browser",
    ])
      expect(about).toMatch(fact);
    await e.button("Done").click();

    await e.dragIn("text.words", 200, 200);
    await e.dragIn("text.count", 550, 200);
    await e.connect("words", "out", "count", "in");
    await e.expose("words", "input", "in");
    await e.expose("count", "output", "out");
    await e.field("top").fill("1");
    await e.page.getByLabel("Inputs", { exact: true }).getByRole("textbox").fill("to be or not to be\nto do");
    const ranWell = async (place) => {
      await shows(() => e.status.textContent()).toContain(`Completed ${place}`);
      expect(await e.counts()).toEqual(["8"]);
      expect(await e.output("out")).toEqual(['[{"word":"to","count":3}]']);
      expect(await e.node("words").innerText()).toContain("Done · 2 ticks");
      await e.page.locator(".traffic").click();
      expect((await e.page.getByLabel("Last packets").locator("code").allTextContents()).join(" ")).toBe(
        '"to" "be" "or" "not" "to" "be" "to" "do"',
      );
    };
    await e.start();
    await ranWell("in the browser");

    await e.dragIn("passthrough", 200, 420);
    await e.button("Undo").click();
    await shows(e.nodes).toEqual(["words", "count"]);
    await e.page.reload();
    await shows(e.nodes).toEqual(["words", "count"]);
    expect(await e.edges()).toBe(1);
    await e.start("Server");
    await e.button("Send and run").click();
    await ranWell("on the server");

    await e.button("Save").click();
    await shows(e.toast).toContain("Saved words.graph.json");
    const run = reflow(["run", "words.graph.json", "--pack", TEXT_PACK, "--input", "in=a b a"], {
      cwd: e.cwd,
    });
    expect(run.stdout).toContain('[{"word":"a","count":2}]');

    await e.select("count");
    await e.page.keyboard.press("Control+z");
    await shows(() => e.field("top").inputValue()).toBe("");
  });

  it("refuses a wrong connection with the reason, and marks what is wrong with a node", async () => {
    const graph = new Graph()
      .addNode("count", "text.count", { x: 0, y: 0 })
      .addNode("words", "text.words", { x: 300, y: 0 });
    const e = await editGraph(graph, ["--pack", TEXT_PACK]);
    await e.connect("count", "out", "words", "in");
    await shows(e.toast).toMatch(/object\[\].*string/);
    expect(await e.edges()).toBe(0);

    await e.select("count");
    await e.field("top").fill("many");
    await e.field("top").press("Enter");
    await e.page.getByText("It must be a number").waitFor();
    await e.field("top").fill("1.5");
    await e.field("top").press("Enter");
    await e
      .node("count")
      .getByRole("img", { name: /invalid config.*top/ })
      .waitFor();
    await e.start();
    await e.page.getByRole("tab", { name: "Problems", selected: true }).waitFor();
  });

  it("groups, nests, copies, arranges and unpacks nodes, and the graph does the same as before", async () => {
    const e = await editGraph(chain());
    await e.page.getByLabel("numbers", { exact: true }).fill("1\n2\n3");
    await e.select("double");
    await e.select("large", ["Shift"]);
    await e.button("Group").click();
    await e.page.locator(".frame-title", { hasText: "group" }).waitFor();
    await e.button("Make a subgraph").click();
    await shows(e.nodes).toEqual(["last", "subgraph"]);
    await e.start();
    await shows(() => e.output("result")).toEqual(["4", "6"]);

    await e.node("subgraph").dblclick();
    await shows(e.nodes).toEqual(["double", "large"]);
    await shows(e.counts).toEqual(["3"]);
    await e.select("double");
    await e.field("expression").fill("$ * 10");
    await e.button("Whole graph").click();
    await e.start();
    await shows(() => e.output("result")).toEqual(["10", "20", "30"]);

    await e.select("last");
    await e.page.keyboard.press("Control+a");
    await e.page.getByText("2 nodes selected").waitFor();
    await e.page.keyboard.press("Control+c");
    await e.page.keyboard.press("Control+v");
    await shows(e.nodes).toEqual(["last", "subgraph", "last_2", "subgraph_2"]);
    expect(await e.edges()).toBe(2);
    await e.button("Arrange").click();
    await shows(() => e.button("Undo").getAttribute("title")).toContain("arrange");
    await e.button("Save").click();
    await shows(e.toast).toContain("Saved");
    const saved = Graph.fromJson(readFileSync(join(e.cwd, "g.graph.json"), "utf8"));
    expect(Object.keys(saved.properties().subgraphs)).toEqual(["subgraph"]);
    expect(saved.getNode("subgraph_2").metadata.x).toBeLessThan(saved.getNode("last_2").metadata.x);

    await e.select("last");
    await e.select("subgraph_2");
    await e.select("last_2", ["Shift"]);
    await e.page.keyboard.press("Delete");
    await shows(e.nodes).toEqual(["last", "subgraph"]);
    await e.select("subgraph");
    await e.button("Unpack the subgraph").click();
    await shows(e.nodes).toEqual(["last", "double", "large"]);
    const [large, last] = [await e.node("large").boundingBox(), await e.node("last").boundingBox()];
    expect(last.x).toBeGreaterThan(large.x + large.width);
    await e.page.getByLabel("numbers", { exact: true }).fill("4");
    await e.start();
    await shows(() => e.output("result")).toEqual(["40"]);
  });

  it("edits a script in a code field, and runs it on the server", async () => {
    const e = await editGraph(
      new Graph()
        .addNode("s", "tpl_javascript_script")
        .addInitial("s", "in", 20)
        .addOutport("out", "s", "out"),
    );
    await e.select("s");
    await e.page
      .locator(".cm-content")
      .fill("function process(inputs, context) { console.log('seen'); return { out: inputs.in + 1 }; }");
    expect(await e.page.getByLabel("Browser", { exact: true }).isDisabled()).toBe(true);
    await e.page.keyboard.press("Control+Enter");
    await shows(() => e.output("out")).toEqual(["21"]);
    await e.page.getByRole("tab", { name: "Log" }).click();
    await e.page.locator(".log").getByText("seen").waitFor();
  });

  it("opens a graph of 1,000 nodes, and pans it", async () => {
    const graph = new Graph();
    for (let n = 0; n < 1000; n++) graph.addNode(`n${n}`, "tpl_passthrough");
    for (let n = 0; n < 1000; n++) if (n % 50 > 0) graph.addConnection(`n${n - 1}`, "out", `n${n}`, "in");
    const e = await editGraph(graph);
    await e.page.getByText("1,000 nodes, 980 connections").waitFor();
    await shows(async () => (await e.nodes()).length).toBeGreaterThan(20);
    const before = await e.nodes();
    expect(before.length).toBeLessThan(200);
    for (let turn = 0; turn < 2; turn++) {
      await e.page.mouse.move(1050, 300);
      await e.page.mouse.down({ button: "middle" });
      await e.page.mouse.move(280, 300, { steps: 5 });
      await e.page.mouse.up({ button: "middle" });
    }
    await shows(async () => (await e.nodes()).filter((id) => before.includes(id))).toEqual([]);
    expect((await e.nodes()).length).toBeGreaterThan(20);
  });
});
