import { templateList } from "reflow-ts";
import { describe, expect, it } from "vitest";
import { reflow, scratch } from "../support/tools.js";

describe("the standard templates, which the command defines at their first use", () => {
  it("all have the prefix that makes it do so", () => {
    expect(templateList().filter((id) => !id.startsWith("tpl_"))).toEqual([]);
  });

  it.each(["run", "validate"])("are suggested by %s for an id without that prefix", (command) => {
    const cwd = scratch({ "graph.json": JSON.stringify({ processes: { n: { component: "tlp_filter" } } }) });
    const { stdout, stderr } = reflow([command, "graph.json"], { cwd });
    expect(stdout + stderr).toContain('did you mean "tpl_filter"');
  });
});
