import { join } from "node:path";
import {
  defineActor,
  Graph,
  loadConfig,
  loadRuntimeFile,
  Network,
  secretsFromFolder,
  TemplateRegistry,
} from "reflow-ts";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { graphFile, oneNode, printed } from "../support/graph-files.js";
import { collect, loadAlone, MODES, range, TEXT_PACK } from "../support/packs.js";
import { failure, reflow, scratch } from "../support/tools.js";

const config = z.object({
  name: z.string(),
  batchSize: z.number(),
  verbose: z.boolean(),
  headers: z.record(z.string(), z.string()),
  retry: z.object({ maxWait: z.number() }),
});
const registry = new TemplateRegistry().register(defineActor({ id: "t", config, run() {} }));
const graph = new Graph()
  .addNode("my-node", "t")
  .addNode("a.b", "t")
  .addNode("a", "t")
  .addNode("sub", "inner");
graph.setProperties({ subgraphs: { inner: new Graph().addNode("x", "t") } });

async function load(files, sources = {}) {
  const folder = scratch(files);
  const paths = (sources.files ?? Object.keys(files).slice(0, 1)).map((name) => join(folder, name));
  return loadConfig(graph, { env: {}, registry, ...sources, files: paths });
}
const nodesFrom = async (...args) => (await load(...args)).config.nodes;

