import { execFile } from "node:child_process";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { Graph } from "reflow-ts";
import { describe, expect, it } from "vitest";
import { background, eventually, ownRedis, project, sqliteFile } from "../support/durable.js";
import { TEXT_PACK } from "../support/packs.js";
import { command, serve } from "../support/server.js";
import { ECHO, servingCommand, single } from "../support/serving.js";
import { fromRoot, has, reflow, scratch } from "../support/tools.js";

const [TRACE_ID, PARENT_ID] = ["0af7651916cd43dd8448eb211c80319c", "b7ad6b7169203331"];
const PASS = "tpl_passthrough";
const traceparent = `00-${TRACE_ID}-${PARENT_ID}-01`;
const attributesOf = ({ attributes }) =>
  Object.fromEntries(attributes.map(({ key, value }) => [key, Object.values(value)[0]]));

/** An OTLP receiver, and the variables that point at it. */
async function receiver(variables = { OTEL_EXPORTER_OTLP_PROTOCOL: "http/json" }, status = 200) {
  const [requests, spans, metrics] = [[], [], []];
  const host = await serve(async (request, response) => {
    const [body, type] = [await buffer(request), request.headers["content-type"]];
    const { resourceSpans = [], resourceMetrics = [] } = type.includes("json") ? JSON.parse(body) : {};
    requests.push({ url: request.url, type, body });
    for (const { resource, scopeSpans } of resourceSpans)
      spans.push(
        ...scopeSpans
          .flatMap((scope) => scope.spans)
          .map((span) => ({ ...span, resource: attributesOf(resource) })),
      );
    metrics.push(
      ...resourceMetrics.flatMap(({ scopeMetrics }) => scopeMetrics).flatMap((scope) => scope.metrics),
    );
    response.writeHead(status).end();
  });
  const env = { ...process.env, OTEL_EXPORTER_OTLP_ENDPOINT: `http://${host}`, ...variables };
  return { requests, spans, metrics, env, named: (name) => spans.find((span) => span.name === name) };
}

const COUNT_WORDS = [
  "run",
  fromRoot("examples/word-count.graph.json"),
  "--pack",
  TEXT_PACK,
  "--input",
  "text=a b a",
];

