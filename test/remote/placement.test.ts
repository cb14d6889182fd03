import { randomBytes } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { Graph, Network, runGraph, Stream } from "reflow-ts";
import { deployGraph } from "reflow-ts/remote";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { background, eventually } from "../support/durable.js";
import { TEXT_PACK } from "../support/packs.js";
import { certificate, cuttingProxy, numbering, range, started } from "../support/remote.js";
import { command } from "../support/server.js";
import { refusal, serving, servingCommand, sharedServer } from "../support/serving.js";
import { failure, fromRoot, has, scratch } from "../support/tools.js";

const token = "a-token-that-is-long-enough";
const PASS = "tpl_passthrough";
const ENDLESS_QUERY =
  "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n";
const servers = {};
let folder;

// `a` may dial others, and `b` and `c` may not.
beforeAll(async () => {
  folder = scratch({ "secrets/KEY": "b's own" });
  const grants = {
    a: { permissions: { network: ["127.0.0.1"] }, packs: [TEXT_PACK] },
    b: {
      permissions: { files: { write: [folder] } },
      packs: [TEXT_PACK],
      secretsDir: join(folder, "secrets"),
    },
    c: {},
  };
  for (const [network, options] of Object.entries(grants))
    servers[network] = await sharedServer({ token, network, ...options });
});
afterAll(() => Promise.all(Object.values(servers).map(({ server }) => server.close({ now: true }))));

async function deployed(graph, options) {
  const peers = Object.fromEntries(Object.entries(servers).map(([name, { url }]) => [name, url]));
  const warnings = [];
  const deployment = await deployGraph(graph, {
    peers,
    token,
    onWarning: (text) => warnings.push(text),
    ...options,
  });
  onTestFinished(() => deployment.close());
  return { ...deployment, warnings };
}

async function run(graph, inputs, options, networkOptions) {
  const deployment = await deployed(graph, options);
  return runGraph(deployment.graph, inputs, { ...deployment.options, ...networkOptions }).finally(
    deployment.close,
  );
}

/** Each step is `[template, network, config, inport, outport]`. */
function chain(...steps) {
  const graph = new Graph();
  const ends = steps.map(([template, placement, config = {}, inport = "in", outport = "out"], index) => {
    graph.addNode(`n${index}`, template, { placement, config });
    return { id: `n${index}`, inport, outport };
  });
  for (const [index, to] of ends.slice(1).entries())
    graph.addConnection(ends[index].id, ends[index].outport, to.id, to.inport);
  return graph.addInport("in", "n0", ends[0].inport).addOutport("out", ends.at(-1).id, ends.at(-1).outport);
}

/** A cycle through `local` and so many nodes on `far`. Nothing goes round, since only their errors lead back. */
function ring(length, step = [PASS, "far", {}, "input", "output"]) {
  return chain([PASS], ...range(length).map(() => step)).addConnection(`n${length}`, "error", "n0", "in");
}

const add = (network, b) => ["tpl_math_add", network, { b }, "a", "result"];
const script = (network, body) => [
  "tpl_javascript_script",
  network,
  { code: `export function process({ in: n }, context) { ${body} }` },
];
const statusesOf = async (name, id) =>
  (await servers[name].get(`/workflows?workflow_id=${id}`)).data.executions.map(({ status }) => status);
const settled = () =>
  eventually(async () => {
    for (const api of Object.values(servers))
      expect((await api.get("/workflows?status=Running")).data.total).toBe(0);
  });

