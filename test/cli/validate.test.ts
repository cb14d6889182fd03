import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { graphFile, oneNode } from "../support/graph-files.js";
import { bundleOf, TEXT_PACK } from "../support/packs.js";
import { fromRoot, reflow, scratch } from "../support/tools.js";

/** Each problem with the text that its place points at. */
function validate(files, args = Object.keys(files).slice(0, 1)) {
  const cwd = scratch(files);
  const { status, stdout, stderr } = reflow(["validate", ...args, "--pack", TEXT_PACK, "--json"], { cwd });
  expect(stdout, stderr).not.toBe("");
  const textAt = ({ file, line, column }) =>
    line &&
    readFileSync(join(cwd, file), "utf8")
      .split("\n")
      [line - 1].slice(column - 1);
  const { problems } = JSON.parse(stdout);
  return {
    status,
    cwd,
    problems,
    places: problems.map((problem) => `${problem.code} ${problem.file} ${textAt(problem)}`),
  };
}

describe("reflow validate", () => {
  it("passes a sound graph, and fails one with warnings only when strict", () => {
    expect(
      reflow(["validate", fromRoot("examples/word-count.graph.json"), "--pack", TEXT_PACK]),
    ).toMatchObject({
      status: 0,
      stdout: "no errors, no warnings\n",
    });
    const files = { "g.json": graphFile({ nodes: { a: "tpl_passthrough" }, links: ["a.out a.in"] }) };
    const statuses = [[], ["--strict"], ["--stepped"]].map(
      (flags) => validate(files, ["g.json", ...flags]).status,
    );
    expect(statuses).toEqual([0, 1, 1]);
  });

  it("points at each problem in JSON, YAML and .fbp", () => {
    const json = graphFile({
      nodes: { w: "text.wrods", c: ["text.count", { top: "x" }], d: "text.count" },
      links: ["w.out c.nope", "c.out d.in", "gone.out d.in"],
    });
    expect(validate({ "g.json": json })).toMatchObject({
      status: 1,
      places: [
        'TEMPLATE_UNKNOWN g.json "component": "text.wrods"',
        'CONFIG_INVALID g.json "top": "x"',
        'PORT_UNKNOWN g.json "portId": "nope"',
        "PORT_TYPE_MISMATCH g.json {",
        'NODE_UNKNOWN g.json "nodeId": "gone",',
      ],
    });
    const yaml = "processes:\n  c:\n    component: text.count\n    metadata: { config: { tpo: 1 } }\n";
    expect(validate({ "g.yaml": yaml }).places).toEqual(["CONFIG_INVALID g.yaml tpo: 1 } }"]);
    expect(validate({ "g.fbp": "# one\na(text.words) OUT -> NOPE b(text.count)" }).places).toEqual([
      "PORT_UNKNOWN g.fbp NOPE b(text.count)",
    ]);
  });

  it("gives the place of a syntax error and of a repeated key, and goes on to the next file", () => {
    const files = {
      "a.json": '{\n  "processes": {,}\n}',
      "b.json":
        '{ "processes": {\n  "n": { "component": "text.words" },\n  "n": { "component": "text.count" } } }',
    };
    expect(validate(files, ["a.json", "missing.json", "b.json"]).places).toEqual([
      "JSON_INVALID a.json ,}",
      "FILE_UNREADABLE missing.json null",
      'NAME_TAKEN b.json "n": { "component": "text.count" } } }',
    ]);
  });

  it("runs none of a pack's code, and needs no build for this host", () => {
    const marker = join(scratch(), "ran");
    const code = Buffer.from(
      `import { writeFileSync } from "node:fs"; writeFileSync(${JSON.stringify(marker)}, "");`,
    );
    const files = {
      "g.json": oneNode(["abi.total", { start: "x" }]),
      "js.rflpack": bundleOf({ js: code }),
      "mac.rflpack": bundleOf({ "aarch64-apple-darwin": code }),
      "bare.rflpack": bundleOf({ js: code }, { descriptors: [] }),
    };
    const codes = (pack) =>
      validate(files, ["g.json", "--pack", pack]).problems.map(({ code: each }) => each);
    expect(["js.rflpack", "mac.rflpack", "bare.rflpack"].map(codes)).toEqual([
      ["CONFIG_INVALID"],
      ["CONFIG_INVALID"],
      ["TEMPLATE_UNDESCRIBED"],
    ]);
    expect(existsSync(marker)).toBe(false);
    reflow(["templates", "--pack", "js.rflpack"], { cwd: scratch(files) });
    expect(existsSync(marker)).toBe(true);
  });

  it("reports a pack that the graph names and that is missing", () => {
    const files = {
      "g.json": oneNode("text.words", {
        properties: { packs: { "reflow.pack.text": "^0.1", "acme.ocr": "^1" } },
      }),
    };
    expect(validate(files).places).toEqual(['PACK_NOT_FOUND g.json "packs": {']);
  });

  it("judges the config that a run would have", () => {
    const files = { "g.json": oneNode(["text.count", { top: "x" }]), "c.toml": "[n]\ntop = 3" };
    const statuses = [
      ["--config", "c.toml"],
      ["--set", "n.top=3"],
      ["--set", "m.top=3"],
    ].map((flags) => validate(files, ["g.json", ...flags]).status);
    expect(statuses).toEqual([0, 0, 1]);
  });

  it("follows graph files that are components, and points into them", () => {
    const files = {
      "main.json": graphFile({
        nodes: { a: "./lib/a.graph.json", b: "./none.graph.json" },
        links: ["a.out b.in"],
      }),
      "lib/a.graph.json": oneNode("./b.graph.json", { groups: 5 }),
      "lib/b.graph.json": oneNode("text.wrods"),
    };
    const { places, problems } = validate(files);
    expect(places).toEqual([
      'GRAPH_INVALID lib/a.graph.json "groups": 5',
      'TEMPLATE_UNKNOWN lib/b.graph.json "component": "text.wrods"',
      'FILE_UNREADABLE main.json "component": "./none.graph.json"',
    ]);
    expect(problems[0].message).toBe("groups must be an array");
  });

  it("checks a workspace as a whole, and points into its files", () => {
    const external = { targetGraph: "b", fromProcess: "n", fromPort: "out", toProcess: "m", toPort: "in" };
    const files = {
      "ws/a.graph.json": oneNode("text.count", { external_connections: [external] }),
      "ws/b.graph.json": graphFile({ nodes: { m: "text.words", o: "text.words" }, links: ["m.out o.nope"] }),
    };
    expect(validate(files, ["ws"]).places).toEqual([
      'PORT_TYPE_MISMATCH ws/b.graph.json "m": {',
      'PORT_UNKNOWN ws/b.graph.json "portId": "nope"',
    ]);
    const needy = {
      ...files,
      "ws/c.graph.json": oneNode("text.words", { properties: { dependencies: ["z"] } }),
    };
    expect(validate(needy, ["ws"]).places).toEqual([
      'PORT_UNKNOWN ws/b.graph.json "portId": "nope"',
      'COMPOSITION_INVALID ws/c.graph.json "properties": {',
    ]);
    const broken = { ...files, "ws/c.graph.json": graphFile({ nodes: {}, inports: { in: "x.in" } }) };
    expect(validate(broken, ["ws"]).places.at(-1)).toBe('NODE_UNKNOWN ws/c.graph.json "nodeId": "x",');
  });

  it("points at a missing script, and at fields that would do nothing", () => {
    const json = JSON.parse(oneNode(["tpl_javascript_script", { file: "gone.js" }], { conections: [] }));
    json.processes.n.policy = { retries: 1 };
    const { places, cwd } = validate({ "g.json": JSON.stringify(json, null, 2) });
    expect(places).toEqual([
      'FILE_UNREADABLE g.json "file": "gone.js"',
      'GRAPH_INVALID g.json "policy": {',
      'GRAPH_INVALID g.json "conections": []',
    ]);
    expect(reflow(["run", "g.json"], { cwd }).stderr).toContain('did you mean "connections"?');
  });
});
