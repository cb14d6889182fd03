import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { Graph } from "../../../../dist/index.js";
import { logicTemplates } from "../../dist/logic/index.js";
import { failure } from "./support.js";

it("describes every template, port and config key", () => {
  const undescribed = logicTemplates.flatMap(
    ({ descriptor: { id, description, inports, outports, config } }) => {
      const keys = Object.entries(config.properties).map(([name, key]) => ({ ...key, name }));
      const parts = [{ name: "itself", description }, ...inports, ...outports, ...keys];
      return parts.filter((part) => !part.description?.endsWith(".")).map(({ name }) => `${id} ${name}`);
    },
  );
  expect(undescribed).toEqual([]);
});

it.each([
  ["tpl_filter", { expression: "a >" }, "expression: "],
  ["tpl_filter", { expression: "a", field: "a" }, "field: "],
  ["tpl_filter", { condition: "equals" }, "value: "],
  ["tpl_map", { set: { total: "a +" } }, "set.total: "],
  ["tpl_map", { field: "a" }, "field: "],
  ["tpl_data_transformer", { operation: "set_field", field: "a" }, "value: "],
  ["tpl_aggregate", { aggregates: { total: "summ(a)" } }, 'did you mean "sum"'],
  ["tpl_aggregate", { aggregates: { total: "sum(a) / count(b)" } }, "aggregates.total: "],
  ["tpl_aggregate", { groupBy: "count" }, "names two results"],
  ["tpl_sort", { locale: "no such" }, "locale: "],
  ["tpl_join", { leftKey: "a" }, "key: "],
  ["tpl_switch", { cases: { big: "a >" } }, "cases.big: "],
  ["tpl_switch", { cases: { error: "a" } }, "cases: "],
  ["tpl_merge", { inputs: 3 }, "inputs: "],
  [
    "tpl_rules_engine",
    { rules: { groups: [{ rules: [{ operator: "between", value: 1 }] }] } },
    "rules.groups.0.rules.0.value: ",
  ],
  [
    "tpl_data_operations",
    { dataOperations: [{ operations: [{ type: "sort" }] }] },
    "0.operations.0.sortField: ",
  ],
  ["tpl_regex_matcher", { pattern: "(a" }, "pattern: "],
  ["tpl_interval_trigger", { interval: 0.1 }, "interval: "],
  ["tpl_cron_trigger", {}, "cronExpression: "],
  ["tpl_cron_trigger", { cronExpression: "61 * * * *" }, "cronExpression: "],
  ["tpl_cron_trigger", { cronExpression: "0 0 30 2 *" }, "no date fits"],
  ["tpl_cron_trigger", { cronExpression: "@daily", timezone: "Europe/Berln" }, "timezone: "],
  ["tpl_window", { size: 2, step: 3 }, "step: "],
  ["tpl_date_time", { format: "%Y %" }, "format: "],
  ["tpl_date_time", { add: "1 day" }, "add: "],
  ["tpl_math_add", { a: 1, b: 2 }, "b: "],
  ["tpl_math_clamp", { min: 5 }, "min: "],
  ["tpl_math_expression", { expression: "2 x" }, "expression: "],
  ["tpl_math_expression", { expression: "x.constructor" }, "expression: "],
  ["tpl_math_expression", { expression: "sqrt(1, 2)" }, "expression: "],
])("%s refuses %j before anything starts", async (id, config, text) => {
  const template = logicTemplates.find(({ descriptor }) => descriptor.id === id);
  await expect(async () => template.checkConfig(config)).rejects.toEqual(failure("CONFIG_INVALID", text));
});

it("runs a trigger through every library under `reflow run`", () => {
  const steps = [
    ["tpl_cron_trigger", { cronExpression: "* * * * * *", maxExecutions: 1 }, "", "trigger"],
    ["tpl_date_time", { format: "in %Y" }, "input", "formatted"],
    ["tpl_map", { expression: "$count($match($, /\\d/))" }, "input", "output"],
    ["tpl_math_expression", { expression: "x ^ 2" }, "input", "result"],
  ];
  const graph = new Graph("job");
  for (const [at, [id, config, inport]] of steps.entries()) {
    graph.addNode(id, id, { config });
    if (at > 0) graph.addConnection(steps[at - 1][0], steps[at - 1][3], id, inport);
  }
  graph.addOutport("out", "tpl_math_expression", "result");
  const folder = mkdtempSync(join(tmpdir(), "reflow-logic-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "job.json"), JSON.stringify(graph.toJson()));
  const { stdout, stderr } = spawnSync(process.execPath, ["bin/reflow.js", "run", join(folder, "job.json")], {
    encoding: "utf8",
  });
  expect({ stdout, stderr }).toEqual({ stdout: '{"port":"out","data":16}\n', stderr: "" });
});
