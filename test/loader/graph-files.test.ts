import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { loadGraph, runGraph } from "reflow-ts";
import { describe, expect, it } from "vitest";
import { graphFile, oneNode, printed } from "../support/graph-files.js";
import { TEXT_PACK } from "../support/packs.js";
import { failure, reflow, reflowPack, scratch } from "../support/tools.js";

const WORD_COUNT = graphFile({
  nodes: { words: "../shared/words.graph.yaml", count: "text.count" },
  links: ["words.out count.in"],
  inports: { in: "words.in" },
  outports: { out: "count.out" },
});
const WORDS = `
processes: { n: { component: text.words } }
inports: { in: { nodeId: n, portId: in } }
outports: { out: { nodeId: n, portId: out } }`;
const run = (files, ...args) => reflow(["run", ...args, "--pack", TEXT_PACK], { cwd: scratch(files) });

describe("a graph file as a component", () => {
  const files = {
    "app/main.json": oneNode([".\\lib\\count.graph.json", { count: { top: 1 } }]),
    "app/lib/count.graph.json": WORD_COUNT,
    "app/shared/words.graph.yaml": WORDS,
  };

  it("is found from the file that names it, and takes config by its nodes' ids", () => {
    expect(printed(run(files, "app/main.json", "--input", "in=b a b"))).toEqual([[{ word: "b", count: 2 }]]);
  });

  it("is carried in the loaded graph, which then needs no files", async () => {
    const folder = scratch({
      "main.json": oneNode("a.graph.json"),
      "a.graph.json": oneNode("tpl_passthrough"),
    });
    const loaded = await loadGraph(pathToFileURL(join(folder, "main.json")));
    expect(loaded).toMatchObject({ folder, warnings: [] });
    expect(await runGraph(loaded.graph.toText(), { in: [1] })).toEqual({ out: [1] });
  });

  it("is put in place by convert --flatten", () => {
    const { stdout } = reflow(["convert", "app/main.json", "--flatten", "--to", "json"], {
      cwd: scratch(files),
    });
    expect(JSON.parse(stdout).processes).toMatchObject({
      "n/words/n": {},
      "n/count": { metadata: { top: 1 } },
    });
  });

  it.each([
    [{}, /main.json:4:7: cannot read .*a.graph.json: no such file/],
    [{ "a.graph.json": "{\n]" }, /a.graph.json: invalid JSON at line 2, column 1/],
    [
      { "a.graph.json": '{"processes":\n{"n": {}}}' },
      /a.graph.json: processes\["n"\].component must be .*line 2/,
    ],
    [{ "a.graph.json": oneNode("./main.json") }, /subgraph ".\/a.graph.json" contains itself/],
  ])("names the file that is wrong: %#", (others, message) => {
    const result = run({ "main.json": oneNode("./a.graph.json"), ...others }, "main.json");
    expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  });
});

