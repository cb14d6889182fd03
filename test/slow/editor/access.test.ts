import axe from "axe-core";
import { Graph } from "reflow-ts";
import { describe, expect, it } from "vitest";
import { edit, editGraph, shows } from "../../support/editor.js";
import { TEXT_PACK } from "../../support/packs.js";
import { has } from "../../support/tools.js";

async function violationsIn(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate("axe.run()");
  return violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
  );
}

describe.skipIf(!has("chromium"))("the editor, for everyone", () => {
  it("builds and runs a graph with the keyboard alone", async () => {
    const e = await edit();
    const { keyboard } = e.page;
    const tabTo = async (locator) => {
      for (let presses = 0; !(await locator.evaluate((own) => own === document.activeElement)); presses++) {
        expect(presses).toBeLessThan(100);
        await keyboard.press("Tab");
      }
    };
    const use = async (locator) => {
      await tabTo(locator);
      await keyboard.press("Enter");
    };
    await keyboard.press("/");
    await keyboard.type("sqrt\n");
    await e.node("math_sqrt").waitFor();
    await keyboard.press("Control+a");
    await keyboard.type("passthrough\n");
    await e.node("passthrough").waitFor();
    await use(e.button("Use as output: out"));
    await use(e.page.getByLabel("Node math_sqrt"));
    await keyboard.press("e");
    await use(e.page.getByRole("button", { name: "Use as input" }));
    await use(e.page.getByRole("button", { name: /^Outport/ }).first());
    await tabTo(e.page.getByLabel(/^Connect .* to$/));
    await keyboard.type("pass");
    await use(e.button("Connect"));
    await tabTo(e.page.getByLabel("Inputs", { exact: true }).getByRole("textbox"));
    await keyboard.type("81");
    await keyboard.press("Control+Enter");
    await shows(() => e.output("out")).toEqual(["9"]);

    await use(e.page.getByLabel("Node passthrough"));
    await keyboard.press("ArrowDown");
    await shows(() => e.button("Undo").getAttribute("title")).toContain("move");
    await keyboard.press("Delete");
    await shows(e.nodes).toEqual(["math_sqrt"]);
  });

  it.each(["light", "dark"])("meets axe's rules in the %s theme", async (colorScheme) => {
    const e = await edit([], {}, { colorScheme });
    const found = await violationsIn(e.page);
    await e.button("Try an example").click();
    await e.start();
    await shows(() => e.status.textContent()).toContain("Completed");
    await e.dragIn("javascript script", 200, 80);
    await e.page.locator(".cm-content").waitFor();
    await e.field("timeoutMs").fill("-1");
    await e.field("timeoutMs").press("Enter");
    await e
      .node("javascript_script")
      .getByRole("img", { name: /timeoutMs/ })
      .waitFor();
    found.push(...(await violationsIn(e.page)));
    await e.drop(TEXT_PACK);
    await e.page.getByRole("dialog").waitFor();
    found.push(...(await violationsIn(e.page)));
    expect(found).toEqual([]);
  });

  it("keeps the theme that has been chosen", async () => {
    const e = await edit([], {}, { colorScheme: "light" });
    const background = () =>
      e.page.locator(".toolbar").evaluate((bar) => getComputedStyle(bar).backgroundColor);
    const light = await background();
    await e.button("Dark theme").click();
    await e.page.reload();
    expect(await background()).not.toBe(light);
  });

  it("shows names and data as text", async () => {
    const markup = '<img src=x onerror="throw 1"><b>&amp;';
    const graph = new Graph(markup)
      .addNode(markup, "tpl_passthrough")
      .addNode("__proto__", "tpl_log")
      .addConnection(markup, "out", "__proto__", "in")
      .addInitial(markup, "in", markup)
      .addOutport(markup, markup, "out")
      .addGroup(markup, [markup]);
    const e = await editGraph(graph);
    await e.start();
    await shows(() => e.output(markup)).toEqual([JSON.stringify(markup)]);
    expect(await e.nodes()).toEqual([markup, "__proto__"]);
    await e.page.locator(".traffic").click();
    await e.page.getByRole("tab", { name: "Log" }).click();
    await e.page.locator(".log").getByText("onerror").waitFor();
    expect(await e.page.locator("b, img[src=x]").count()).toBe(0);
  });
});