describe("a placed graph", () => {
  it("runs on its servers, which link to each other, and is an execution on each", async () => {
    const deployment = await deployed(chain(["text.words", "a"], ["text.count", "b", { top: 1 }]));
    const outputs = await runGraph(
      deployment.graph,
      { in: range(2000).map(() => "a whale, a tale") },
      deployment.options,
    );
    expect([outputs, deployment.warnings]).toEqual([{ out: [[{ word: "a", count: 4000 }]] }, []]);
    await deployment.close();
    await settled();
    expect([
      await statusesOf("a", deployment.id),
      await statusesOf("b", deployment.id),
      await statusesOf("c", deployment.id),
    ]).toEqual([["Completed"], ["Completed"], []]);
  });

  it("passes through this process between servers that may not reach each other, and says so", async () => {
    const deployment = await deployed(chain(add("b", 1), add("c", 10), add("b", 100)));
    expect(await runGraph(deployment.graph, { in: range(3000) }, deployment.options)).toEqual({
      out: range(3000, 111),
    });
    expect(deployment.warnings).toEqual([
      expect.stringMatching(/between "." and "." pass through.*--allow-network 127/),
    ]);
  });

  it("gives what the same graph gives on one network, wherever its nodes are", async () => {
    const graph = new Graph()
      .addNode("double", "tpl_math_multiply", { config: { b: 2 } })
      .addNode("sum", "tpl_javascript_script", {
        config: {
          inports: ["x", "y"],
          awaitAllInports: true,
          code: "export function process({ x, y }) { return { out: x + y }; }",
        },
      })
      .addNode("in", PASS)
      .addNode("loop", "tpl_javascript_script", {
        config: {
          outports: ["again", "out"],
          code: "export function process({ in: n }) { return n > 9 ? { again: n >> 1 } : { out: n }; }",
        },
      })
      .addNode("back", PASS)
      .addConnection("in", "out", "double", "a")
      .addConnection("in", "out", "sum", "x")
      .addConnection("double", "result", "sum", "y")
      .addConnection("sum", "out", "loop", "in")
      .addConnection("loop", "again", "back", "in")
      .addConnection("back", "out", "loop", "in")
      .addInitial("in", "in", 1000)
      .addInport("in", "in", "in")
      .addOutport("sums", "sum", "out")
      .addOutport("small", "loop", "out");
    const sorted = ({ sums, small }) => [sums, small.sort()];
    const expected = sorted(await runGraph(graph, { in: range(100) }));
    const home = fc.constantFrom("local", "a", "b");
    const placements = fc.record(Object.fromEntries(graph.nodes().map(({ id }) => [id, home])), {
      noNullPrototype: true,
    });
    await fc.assert(
      fc.asyncProperty(placements, async (placement) => {
        expect(sorted(await run(graph, { in: range(100) }, { placement }))).toEqual(expected);
      }),
      { numRuns: 4 },
    );
  });

  it("carries streams, its scripts' files and its config, and uses each server's own secrets", async () => {
    const bytes = randomBytes(3_000_000);
    const { out } = await run(chain([PASS, "a"], [PASS, "b"]), { in: Stream.from(bytes) });
    expect(bytes.equals(out[0])).toBe(true);
    const here = scratch({
      "s.js": "export function process(_, { config }) { return { out: [config.key, config.set] }; }",
    });
    const inner = chain([
      "tpl_javascript_script",
      undefined,
      { file: "s.js", settings: { key: `$\{secret:KEY}` } },
    ]).toJson();
    const graph = chain(["inner", "b"]).setProperties({ subgraphs: { inner } });
    const config = { nodes: { n0: { n0: { settings: { set: 5 } } } } };
    expect(await run(graph, { in: [1] }, { folder: here, config })).toEqual({ out: [["b's own", 5]] });
  });

  it("sends along the scripts' files that the run's config names, also for a cycle", async () => {
    const adding = (n) => `export function process(inputs) { return { out: inputs.in + ${n} }; }`;
    const here = scratch({ "1.js": adding(1), "10.js": adding(10), "100.js": adding(100) });
    const JS = "tpl_javascript_script";
    const graph = chain([PASS], [JS, "c", { file: "gone.js" }], [JS, "c"], [JS, "c", { file: "100.js" }]);
    const config = { nodes: { n1: { file: "1.js" } }, templates: { [JS]: { file: "10.js" } } };
    expect(await run(graph, { in: [0] }, { folder: here, config })).toEqual({ out: [111] });
    graph.addConnection("n3", "error", "n0", "in");
    expect(await run(graph, { in: [0] }, { folder: here, config })).toEqual({ out: [111] });
    expect(config.nodes.n1).toEqual({ file: "1.js" });
  });

  it.each([
    ["Out", "c", "local"],
    ["OUT", "local", "c"],
    ["output", "c", "local"],
  ])("keeps the packets of a port that is also spelt %s, from %s to %s", async (spelling, from, to) => {
    const graph = chain([PASS, from], [PASS, to]).addNode("other", PASS, { placement: to });
    graph.addConnection("n0", spelling, "other", "in").addOutport("other", "other", "out");
    graph.addOutport("direct", "n0", spelling);
    expect(await run(graph, { in: [1, 2] })).toEqual({ out: [1, 2], other: [1, 2], direct: [1, 2] });
  });

  it("counts the nodes that its author wrote, in a cycle or not, for a server's limit and its result", async () => {
    const far = await serving({ token, limits: { nodes: 3 } });
    const options = { peers: { far: far.url } };
    for (const graph of [chain(...Array(3).fill([PASS, "far"])), ring(3)]) {
      const deployment = await deployed(graph, options);
      expect(await runGraph(deployment.graph, { in: [1, 2] }, deployment.options)).toEqual({ out: [1, 2] });
      await deployment.close();
      const [{ id }] = (await far.get(`/workflows?workflow_id=${deployment.id}`)).data.executions;
      await far.results(id);
      expect((await far.get(`/workflows/${id}`)).data.result.results).toMatchObject({ nodes_executed: 6 });
    }
    const mixed = ring(2).addNode("x", PASS, { placement: "far" }).addNode("y", PASS, { placement: "far" });
    for (const graph of [chain(...Array(4).fill([PASS, "far"])), ring(4), mixed])
      await expect(run(graph, {}, options)).rejects.toEqual(failure("GRAPH_TOO_LARGE", "more than 3 nodes"));
  });

  it("reports failures and logs here, and no file is saved from what is incomplete", async () => {
    const path = join(folder, "rows.txt");
    const failing = script(
      "a",
      'console.log("at", n); if (n === 2) throw new Error("not two"); return { out: String(n) };',
    );
    const graph = chain(failing, ["tpl_lines_format", "b"], ["tpl_file_save", "b", { path }, "in", "error"]);
    const [letters, logs] = [[], []];
    const watch = { onDeadLetter: (letter) => letters.push(letter), onLog: ({ text }) => logs.push(text) };
    await expect(run(graph, { in: [1, 2, 3] }, {}, watch)).rejects.toEqual(failure("RUN_FAILED", "not two"));
    expect(letters[0]).toMatchObject({
      node: "n0",
      template: "tpl_javascript_script",
      inputs: { in: { data: 2 } },
    });
    expect(logs).toEqual(["n0: at 1", "n0: at 2", "n0: at 3"]);
    expect(existsSync(path)).toBe(false);
    await run(graph, { in: [1, 3] }, {}, watch);
    expect(readFileSync(path, "utf8")).toBe("1\n3\n");
  });

  it.each([
    [
      "an unknown template",
      chain([PASS, "a"], ["text.words", "c"]),
      "TEMPLATE_UNKNOWN",
      'network "c": node "n1"',
    ],
    ["a pack that is only here", chain(["text.words", "c"]), "TEMPLATE_UNKNOWN", "reflow serve --pack"],
    ["a bad config in a cycle", ring(1, ["tpl_delay", "c", { dely: 1 }]), "CONFIG_INVALID", 'node "n1"'],
    [
      "ports that do not fit",
      chain(["text.count", "a"], ["text.words", "b"]),
      "PORT_TYPE_MISMATCH",
      'node "n0" port "out"',
    ],
    ["an unknown network", chain([PASS, "d"]), "REMOTE_NETWORK_UNKNOWN", "--peer d=URL"],
    ["a bad config", chain([PASS, "b"], ["text.count", "a", { top: "x" }]), "CONFIG_INVALID", 'node "n1"'],
  ])("is refused for %s before anything has run, and leaves nothing behind", async (_, graph, code, text) => {
    const path = join(folder, "early.txt");
    graph
      .addNode("save", "tpl_file_save", { placement: "b", config: { path } })
      .addInitial("save", "in", "text");
    await expect(run(graph, {})).rejects.toEqual(failure(code, text));
    await settled();
    expect(existsSync(path)).toBe(false);
  });

  it("needs each server's token, and a part takes links only with its own", async () => {
    await expect(run(chain([PASS, "a"]), {}, { token: "wrong" })).rejects.toEqual(
      failure("REMOTE_AUTH_FAILED", 'network "a"'),
    );
    const assignment = {
      type: "subgraph.assign",
      network: "a",
      graph_json: new Graph().toJson(),
      hosted: [],
      crossings: [],
      config: {},
      metadata: { workflow_id: "w" },
      resumeMs: 1000,
      heartbeatMs: 1000,
    };
    const { data } = await servers.a.post("/mesh", assignment);
    const stranger = await started({ id: "stranger", token });
    await expect(stranger.connect(`${servers.a.url}/${data.link}`)).rejects.toEqual(
      failure("REMOTE_AUTH_FAILED"),
    );
    await servers.a.post(`/workflows/${data.execution_id}/cancel`);
    await expect(stranger.connect(`${servers.a.url}/${data.link}`)).rejects.toEqual(failure("REMOTE_LOST"));
    expect(await servers.a.post("/mesh", { ...assignment, crossings: [{}] })).toEqual(
      refusal(400, "REQUEST_INVALID"),
    );
  });

  it("stops as a whole when a part is cancelled", async () => {
    const deployment = await deployed(chain([PASS, "a"], [PASS, "b"]));
    const net = Network.fromGraph(deployment.graph, deployment.options);
    await net.start();
    const [{ id }] = (await servers.b.get(`/workflows?workflow_id=${deployment.id}`)).data.executions;
    const forEver = net.feed(
      deployment.graph.inports().in.nodeId,
      "in",
      (async function* () {
        for (;;) yield await sleep(5, 1);
      })(),
    );
    const ended = Promise.all([forEver, net.end()]).catch((error) => error);
    await servers.b.post(`/workflows/${id}/cancel`);
    expect(await ended).toEqual(
      failure("REMOTE_LOST", 'network "b" has stopped its part: the execution was cancelled'),
    );
    await deployment.close();
    await settled();
  });

  it("says why when a server has had to kill its part", async () => {
    const limited = await serving({ token, limits: { runMs: 1500 } });
    const graph = chain(["tpl_sql", "far", { database: ":memory:", sql: ENDLESS_QUERY }]);
    await expect(run(graph, { in: [{}] }, { peers: { far: limited.url } })).rejects.toEqual(
      failure("REMOTE_LOST", "the run took longer than"),
    );
  });

  it("makes dead letters of the unconfirmed packets when a server stays away, which then tears its part down", async () => {
    const proxy = await cuttingProxy(servers.c.url);
    const deployment = await deployed(chain([PASS, "c"]), { peers: { c: proxy.url }, resumeMs: 300 });
    const net = Network.fromGraph(deployment.graph, deployment.options);
    await net.start();
    proxy.mode = "refusing";
    proxy.cut();
    await net.feed(deployment.graph.inports().in.nodeId, "in", [1, 2]);
    await expect(net.end()).rejects.toEqual(failure("REMOTE_LOST", 'network "c" has been out of reach'));
    expect(net.deadLetters.flatMap(({ inputs }) => inputs.in?.data ?? [])).toEqual([1, 2]);
    await settled();
  });
});