describe("a workspace", () => {
  const port = (processName, portName) => ({ words: { processName, portName, dataType: "string" } });
  const files = {
    "ws/text/split.graph.json": graphFile({
      properties: { name: "split", version: "1.2.0", namespace: "text" },
      nodes: { words: "../shared/words.graph.yaml" },
      inports: { in: "words.in" },
      provided_interfaces: port("words", "out"),
    }),
    "ws/shared/words.graph.yaml": WORDS,
    "ws/report/top.graph.json": graphFile({
      nodes: { count: "text.count" },
      outports: { out: "count.out" },
      graph_dependencies: [
        { graphName: "split", namespace: "text", versionConstraint: "^1.1", required: true },
      ],
      required_interfaces: port("count", "in"),
    }),
    "ws/node_modules/other.graph.json": "not read",
    "ws/.cache/old.graph.json": "not read",
  };

  it("runs as one graph, without the files that are only components", async () => {
    const result = run(files, "ws", "--input", "text/in=a a b", "--set", "report/top/count.top=1");
    expect(result.stdout).toBe('{"port":"report/top/out","data":[{"word":"a","count":2}]}\n');
    const { graph } = await loadGraph(join(scratch(files), "ws"));
    expect(graph.nodes().map(({ id }) => id)).toEqual(["text/words", "report/top/count"]);
  });

  it("says so if there is none, or if its versions do not fit", async () => {
    await expect(loadGraph(scratch())).rejects.toThrow(failure("FILE_UNREADABLE", "has no *.graph.json"));
    const newer = {
      ...files,
      "ws/text/split.graph.json": files["ws/text/split.graph.json"].replace("1.2.0", "2.0.0"),
    };
    await expect(loadGraph(join(scratch(newer), "ws"))).rejects.toThrow(
      'needs "split" ^1.1, but that has 2.0.0',
    );
  });

  it("names files that use each other, and two that are the same graph", async () => {
    const loop = {
      "ws/a.graph.json": oneNode("./b.graph.json"),
      "ws/b.graph.json": oneNode("./a.graph.json"),
    };
    expect(run({ ...files, ...loop }, "ws").stderr).toContain("contains itself");
    const twin = { ...files, "ws/text/copy.graph.json": files["ws/text/split.graph.json"] };
    expect(run(twin, "ws").stderr).toMatch(/copy.graph.json and .*split.graph.json are both graph "split"/);
  });

  it("is drawn with no node on another, though each file has positions of its own", () => {
    const placed = JSON.stringify({ processes: { n: { component: "t", metadata: { x: 0, y: 0 } } } });
    const cwd = scratch({ "a.graph.json": placed, "b.graph.json": placed });
    const { stdout } = reflow(["convert", ".", "--to", "svg"], { cwd });
    const labels = [...stdout.matchAll(/<text ([^>]*)>[ab]\/n</g)].map(([, place]) => place);
    expect(new Set(labels).size).toBe(2);
  });
});

it("finds a script beside the graph file that names it, also once that graph is in a pack", async () => {
  const files = {
    "main.json": oneNode("./lib/a.graph.json"),
    "lib/a.graph.json": oneNode(["tpl_javascript_script", { file: "twice.ts" }]),
    "lib/twice.ts": "export const process = (inputs: { in: number }) => ({ out: inputs.in * 2 });",
    "Reflow.pack.toml": '[pack]\nname = "p"\nversion = "1.0.0"\n[graphs]\ntwice = "main.json"',
    "elsewhere/uses.json": oneNode("twice"),
  };
  const cwd = join(scratch(files), "elsewhere");
  const pack = reflowPack(["build", "--manifest", ".."], { cwd }).stdout.trim();
  const results = [["../main.json"], ["uses.json", "--pack", pack]].map((args) =>
    reflow(["run", ...args, "--input", "in=4"], { cwd }),
  );
  expect(results.map(printed)).toEqual([[8], [8]]);
});

it("finds a script beside the file that names it for a subgraph's node, also through a YAML anchor", () => {
  const cwd = scratch({
    "main.json": oneNode("./lib/outer.graph.yaml"),
    "lib/outer.graph.yaml": `
processes:
  a: &twice { component: ./deep/inner.graph.json, metadata: { config: { n: { file: twice.js } } } }
  b: *twice
connections: [{ from: { nodeId: a, portId: out }, to: { nodeId: b, portId: in } }]
inports: { in: { nodeId: a, portId: in } }
outports: { out: { nodeId: b, portId: out } }`,
    "lib/deep/inner.graph.json": oneNode(["tpl_javascript_script", { file: "same.js" }]),
    "lib/deep/same.js": "const process = (inputs) => ({ out: inputs.in });",
    "lib/twice.js": "const process = (inputs) => ({ out: inputs.in * 2 });",
    "Reflow.pack.toml": '[pack]\nname = "p"\nversion = "1.0.0"\n[graphs]\nfour = "main.json"',
    "uses.json": oneNode("four"),
  });
  const pack = reflowPack(["build"], { cwd }).stdout.trim();
  for (const args of [["main.json"], ["uses.json", "--pack", pack]])
    expect(printed(reflow(["run", ...args, "--input", "in=1"], { cwd }))).toEqual([4]);
});
