import { readFileSync } from "node:fs";
import { Graph } from "reflow-ts";
import { describe, expect, it } from "vitest";
import { exec, fromRoot, reflow, scratch } from "../support/tools.js";

const WORD_COUNT = fromRoot("examples/word-count.graph.json");
const ECHO = "OUTPORT=b.OUT:OUT\n'hi' -> IN a(tpl_passthrough) OUT -> IN b(tpl_passthrough)\n";

describe("reflow convert", () => {
  it("goes through YAML and the IR on pipes, and gives the same graph", () => {
    const convert = (input, to) => {
      const { status, stdout, stderr } = reflow(["convert", "-", "--to", to], { input });
      expect([status, stderr]).toEqual([0, ""]);
      return stdout;
    };
    const original = readFileSync(WORD_COUNT);
    const result = ["yaml", "ir", "json"].reduce((input, to) => convert(input, to), original);
    expect(JSON.parse(result)).toEqual(Graph.fromJson(original).toJson());
  });

  it("prints warnings to standard error, and with --json in the result too", () => {
    const plain = reflow(["convert", WORD_COUNT, "--to", "fbp"]);
    expect(plain).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("warning: .fbp leaves out the config"),
    });
    const warnings = plain.stderr
      .trim()
      .split("\n")
      .map((line) => line.replace("warning: ", ""));
    const report = JSON.parse(reflow(["convert", WORD_COUNT, "--to", "fbp", "--json"]).stdout);
    expect(report).toEqual({ from: "json", to: "fbp", text: plain.stdout, warnings });
  });

  it("fails with the file and the place of a mistake, and prints no result", () => {
    const cwd = scratch({ "flow.fbp": "a(c)\na OUT ->" });
    expect(reflow(["convert", "flow.fbp", "--to", "json"], { cwd })).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("flow.fbp: invalid .fbp at line 2, column 9"),
    });
  });

  it("reads the format that --from names", () => {
    const input = "{ processes: { a: { component: c } } }";
    expect(reflow(["convert", "-", "--from", "yaml", "--to", "fbp"], { input }).stdout).toBe("a(c)\n");
  });

  it.each([[[]], [["--to", "png"]], [["--to", "json", "--from", "dot"]]])(
    "takes %j for wrong usage",
    (args) => {
      expect(reflow(["convert", WORD_COUNT, ...args])).toMatchObject({ status: 2, stdout: "" });
    },
  );

  it("warns of a key that the file has twice", () => {
    const input = '{"processes": {"a": {"component": "t"},\n"a": {"component": "u"}}}';
    expect(reflow(["convert", "-", "--to", "yaml"], { input }).stderr).toContain(
      'line 2 gives the key "a" again',
    );
  });
});

describe("reflow run", () => {
  it.each(["fbp", "yaml", "ir"])("runs a graph in %s", (format) => {
    const cwd = scratch({ flow: reflow(["convert", "-", "--to", format], { input: ECHO }).stdout });
    expect(reflow(["run", "flow"], { cwd })).toMatchObject({
      status: 0,
      stderr: "",
      stdout: '{"port":"out","data":"hi"}\n',
    });
  });

  it("runs a Flowcraft blueprint's policy, and warns of what it ignores", () => {
    const node = (id) => ({
      id,
      uses: "tpl_passthrough",
      config: { maxRetries: 2, retryDelay: 5, timeout: 100 },
    });
    const blueprint = {
      nodes: [node("a"), node("b")],
      edges: [{ source: "a", target: "b", condition: "false" }],
    };
    const result = reflow(["run", "flow.json"], { cwd: scratch({ "flow.json": JSON.stringify(blueprint) }) });
    expect(result).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('a durable run acts on them: "condition"'),
    });
  });

  it("loads the YAML parser only for a graph that is not Reflow JSON", () => {
    const cwd = scratch({
      "flow.json": '{"processes": {}}',
      "flow.yaml": "processes: {}",
      "report.cjs":
        'process.on("exit", () => console.log(Object.keys(require.cache).some((path) => /js-yaml/.test(path))));',
    });
    const loads = (file) =>
      exec(process.execPath, ["-r", "./report.cjs", fromRoot("bin/reflow.js"), "run", file], { cwd }).stdout;
    expect([loads("flow.json"), loads("flow.yaml")]).toEqual(["false\n", "true\n"]);
  });
});