describe("reflow run --peer", () => {
  const env = { REFLOW_PEER_TOKEN: token };
  const fileOf = (graph) => join(scratch({ "g.json": graph.toText() }), "g.json");

  it("places nodes by the command line, on servers that have packs which it lacks", async () => {
    const args = [
      "run",
      fromRoot("examples/word-count.graph.json"),
      "--input",
      "text=12 12 whales",
      "--set",
      "count.top=1",
    ];
    const peers = [
      "--peer",
      servers.a.url,
      "--peer",
      `far=${servers.b.url}`,
      "--place",
      "words=a",
      "--place",
      "count=far",
    ];
    expect(await command("reflow", [...args, ...peers], { env })).toEqual({
      status: 0,
      stderr: "",
      stdout: '{"port":"top","data":[{"word":"12","count":2}]}\n',
    });
    expect(await command("reflow", [...args, ...peers], {})).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/needs a token\n.*REFLOW_PEER_TOKEN/),
    });
    const pasted = await command("reflow", [...args, ...peers], { env: { REFLOW_PEER_TOKEN: `${token}\n` } });
    expect(pasted.stderr).toMatch(/^error: a token is empty or not valid/);
    expect(await command("reflow", [...args, ...peers, "--durable"], { env })).toMatchObject({ status: 2 });
  });

  it("runs a placed graph here without peers, and says so", async () => {
    const { stdout, stderr } = await command(
      "reflow",
      ["run", fileOf(chain(add("a", 1))), "--input", "in=1"],
      {},
    );
    expect([stdout, stderr]).toEqual([
      '{"port":"out","data":2}\n',
      expect.stringContaining("there is no --peer"),
    ]);
  });

  it.skipIf(!has("openssl"))("finds a server with TLS and a network through discovery", async () => {
    const { key, cert } = certificate();
    const discovery = ["--discovery", servers.c.url];
    const secure = await servingCommand(
      ["--network", "gpu", "--tls-key", key, "--tls-cert", cert, ...discovery],
      {
        env: { ...process.env, REFLOW_TOKEN: token },
      },
    );
    expect(secure.url).toMatch(/^https:/);
    (await started({ id: "hub", port: 0, token, discovery: [servers.c.url] })).expose(numbering);
    const args = ["run", fileOf(chain([`${PASS}@gpu`], ["numbering@hub"])), "--input", "in=x", ...discovery];
    expect(await command("reflow", args, { env: { ...env, NODE_EXTRA_CA_CERTS: cert } })).toEqual({
      status: 0,
      stderr: "",
      stdout: '{"port":"out","data":[0,"x"]}\n',
    });
    expect((await command("reflow", args, { env })).stderr).toContain("no safe connection");
  });

  it("ends a trigger on a server at Ctrl-C, and flushes what follows it", async () => {
    const graph = chain(
      ["tpl_interval_trigger", "a", { interval: 10 }, "start", "trigger"],
      ["tpl_collect", "b"],
    );
    graph.addOutport("tick", "n0", "trigger").removeInport("in");
    const running = background(["run", fileOf(graph), "--peer", servers.a.url, "--peer", servers.b.url], {
      env: { ...process.env, ...env },
    });
    await eventually(() => expect(running.stdout).toContain('"tick"'));
    running.child.kill("SIGINT");
    expect(await running.ended).toBe(130);
    expect(running.stdout).toContain('{"port":"out","data":[');
    await settled();
  });
});
