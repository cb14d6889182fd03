// biome-ignore-all lint/suspicious/noTemplateCurlyInString: references to secrets
import { existsSync, readFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { Graph } from "reflow-ts";
import { loadTenantsFile, startServer } from "reflow-ts/server";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { eventually } from "../support/durable.js";
import { faultyPack, range, TEXT_PACK } from "../support/packs.js";
import { serve } from "../support/server.js";
import {
  clientOf,
  ECHO,
  refusal,
  serving,
  servingCommand,
  sharedServer,
  single,
  sleeping,
  TICKING,
} from "../support/serving.js";
import { failure, fromRoot, has, reflow, scratch } from "../support/tools.js";

const TOKEN = "the-operator-s-own-token";
const expression = (text) => single("tpl_map", { expression: text });
const script = (code, config = {}) => single("tpl_javascript_script", { code, ...config });
const loading = (path) => single("tpl_file_load", { path, as: "text" }, ["trigger", "output"]);

describe("who may use the server", () => {
  let api;
  beforeAll(async () => {
    api = await sharedServer({
      token: TOKEN,
      allowHosts: ["flows.test"],
      allowOrigins: ["https://app.test"],
      allowUpload: true,
    });
  });
  afterAll(() => api.server.close({ now: true }));

  it("is loopback by default, and nobody without a token on any other address", async () => {
    expect(api.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
    for (const host of ["0.0.0.0", "::", "192.0.2.1", "example.test"])
      await expect(startServer({ host, port: 0 })).rejects.toThrow(
        failure("OPTION_INVALID", "needs a token"),
      );
    await expect(startServer({ port: 0, token: "" })).rejects.toThrow(failure("OPTION_INVALID", "token"));
  });

  it("needs the token on every route but /health and the secret address of a part", async () => {
    const { paths } = JSON.parse((await api.get("/openapi.json")).text);
    const routes = Object.entries(paths).flatMap(([path, methods]) =>
      Object.keys(methods).map((method) => [method, path]),
    );
    expect(routes.length).toBeGreaterThan(25);
    for (const stranger of [clientOf(api.url), clientOf(api.url, `${TOKEN}x`)]) {
      for (const [method, path] of [...routes, ["get", "/nope"], ["get", "/health/../packs"]]) {
        const { status } = await stranger.send(method.toUpperCase(), path.replace(/\{.*\}/, "x"));
        expect(status, path).toBe({ "/health": 200, "/mesh/{seat}": 410 }[path] ?? 401);
      }
      await expect(stranger.socket()).rejects.toThrow("401");
    }
    await expect(clientOf(api.url).socket(["bearer", "wrong"])).rejects.toThrow("401");
    expect((await clientOf(api.url).socket(["bearer", TOKEN])).socket.protocol).toBe("bearer");
  });

  it("is no page of another site, even under a name that points here", async () => {
    const { host, port } = new URL(api.url);
    for (const headers of [
      { host: `evil.test:${port}` },
      { host: "localhost.evil.test" },
      { origin: "https://evil.test" },
      { origin: "null" },
      { origin: "http://127.0.0.1:1" },
    ]) {
      expect(await api.post("/workflows", { graph_json: ECHO }, headers)).toEqual(refusal(403, "FORBIDDEN"));
      await expect(api.socket(undefined, headers)).rejects.toThrow("403");
    }
    for (const headers of [
      { host: "LOCALHOST:1" },
      { host: "[::1]:1" },
      { host: "flows.test", origin: "https://flows.test" },
      { origin: `http://${host}` },
    ])
      expect((await api.get("/packs", headers)).status).toBe(200);
  });

  it("includes the pages of a site that is allowed", async () => {
    const { status, headers } = await clientOf(api.url).send("OPTIONS", "/workflows", undefined, {
      origin: "https://app.test",
    });
    expect([status, headers["access-control-allow-origin"]]).toEqual([204, "https://app.test"]);
    expect(headers["access-control-allow-headers"]).toContain("authorization");
  });
});

describe("what a submitted graph may reach", () => {
  async function attempts() {
    const folder = scratch({
      "data/in.txt": "inside",
      "outside.txt": "outside",
      "secrets/KEY": "from-a-file",
    });
    const reached = [];
    const host = await serve((request, response) => response.end(`${reached.push(request.url)}`));
    const graphs = {
      read: loading(join(folder, "data/in.txt")),
      write: single("tpl_file_save", { path: join(folder, "data/out.txt") }, ["input", "path"]),
      database: single("tpl_sql", { database: join(folder, "data/a.db"), sql: "SELECT 1 AS n" }),
      http: single("tpl_http_request", { url: `http://${host}/` }, ["data_in", "body"]),
      variable: expression('"${secret:MINE}"'),
      secret: expression('"${secret:KEY}"'),
      ...(has("python") && {
        python: single("tpl_python_script", { code: "def process(inputs, ctx):\n  return {'out': 1}" }),
      }),
    };
    return {
      folder,
      host,
      reached,
      graphs,
      env: { ...process.env, MINE: "a-variable", REFLOW_TOKEN: TOKEN },
    };
  }

  it("is nothing by default", async () => {
    const { folder, reached, graphs, env } = await attempts();
    const api = await servingCommand([], { env });
    const scriptFile = single("tpl_javascript_script", { file: join(folder, "outside.txt") });
    for (const [name, graph] of Object.entries({ ...graphs, scriptFile }))
      expect((await api.run(graph, [{}])).error, name).toMatch(/may not|no secret/);
    expect([
      reached,
      existsSync(join(folder, "data/out.txt")),
      existsSync(join(folder, "data/a.db")),
    ]).toEqual([[], false, false]);
  });

  it("is what the operator grants, and never the server's token", async () => {
    const { folder, host, graphs, env } = await attempts();
    const grants = [
      "--allow-files",
      join(folder, "data"),
      "--allow-network",
      host,
      "--allow-python",
      "--secrets-dir",
      join(folder, "secrets"),
    ];
    const api = await servingCommand([...grants, "--allow-env", "MINE", "--allow-env", "REFLOW_TOKEN"], {
      env,
    });
    for (const [name, graph] of Object.entries(graphs))
      expect((await api.run(graph, [{}])).error, name).toBeUndefined();
    expect((await api.run(loading(join(folder, "data/../outside.txt")), 1)).error).toContain("may not read");
    expect((await api.run(expression('"${secret:REFLOW_TOKEN}"'), 1)).code).toBe("SECRET_MISSING");
    const { execution_id, outputs } = (await api.run(graphs.secret, 1)).data;
    expect(outputs).toEqual({ out: ["from-a-file"] });
    expect((await api.get(`/workflows/${execution_id}/events`)).text).not.toContain("from-a-file");
  });
});

describe("a run that goes wild", () => {
  const cycle = new Graph()
    .addNode("n", "tpl_passthrough")
    .addConnection("n", "out", "n", "in")
    .addInport("in", "n", "in")
    .toJson();
  const endlessQuery =
    "WITH RECURSIVE c(x) AS (SELECT 1 UNION ALL SELECT x + 1 FROM c) SELECT count(*) FROM c";
  const WILD = {
    cycle,
    script: script("function process() { for (;;); }", { timeoutMs: 60_000 }),
    query: single("tpl_sql", { database: ":memory:", sql: endlessQuery }),
    "regular expression": script('function process() { /^(a+)+$/.test("a".repeat(99) + "!"); }', {
      timeoutMs: 60_000,
    }),
    expression: expression("($f := function($n) { $f($n + 1) }; $f(0))"),
  };

  it("stalls no other, and can be cancelled", async () => {
    const api = await serving();
    const ids = [];
    for (const graph of Object.values(WILD)) ids.push(await api.start(graph, [{}]));
    for (const n of range(20)) expect((await api.run(ECHO, n)).data.outputs).toEqual({ out: [n] });
    const query = `/workflows/${ids[2]}`;
    expect((await api.get(query)).data.status).toBe("Running");
    await Promise.all(ids.map((id) => api.post(`/workflows/${id}/cancel`)));
    expect((await api.get(query)).data.status).toBe("Cancelled");
    expect((await api.get("/workflows?status=Running")).data.total).toBe(0);
  });

  it("holds up none of the runs that were in line behind it, and each of those runs once", async () => {
    const hits = [];
    const host = await serve((request, response) => response.end(`${hits.push(request.url)}`));
    const api = await serving({ permissions: { network: [host] } });
    const calling = (n) => single("tpl_http_request", { url: `http://${host}/${n}` }, ["data_in", "body"]);
    await api.run(ECHO, 1);
    const stuck = api.run(WILD.query, [{}], { execution_id: "stuck" });
    const others = await Promise.all(range(12).map((n) => api.run(calling(n), [{}])));
    expect(others.map(({ status }) => status)).toEqual(range(12).map(() => 200));
    await api.post("/workflows/stuck/cancel");
    expect(await stuck).toEqual(refusal(422, "CANCELLED"));
    expect(hits.sort()).toEqual(
      range(12)
        .map((n) => `/${n}`)
        .sort(),
    );
  });

  it("is stopped at the limits of time, memory and output, with the cause", async () => {
    const api = await serving({ limits: { runMs: 2500, outputBytes: 100_000 } });
    const small = await serving({ limits: { memoryBytes: 2 ** 26 } });
    const hoarding = Graph.fromJson(cycle)
      .addNode("big", "tpl_map", { config: { expression: '[1..50000].($string($) & "…")' } })
      .addNode("all", "tpl_collect")
      .addConnection("n", "out", "big", "input")
      .addConnection("big", "output", "all", "input");
    const answers = [
      api.run(WILD.query, [{}]),
      api.run(TICKING),
      api.run(expression("[1..100000]"), 1),
      small.run(hoarding.toJson(), 1),
    ];
    expect(await Promise.all(answers)).toEqual([
      refusal(422, "RUN_TIMEOUT", "2.5 s"),
      refusal(422, "RUN_TIMEOUT", "runMs"),
      refusal(422, "OUTPUT_TOO_LARGE", "97.7 KiB"),
      refusal(422, "RUN_OUT_OF_MEMORY", "64 MiB"),
    ]);
    for (const each of [api, small]) expect((await each.run(ECHO, 1)).status).toBe(200);
  });

  it.skipIf(!has("rust-native"))("takes only its own process along when it crashes", async () => {
    const api = await serving({ packs: [faultyPack("rust")] });
    const bystander = await api.start(sleeping(700), 1);
    expect(await api.run(single("fault.plain"), ["segfault"])).toEqual(
      refusal(422, "RUN_CRASHED", "SIGSEGV"),
    );
    expect((await api.results(bystander)).outputs).toEqual({ out: [1] });
  });
});

describe("limits", () => {
  it("on size, nesting, nodes, runs and sockets each give a 4xx with the cause", async () => {
    const api = await serving({
      limits: { bodyBytes: 20_000, depth: 20, nodes: 50, concurrentRuns: 2, sockets: 1 },
    });
    const large = { graph_json: ECHO, input: "x".repeat(20_000) };
    expect(await api.post("/workflows", large)).toEqual(refusal(413, "REQUEST_TOO_LARGE", "19.5 KiB"));
    expect((await api.post("/workflows", large, { "transfer-encoding": "chunked" })).status).toBe(413);
    expect(await api.post("/workflows", "[".repeat(10_000))).toEqual(
      refusal(413, "REQUEST_TOO_LARGE", "20 deep"),
    );
    expect((await api.run(ECHO, `\\"${"[".repeat(100)}`)).status).toBe(200);
    const twice = (inner) => ({ processes: { a: { component: inner }, b: { component: inner } } });
    const subgraphs = Object.fromEntries(
      range(60).map((n) => [`g${n}`, twice(n < 59 ? `g${n + 1}` : "tpl_log")]),
    );
    expect(await api.run({ ...twice("g0"), properties: { subgraphs } })).toEqual(
      refusal(413, "GRAPH_TOO_LARGE", "50 nodes"),
    );
    await api.socket();
    await expect(api.socket()).rejects.toThrow("429");
    const [first] = [await api.start(TICKING), await api.start(TICKING)];
    const refused = await api.run(ECHO, 1);
    expect([refused, refused.headers["retry-after"]]).toEqual([refusal(429, "TOO_MANY_RUNS", "2 runs"), "1"]);
    await api.post(`/workflows/${first}/cancel`);
    expect((await api.run(ECHO, 1)).status).toBe(200);
  });

  it("on unread answers hold until their connection is gone", async () => {
    const api = await serving();
    await api.run(ECHO, "x".repeat(8e6), { execution_id: "big" });
    const socket = connect(new URL(api.url).port, "127.0.0.1").pause();
    socket.write("GET /workflows/big/results HTTP/1.1\r\nHost: localhost\r\n\r\n".repeat(200));
    await eventually(async () =>
      expect(await api.get("/templates")).toEqual(refusal(429, "RATE_LIMITED", "256 MiB")),
    );
    expect((await api.run(ECHO, 1)).status).toBe(200);
    socket.destroy();
    await eventually(async () => expect((await api.get("/workflows/big/results")).status).toBe(200));
  });

  it("on the rate count requests and socket messages, and spare /health", async () => {
    const api = await serving({ limits: { requestsPerSecond: 2 } });
    const { say, messages } = await api.socket();
    for (const _ of range(20)) say({ type: "nope" });
    await eventually(() => expect(messages).toHaveLength(20));
    expect(messages.filter(({ code }) => code === "RATE_LIMITED").length).toBeGreaterThan(10);
    expect(await Promise.all(range(10).map(() => api.get("/packs")))).toContainEqual(
      refusal(429, "RATE_LIMITED", "2 requests"),
    );
    expect((await api.get("/health")).status).toBe(200);
    await eventually(async () => expect((await api.get("/packs")).status).toBe(200));
  });
});

describe("tenants", () => {
  it("have their own runs, packs, grants, quotas, stores and metrics", async () => {
    const folder = scratch({
      "acme/in.txt": "acme's",
      "text.rflpack": readFileSync(TEXT_PACK),
      "tenants.toml": `\uFEFF${readFileSync(fromRoot("test/released/version-1.tenants.toml"), "utf8").replaceAll("\n", "\r\n")}`,
    });
    const tenants = await loadTenantsFile(join(folder, "tenants.toml"));
    const operator = await serving({
      token: TOKEN,
      tenants,
      permissions: { files: true },
      store: join(folder, "runs.db"),
    });
    const [acme, zenith] = [tenants.acme, tenants.zenith].map(({ tokens }) =>
      clientOf(operator.url, tokens.at(-1)),
    );
    const statuses = async (act) =>
      (await Promise.all([acme, zenith, operator].map(act))).map(({ status }) => status);
    await acme.start(TICKING, null, { execution_id: "same" });
    expect(await statuses((each) => each.get("/workflows/same"))).toEqual([200, 404, 404]);
    expect(await statuses((each) => each.run(ECHO, 1))).toEqual([429, 200, 200]);
    expect(await statuses((each) => each.post("/workflows/same/cancel"))).toEqual([200, 404, 404]);
    expect(await statuses((each) => each.run(ECHO, 1, { execution_id: "same" }))).toEqual([409, 200, 200]);
    expect(await statuses((each) => each.run(single("text.words"), "a"))).toEqual([200, 400, 400]);
    expect(await statuses((each) => each.run(loading(join(folder, "acme/in.txt")), 1))).toEqual([
      200, 422, 200,
    ]);
    expect(await statuses((each) => each.post("/packs", readFileSync(TEXT_PACK)))).toEqual([403, 200, 403]);
    const { id } = (await zenith.post("/runs", { graph_json: ECHO, input: 1 })).data;
    expect(await statuses((each) => each.get(`/runs/${id}`))).toEqual([404, 200, 404]);
    const [own, all] = [(await acme.get("/metrics")).text, (await operator.get("/metrics")).text];
    expect([own.includes('"acme"'), /zenith|process_/.test(own), all.includes("zenith")]).toEqual([
      true,
      false,
      true,
    ]);
  });

  it.each([
    ['[tenants.a]\ntokens = ["t"]\n[tenants.b]\ntokens = ["t"]', "same token"],
    ['[tenants."../a"]\ntokens = ["t"]', "not a name"],
    ['[tenants.a]\ntoken = "t"', "tokens"],
    ['[tenants.a]\ntokens = ["t"]\nlimits = { node = 1 }', "nodes"],
    ['[tenants.a]\ntokens = ["t"]\npacks = ["none.rflpack"]', "none.rflpack"],
    ["formatVersion = 2", "upgrade"],
    ["", "no tenant"],
  ])("are refused in %j", (text, cause) => {
    const { status, stderr } = reflow(["serve", "--port", "0", "--tenants", "t.toml"], {
      cwd: scratch({ "t.toml": text }),
      timeout: 20_000,
    });
    expect([status, stderr]).toEqual([1, expect.stringContaining(cause)]);
  });
});

describe.skipIf(process.platform === "win32")("stopping", () => {
  const runnersOf = (pid) =>
    readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").split(" ").filter(Boolean);

  it("on SIGTERM refuses new runs, lets the others finish, ends the triggers, and exits with 0", async () => {
    const api = await servingCommand([]);
    const [slow, ticking] = [api.run(sleeping(1500), 7), api.run(TICKING)];
    await eventually(async () => expect((await api.get("/workflows?status=Running")).data.total).toBe(2));
    const { socket } = await api.socket();
    const closed = new Promise((resolve) => socket.on("close", resolve));
    api.process.child.kill("SIGTERM");
    await eventually(async () => expect((await api.get("/health")).status).toBe(503));
    expect(await api.run(ECHO, 1)).toEqual(refusal(503, "SERVER_STOPPING"));
    expect([(await slow).data.outputs, (await ticking).data.status]).toEqual([{ out: [7] }, "Completed"]);
    expect([await closed, await api.process.ended]).toEqual([1001, 0]);
  });

  it("stops what outlasts the wait, and tells its clients", async () => {
    const api = await servingCommand(["--drain", "200ms"]);
    const waiting = api.run(sleeping(60_000), 1);
    await eventually(async () => expect((await api.get("/workflows?status=Running")).data.total).toBe(1));
    api.process.child.kill("SIGTERM");
    expect([await waiting, await api.process.ended]).toEqual([refusal(503, "SERVER_STOPPING"), 0]);
  });

  it.skipIf(process.platform !== "linux")(
    "by SIGKILL leaves no runner behind, even a stuck one",
    async () => {
      const api = await servingCommand([], { env: { ...process.env, TMPDIR: scratch() } });
      await api.start(
        single("tpl_sql", {
          database: ":memory:",
          sql: "WITH RECURSIVE c(x) AS (SELECT 1 UNION ALL SELECT x FROM c) SELECT count(*) FROM c",
        }),
        [{}],
      );
      const runners = runnersOf(api.process.child.pid);
      const isAlive = (pid) =>
        existsSync(`/proc/${pid}`) && !readFileSync(`/proc/${pid}/stat`, "utf8").includes(") Z");
      expect(runners.filter(isAlive)).not.toEqual([]);
      api.process.child.kill("SIGKILL");
      await eventually(() => expect(runners.filter(isAlive)).toEqual([]));
    },
  );

  it("is what a taken port or a broken pack leads to, with the cause", async () => {
    const { port } = new URL((await serving()).url);
    await expect(startServer({ port: Number(port) })).rejects.toThrow(
      failure("SERVER_UNAVAILABLE", "EADDRINUSE"),
    );
    const pack = join(scratch({ "bad.rflpack": "not a pack" }), "bad.rflpack");
    await expect(startServer({ port: 0, packs: [pack] })).rejects.toThrow(pack);
  });
});