describe("OpenTelemetry", () => {
  it("is switched on by its variables, and gets spans that follow the packets through a pack's threads, and metrics", async () => {
    const { spans, metrics, env, named } = await receiver();
    const { status, stderr } = await command("reflow", [...COUNT_WORDS, "--isolation", "worker"], {
      env: { ...env, TRACEPARENT: traceparent },
    });
    expect([status, stderr]).toEqual([0, ""]);
    const [run, words] = [named("run word count"), named("tick words")];
    expect([run.parentSpanId, words.parentSpanId, run.resource["service.name"]]).toEqual([
      PARENT_ID,
      run.spanId,
      "reflow",
    ]);
    expect(spans.filter(({ name }) => name === "tick count").map(({ parentSpanId }) => parentSpanId)).toEqual(
      Array(3).fill(words.spanId),
    );
    expect(new Set(spans.map(({ traceId }) => traceId))).toEqual(new Set([TRACE_ID]));
    expect(attributesOf(words)).toEqual({ "reflow.node": "words", "reflow.template": "text.words" });
    expect(BigInt(words.startTimeUnixNano)).toBeGreaterThan(BigInt(run.startTimeUnixNano));
    expect(BigInt(words.endTimeUnixNano)).toBeLessThan(BigInt(run.endTimeUnixNano));
    const points = (name) =>
      Object.values(metrics.find((metric) => metric.name === name)).find((part) => part.dataPoints)
        .dataPoints;
    expect(
      points("reflow.ticks").map((point) => [attributesOf(point)["reflow.template"], point.asDouble]),
    ).toEqual([
      ["text.words", 1],
      ["text.count", 3],
    ]);
    expect([points("reflow.packets")[0].asDouble, points("reflow.run.duration")[0].count]).toEqual([5, 1]);
  });

  it("speaks protobuf by default, and takes the service's name from its variable", async () => {
    const { requests, env } = await receiver({ OTEL_SERVICE_NAME: "my-service" });
    await command("reflow", COUNT_WORDS, { env });
    const { type, body } = requests.find(({ url }) => url === "/v1/traces");
    expect([
      type,
      body.includes("tick words"),
      body.includes("my-service"),
      body.includes("--input"),
    ]).toEqual(["application/x-protobuf", true, true, false]);
  });

  it("stays off if it is disabled, and a receiver that refuses does not fail the run", async () => {
    const off = await receiver({ OTEL_SDK_DISABLED: "true" });
    expect([(await command("reflow", COUNT_WORDS, off)).status, off.requests]).toEqual([0, []]);
    const refused = await command("reflow", COUNT_WORDS, await receiver({}, 400));
    expect([refused.status, refused.stderr]).toEqual([0, expect.stringContaining("cannot export")]);
  });

  it("makes a tick's span the active one in its actor's code, for an application's own SDK", async () => {
    const { env, named } = await receiver();
    const cwd = project({
      "main.js": `import { createRequire } from "node:module";
        import { defineActor, Network } from "reflow-ts";
        import { createTracer } from "reflow-ts/trace";
        const require = createRequire(${JSON.stringify(fromRoot("package.json"))});
        const sdk = new (require("@opentelemetry/sdk-node").NodeSDK)();
        const tracer = createTracer({ openTelemetry: true });
        sdk.start();
        const run = async () => { await null; require("@opentelemetry/api").trace.getTracer("app").startSpan("own").end(); throw new Error("no luck"); };
        const net = new Network({ tracer }).registerActor("a", defineActor({ id: "a", inports: { in: "any" }, run })).addNode("n", "a").addInitial("n", "in", 1);
        await net.start();
        await net.end().catch(() => sdk.shutdown());`,
    });
    await new Promise((resolve) => execFile(process.execPath, ["main.js"], { cwd, env }, resolve));
    expect(named("own").parentSpanId).toBe(named("tick n").spanId);
    expect([named("tick n").status, named("run").status]).toMatchObject(
      Array(2).fill({ code: 2, message: expect.stringContaining("no luck") }),
    );
  });

  it.each([
    ["another process on SQLite", async () => sqliteFile()],
    ...(has("redis") ? [["a worker on Redis", async () => (await ownRedis()).url]] : []),
  ])("keeps a durable run in one trace when %s takes its steps", async (_name, makeStore) => {
    const { env, named, spans } = await receiver();
    const [store, flow] = [["--store", await makeStore()], fromRoot("examples/order-approval.js")];
    const started = await command(
      "reflow",
      ["run", flow, ...store, "--detach", "--context", 'order={"total":5}'],
      { env },
    );
    const worker = background(["worker", ...store, "--flows", flow], {
      env: { ...env, OTEL_BSP_SCHEDULE_DELAY: "50" },
    });
    await eventually(() => expect(spans, worker.stderr).toHaveLength(3));
    const run = named("run order-approval");
    for (const step of [named("tick review"), named("tick charge")]) {
      expect([step.traceId, step.parentSpanId]).toEqual([run.traceId, run.spanId]);
      expect(step.resource["service.instance.id"]).not.toBe(run.resource["service.instance.id"]);
      expect(started.stderr).toContain(attributesOf(step)["reflow.durable.id"]);
    }
  });

  it.skipIf(process.platform === "win32")(
    "makes the runs on the far side of a link children of their caller's",
    async () => {
      const { env, spans, named } = await receiver();
      const api = await servingCommand(["--network", "far"], { env });
      const graph = new Graph("caller").addNode("here", PASS).addInport("in", "here", "in");
      // A node in a cycle that spans networks is a remote actor, and any other is in its server's part.
      for (const id of ["placed", "cycled"])
        graph.addNode(id, PASS, { placement: "far" }).addConnection("here", "out", id, "in");
      graph.addConnection("cycled", "error", "here", "in");
      const file = join(scratch({ "g.json": graph.toText() }), "g.json");
      const { status, stderr } = await command(
        "reflow",
        ["run", file, "--peer", api.url, "--input", "in=1"],
        { env },
      );
      expect([status, stderr]).toEqual([0, ""]);
      api.process.child.kill("SIGTERM");
      await api.process.ended;
      const caller = named("run caller");
      const far = spans.filter(
        ({ resource }) => resource["service.instance.id"] !== caller.resource["service.instance.id"],
      );
      const runs = far.filter(({ name }) => name.startsWith("run"));
      expect(runs.map(({ parentSpanId }) => parentSpanId)).toEqual([caller.spanId, caller.spanId]);
      expect(far.map(({ name }) => name)).toEqual(expect.arrayContaining(["tick placed", "tick cycled"]));
      expect(new Set(spans.map(({ traceId }) => traceId))).toEqual(new Set([caller.traceId]));
    },
  );

  it.skipIf(process.platform === "win32")(
    "carries a request's context into the server's runs, which --trace records too",
    async () => {
      const { env, spans, named } = await receiver();
      const cwd = scratch();
      const api = await servingCommand(["--store", "runs.db", "--trace", "trace.db"], { env, cwd });
      const metadata = { execution_id: "mine", workflow_id: "echo" };
      await api.post("/workflows?wait=true", { graph_json: ECHO, input: 1, metadata }, { traceparent });
      await api.post("/runs", { graph_json: single("tpl_log"), input: 1 }, { traceparent });
      const { trace_session_id } = (await api.get("/workflows/mine")).data.result;
      api.process.child.kill("SIGTERM");
      expect(await api.process.ended).toBe(0);
      expect(spans.map(({ traceId }) => traceId)).toEqual(Array(4).fill(TRACE_ID));
      expect(attributesOf(named("run echo"))).toMatchObject({
        "reflow.execution.id": "mine",
        "reflow.tenant": "default",
      });
      const { runs } = JSON.parse(reflow(["trace", "trace.db", "--run", "mine", "--json"], { cwd }).stdout);
      expect(runs).toMatchObject([{ id: trace_session_id, name: "echo", status: "completed" }]);
    },
  );
});