describe("loadConfig", () => {
  const TEXTS = {
    "c.json":
      '{\n"nodes": { "a": { "name": "é", "id": 9007199254740993 } },\n"my-node": { "retry": { "maxWait": 1.5 } }\n}',
    "c.yaml":
      "nodes:\n  a: { name: é, id: 9007199254740993 }\nmy-node:\n  retry:\n    maxWait: 1.5\ndefaults:\n",
    "c.toml": '[nodes.a]\nname = "é"\nid = 9007199254740993\n[my-node.retry]\nmaxWait = 1.5',
  };
  const SAVED = {
    plain: (text) => text,
    "with a BOM and CRLF": (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`,
    "as UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  };
  it.each(Object.keys(TEXTS).flatMap((name) => Object.keys(SAVED).map((how) => [name, how])))(
    "reads %s, %s",
    async (name, how) => {
      expect(await nodesFrom({ [name]: SAVED[how](TEXTS[name]) })).toEqual({
        a: { name: "é", id: 9007199254740993n },
        "my-node": { retry: { maxWait: 1.5 } },
      });
    },
  );

  it("ranks an extended file, files in order, an extended profile, the profile, variables and arguments", async () => {
    const from = (first, source) =>
      `{ ${range(7)
        .slice(first)
        .map((n) => `k${n}: ${source}`)
        .join(", ")} }`;
    const files = {
      "conf/one.yaml": `extends: ../base.yaml\na: ${from(1, "one")}\nprofiles: { prod: { extends: stage, a: ${from(4, "prod")} } }`,
      "base.yaml": `a: ${from(0, "base")}\nprofiles: { stage: { a: ${from(3, "stage")} }, other: { a: ${from(0, "other")} } }`,
      "two.yaml": `a: ${from(2, "two")}`,
    };
    const sources = {
      files: ["conf/one.yaml", "two.yaml"],
      profile: "prod",
      env: { APP_A__K5: "env", APP_A__K6: "env" },
      envPrefix: "APP_",
      set: ["a.k6=set"],
    };
    expect(Object.values((await nodesFrom(files, sources)).a)).toEqual([
      "base",
      "one",
      "two",
      "stage",
      "prod",
      "env",
      "set",
    ]);
  });

  it("reads text as the node's schema wants it", async () => {
    const set = [
      "a.b.name=007",
      "a.batchSize=7",
      "a.headers.X-Id=12",
      "a.name=x=y",
      'a.other=[1,"2"]',
      "sub/x.name=true",
      "a.__proto__.x=1",
    ];
    const env = {
      REFLOW_MY_NODE__BATCH_SIZE: "5",
      REFLOW_MY_NODE__VERBOSE: "TRUE",
      REFLOW_SUB_X__RETRY__MAX_WAIT: "2",
      REFLOW_GONE__X: "1",
      REFLOW_PACK_CACHE: "c",
    };
    const { config: loaded, warnings } = await load({}, { set, env });
    expect(loaded.nodes).toEqual({
      "my-node": { batchSize: 5, verbose: true },
      "sub/x": { retry: { maxWait: 2 }, name: "true" },
      "a.b": { name: "007" },
      a: { batchSize: 7, headers: { "X-Id": "12" }, name: "x=y", other: [1, "2"], ["__proto__"]: { x: 1 } },
    });
    expect([warnings, {}.x]).toEqual([
      ["the variable REFLOW_GONE__X names no node of this graph"],
      undefined,
    ]);
  });

  it.each([
    [
      { "c.toml": 'a = 1\npassword = "hunter2' },
      {},
      /c.toml: invalid TOML at line 2, column \d+(?![\s\S]*hunter2)/,
    ],
    [{ "c.yaml": "a:\n\tb: hunter2" }, {}, /c.yaml: invalid YAML at line 2(?![\s\S]*hunter2)/],
    [{ "c.json": "[]" }, {}, /must hold keys and values/],
    [{ "c.ini": "" }, {}, /end it with .json/],
    [{ "c.yaml": "timeout: 5" }, {}, /"timeout" belongs to no node/],
    [{ "c.yaml": "formatVersion: 2" }, {}, /format version "2"/],
    [{ "c.yaml": "extends: d.yaml", "d.yaml": "extends: ./c.yaml" }, {}, /extends itself/],
    [{ "c.yaml": "extends: gone.yaml" }, {}, /gone.yaml: no such file/],
    [{ "c.yaml": "profiles: { p: { extends: p } }" }, { profile: "p" }, /extends itself: "p" → "p"/],
    [{ "c.yaml": "profiles: { production: }" }, { profile: "producton" }, /did you mean "production"/],
    [{}, { set: ["a=1"] }, /NODE.KEY=VALUE/],
    [{}, { set: ["my-nod.x=1"] }, /did you mean "my-node"/],
  ])("names the cause of bad config: %#", async (files, sources, message) => {
    await expect(load(files, sources)).rejects.toThrow(message);
  });

  it("does not guess between nodes that one variable could mean", async () => {
    const twins = new Graph().addNode("a-b", "t").addNode("a_b", "t");
    await expect(loadConfig(twins, { env: { REFLOW_A_B__X: "1" } })).rejects.toThrow(
      'could mean "a-b" or "a_b"',
    );
  });

  it("warns of a default that no node takes", async () => {
    const { warnings } = await load({ "c.yaml": "defaults: { batchSize: 1, verbsoe: true }" });
    expect(warnings).toEqual([expect.stringMatching(/"verbsoe".*did you mean "verbose"/)]);
  });
});

it("reads a runtime file, with its paths from its own folder, and refuses what it does not know", async () => {
  const folder = scratch({
    "r.toml":
      '[actor_system]\nmessage_buffer_size = 8\nthread_pool_size = 2\n[permissions]\nfiles = { read = ["data"] }',
    "typo.toml": "[permissions]\nnetwrok = false",
    "zero.toml": "[actor_system]\nthread_pool_size = 0",
  });
  const read = (name) => loadRuntimeFile(join(folder, name));
  expect(await read("r.toml")).toEqual({
    inboxSize: 8,
    poolSize: 2,
    permissions: { files: { read: [join(folder, "data")] } },
  });
  await expect(read("typo.toml")).rejects.toThrow('did you mean "network"?');
  await expect(read("zero.toml")).rejects.toThrow("zero.toml: thread_pool_size is 0");
});

it("reads secrets from the files of a folder, and from none outside it", async () => {
  const folder = scratch({ "secrets/db/password": "two\nlines \r\n\n", outside: "no" });
  expect(() => secretsFromFolder(join(folder, "none"))).toThrow("it is no folder");
  const resolve = secretsFromFolder(join(folder, "secrets"));
  expect(await Promise.all(["db/password", "other", "db/../../outside"].map(resolve))).toEqual([
    "two\nlines",
    undefined,
    undefined,
  ]);
});

describe("reflow run", () => {
  const files = {
    "g.json": graphFile({
      nodes: { w: "text.words", c: "text.count" },
      links: ["w.out c.in"],
      inports: { in: "w.in" },
      outports: { out: "c.out" },
    }),
    "c.yaml": "c: { top: 1 }\nprofiles: { more: { c: { top: 2 } } }",
    "pool.toml": "[actor_system]\nthread_pool_size = 1",
  };
  const run = (args, env) =>
    reflow(["run", "g.json", "--pack", TEXT_PACK, "--input", "in=a b c d e", ...args], {
      cwd: scratch(files),
      env,
    });

  it("takes --config, --profile, variables and --set", () => {
    const withProfile = ["--config", "c.yaml", "--profile", "more"];
    const env = { REFLOW_C__TOP: "3" };
    const results = [
      run(["--config", "c.yaml"]),
      run(withProfile),
      run(withProfile, env),
      run([...withProfile, "--set", "c.top=4"], env),
    ];
    expect(results.map((result) => printed(result)[0].length)).toEqual([1, 2, 3, 4]);
  });

  it("names the node and the key of a wrong value, and prints nothing", () => {
    expect(run(["--set", "c.top=many"])).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining('node "c": invalid config: top:'),
    });
    expect(run(["--set", "top"]).status).toBe(2);
  });

  it("starts no more threads than the runtime file's pool", () => {
    expect(run(["--runtime", "pool.toml"]).status).toBe(0);
    expect(run(["--runtime", "pool.toml", "--isolation", "worker"]).stderr).toContain(
      "the pool of 1 threads and processes",
    );
  });
});

describe.each(MODES)("updateConfig of a pack's node, %s,", (isolation) => {
  it("keeps its state and loses no packet, also through a later upgrade", async () => {
    const { pack, registry: own } = await loadAlone(TEXT_PACK, { isolation });
    const net = Network.fromGraph(oneNode(["text.count", { top: 1 }]), { registry: own });
    const outputs = collect(net.outputs("n", "out"));
    await net.start();
    const words = range(30_000).map((n) => "aaabbc"[n % 6]);
    await Promise.all([net.feed("n", "in", words), net.updateConfig("n", { top: 2 })]);
    await expect(net.updateConfig("n", { top: "x" })).rejects.toThrow(
      failure("CONFIG_INVALID", 'node "n": invalid config: top'),
    );
    await pack.upgrade(TEXT_PACK);
    await net.end();
    expect(await outputs).toEqual([
      [
        { word: "a", count: 15_000 },
        { word: "b", count: 10_000 },
      ],
    ]);
    await pack.unload();
  });
});
