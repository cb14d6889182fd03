import { join } from "node:path";
import { Validator } from "@cfworker/json-schema";
import { Validator as OpenApiValidator } from "@seriousme/openapi-schema-validator";
import { Graph } from "reflow-ts";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { eventually, project } from "../support/durable.js";
import { range, TEXT_PACK } from "../support/packs.js";
import { ECHO, refusal, serving, sharedServer, single, sleeping, TICKING } from "../support/serving.js";

let api;
beforeAll(async () => {
  api = await sharedServer({ packs: [TEXT_PACK] });
});
afterAll(() => api.server.close({ now: true }));

const DIVIDING = single("tpl_math_divide", { a: 6 }, ["b", "result"]);
const chain = new Graph()
  .addNode("each", "tpl_loop")
  .addNode("last", "tpl_passthrough")
  .addConnection("each", "value", "last", "in")
  .addInport("in", "each", "collection")
  .toJson();
/** How many events a list stands for, with those that it says were missed. */
const weight = (events) =>
  events.reduce((sum, { _type, count }) => sum + (_type === "EventsDropped" ? count : 1), 0);

describe("the Rust Reflow's routes", () => {
  it("start, report and cancel as it does", async () => {
    expect(await api.get("/health")).toMatchObject({
      success: true,
      data: "Server is healthy",
      timestamp: expect.any(Number),
    });
    const metadata = { execution_id: "é/1 ?", workflow_id: "w", source: "test" };
    const started = await api.post("/workflows", {
      graph_json: sleeping(60_000),
      input: { in: 1 },
      metadata,
    });
    const path = `/workflows/${encodeURIComponent(metadata.execution_id)}`;
    expect(started.data).toMatchObject({ execution_id: "é/1 ?", status: "started" });
    expect((await api.get(path)).data).toEqual({ id: "é/1 ?", status: "Running", result: null });
    expect((await api.post(`${path}/cancel`, "")).data).toEqual({
      execution_id: "é/1 ?",
      status: "cancelled",
    });
    expect((await api.get(path)).data).toMatchObject({ status: "Cancelled", result: { success: false } });
    expect(await api.post("/workflows", { graph_json: ECHO, metadata })).toEqual(
      refusal(409, "EXECUTION_EXISTS"),
    );
    for (const answer of [await api.get("/workflows/none"), await api.post("/workflows/none/cancel")])
      expect(answer).toEqual(refusal(404, "EXECUTION_UNKNOWN"));
  });

  it("give the result in its shape, which a late cancel does not change", async () => {
    const id = await api.start(DIVIDING, { in: [2, 0, 3] }, { workflow_id: "w" });
    expect(await api.results(id)).toMatchObject({ status: "Failed", outputs: { out: [3, 2] } });
    expect((await api.post(`/workflows/${id}/cancel`)).data.status).toBe("failed");
    expect((await api.get(`/workflows/${id}`)).data.result).toMatchObject({
      success: false,
      execution_id: id,
      end_time: expect.stringMatching(/^\d{4}-.*Z$/),
      results: { status: "completed_with_errors", workflow_id: "w", nodes_executed: 3, nodes_failed: 1 },
      errors: [expect.stringContaining("zero")],
    });
  });

  it("take any input for a graph that has only initial packets", async () => {
    const graph = new Graph()
      .addNode("n", "tpl_passthrough")
      .addInitial("n", "in", 5)
      .addOutport("out", "n", "out");
    expect((await api.run(graph.toJson(), { anything: 1 })).data.outputs).toEqual({ out: [5] });
  });
});

describe("an execution", () => {
  it("keeps values exact, and takes bytes as Message JSON", async () => {
    const values = '9223372036854775807,1e+300,"\\ud83d\\ude00\\n",null,{"__proto__":[1]}';
    const body = `{"graph_json":${JSON.stringify(ECHO)},"input":{"in":[${values},{"type":"Bytes","data":[1,2]}]}}`;
    const { text } = await api.post("/workflows?wait=true", body);
    expect(text).toContain('"out":[9223372036854775807,1e+300,"😀\\n",null,{"__proto__":[1]},[1,2]]');
  });

  it("reads a graph in any format, and a body in any encoding", async () => {
    const body = JSON.stringify({
      graph_json: "INPORT=n.in:in\r\nOUTPORT=n.out:out\r\nn(text.words)",
      input: "é b",
    });
    for (const bytes of [Buffer.from(`\uFEFF${body}`), Buffer.from(`\uFEFF${body}`, "utf16le")])
      expect((await api.post("/workflows?wait=true", bytes)).data.outputs).toEqual({ out: ["é", "b"] });
  });

  it.each([
    ["an unknown template", { graph_json: single("tpl_pasthrough") }, "TEMPLATE_UNKNOWN", "tpl_passthrough"],
    ["a bad config", { graph_json: sleeping("long") }, "CONFIG_INVALID", "delayMs"],
    ["an unknown inport", { graph_json: ECHO, input: { inn: 1 } }, "PORT_UNKNOWN", "inn"],
    ["a misspelt field", { graph_json: ECHO, inputs: 1 }, "REQUEST_INVALID", '"inputs"'],
    ["no graph", { input: 1 }, "REQUEST_INVALID", "graph_json"],
    ["what is no graph", { graph_json: { a: 1 } }, "GRAPH_INVALID", "not a graph"],
    ["a graph file as a node", { graph_json: single("./package.json") }, "TEMPLATE_UNKNOWN", ""],
    ["broken JSON", '{\n"graph_json": }', "JSON_INVALID", "line 2"],
    ["an empty body", "", "REQUEST_INVALID", ""],
  ])("with %s is refused with the cause, and leaves its id free", async (_name, body, code, text) => {
    const named = typeof body === "string" ? body : { ...body, metadata: { execution_id: "refused" } };
    expect(await api.post("/workflows", named)).toEqual(refusal(400, code, text));
    expect((await api.get("/workflows/refused")).status).toBe(404);
  });

  it("gets all of a body with very many values, of which the server itself reads only the outline", async () => {
    const rows = range(30_000).map((n) => ({ n, tags: ["]", '\\"},'] }));
    const graph_json = single("tpl_map", { expression: "$sum(rows.n)" });
    const { data } = await api.run(
      graph_json,
      { in: { rows, more: [range(2000), range(2000)] } },
      { execution_id: "wide" },
    );
    expect(data).toMatchObject({ execution_id: "wide", outputs: { out: [(30_000 * 29_999) / 2] } });
    const broken = `{"graph_json":${JSON.stringify(ECHO)},"input":[${"1,".repeat(20_000)}]}`;
    expect(await api.post("/workflows", broken)).toEqual(refusal(400, "JSON_INVALID"));
    expect(await api.post("/workflows", `[${"{},".repeat(200_000)}{}]`)).toEqual(
      refusal(400, "REQUEST_INVALID"),
    );
  });

  it("is not taken to have started because it has logged, and logs nothing into the next", async () => {
    const cwd = project({
      "actors.js": `import { defineActor } from "reflow-ts";
        const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
        const ports = { inports: { in: "any" }, outports: { out: "any" } };
        export const late = defineActor({ id: "late", ...ports, run: (values, ctx) => void wait(30).then(() => ctx.log("info", "late")) });
        export const bad = defineActor({ id: "bad", ...ports, run() {}, async init(ctx) { ctx.log("info", "trying"); await wait(60); throw new Error("no"); } });`,
    });
    const own = await serving({ flows: [join(cwd, "actors.js")] });
    expect(await own.post("/workflows", { graph_json: single("bad") })).toEqual(refusal(400, "ACTOR_FAILED"));
    await own.run(single("late"), 1);
    const { execution_id } = (await own.run(sleeping(150), 1)).data;
    expect((await own.get(`/workflows/${execution_id}/events`)).text).not.toContain("ActorLog");
  });

  it("can be asked for by a client that offers HTTP/2", async () => {
    const headers = {
      connection: "Upgrade, HTTP2-Settings",
      upgrade: "h2c",
      "http2-settings": "AAMAAABkAAQCAAAAAAIAAAAA",
    };
    expect(
      (await api.post("/workflows?wait=true", { graph_json: ECHO, input: 1 }, headers)).data.outputs,
    ).toEqual({ out: [1] });
  });

  it("that fails answers a wait with 422, and with what it did send", async () => {
    const answer = await api.run(DIVIDING, [0, 2]);
    expect(answer).toEqual(refusal(422, "RUN_FAILED", "zero"));
    expect(answer.data.outputs).toEqual({ out: [3] });
  });

  it("shows its outputs while it runs, and keeps them when it is cancelled", async () => {
    const id = await api.start(TICKING);
    await eventually(async () =>
      expect((await api.get(`/workflows/${id}/results`)).data.outputs.out.length).toBeGreaterThan(2),
    );
    await api.post(`/workflows/${id}/cancel`);
    expect((await api.results(id)).outputs.out.length).toBeGreaterThan(2);
  });

  it("has its own network and answer among many at once, whether they are quick, slow or cancelled", async () => {
    const counting = single("tpl_collect", {}, ["input", "output"]);
    const one = async (n) => {
      if (n % 25 === 3) return (await api.run(sleeping(60), [n])).data.outputs.out;
      if (n % 25 !== 7)
        return (await api.run(counting, [n], { workflow_id: "many" })).data.outputs.out.flat();
      const waiting = api.run(sleeping(60_000), [n], { execution_id: `many-${n}` });
      await eventually(async () =>
        expect((await api.post(`/workflows/many-${n}/cancel`)).data?.status).toBe("cancelled"),
      );
      return (await waiting).code === "CANCELLED" ? [n] : [];
    };
    for (const round of range(4)) {
      const numbers = range(50).map((n) => 50 * round + n);
      expect(await Promise.all(numbers.map(one))).toEqual(numbers.map((n) => [n]));
    }
    const { data } = await api.get("/workflows?workflow_id=many&status=Completed&limit=5&offset=2");
    expect([data.total, data.executions.length]).toEqual([184, 5]);
  });

  it("is forgotten beyond the number, the size or the age that is kept", async () => {
    const own = await serving({ limits: { keptRuns: 3, keptBytes: 100_000, keptMs: 1500 } });
    const kept = async () => (await own.get("/workflows")).data.executions.map(({ id }) => id);
    for (const id of "abcde") await own.run(ECHO, 1, { execution_id: id });
    expect(await kept()).toEqual(["e", "d", "c"]);
    await own.run(ECHO, "x".repeat(200_000), { execution_id: "large" });
    expect(await kept()).toEqual(["large"]);
    await eventually(async () => expect(await kept()).toEqual([]));
  });
});

describe("/ws", () => {
  it("speaks the Rust Reflow's protocol", async () => {
    const { say, messages, untilShutdown } = await api.socket();
    const next = async (message) => {
      const count = messages.length;
      say(message);
      await eventually(() => expect(messages.length).toBeGreaterThan(count));
      return messages[count];
    };
    for (const bad of [
      "{",
      "[]",
      { type: "nope" },
      { type: "start_workflow" },
      { type: "subscribe_workflow", execution_id: "none" },
    ])
      expect(await next(bad)).toMatchObject({ type: "error", error: expect.any(String) });
    expect(await next({ type: "start_workflow", data: { graph_json: single("nope") } })).toMatchObject({
      type: "workflow_error",
    });
    const done = { success: true, execution_id: "ws-1" };
    const data = { graph_json: sleeping(60_000), input: 1, metadata: { execution_id: "ws-1" } };
    expect(await next({ type: "start_workflow", data })).toEqual({ type: "workflow_started", ...done });
    expect(await next({ type: "subscribe_workflow", execution_id: "ws-1" })).toEqual({
      type: "subscription_ack",
      ...done,
    });
    await eventually(() =>
      expect(messages).toContainEqual({
        type: "network_event",
        execution_id: "ws-1",
        event: expect.objectContaining({ _type: "ActorStarted", actorId: "n" }),
        timestamp: expect.any(Number),
      }),
    );
    say({ type: "cancel_workflow", execution_id: "ws-1" });
    await eventually(() => expect(messages.at(-1)).toEqual({ type: "workflow_cancelled", ...done }));
    messages.pop();
    await untilShutdown();
  });

  it("gives a subscriber that comes after the end all of the events, logs and outputs among them", async () => {
    const graph = Graph.fromJson(chain)
      .addNode("log", "tpl_log")
      .addConnection("last", "out", "log", "in")
      .addOutport("out", "log", "out");
    const { execution_id } = (await api.run(graph.toJson(), [range(500)])).data;
    const { say, events, untilShutdown } = await api.socket();
    say({ type: "subscribe_workflow", execution_id });
    await untilShutdown();
    const of = (type) => events().filter(({ _type }) => _type === type);
    expect(events()[0]._type).toBe("NetworkStarted");
    expect(of("GraphOutput").map(({ message }) => message.data)).toEqual(range(500));
    expect(
      ["MessageSent", "ActorCompleted", "ActorLog", "EventsDropped"].map((type) => of(type).length),
    ).toEqual([1000, 1001, 500, 0]);
    expect((await api.get(`/workflows/${execution_id}/events`)).data.events).toEqual(events());
  });

  it("says exactly how many events a long run had beyond those that are kept", async () => {
    const { execution_id } = (await api.run(chain, [range(200_000)])).data;
    const events = (await api.get(`/workflows/${execution_id}/events`)).data.events.filter(
      ({ _type }) => !_type.startsWith("Network"),
    );
    expect(events.length).toBeLessThan(30_000);
    expect(weight(events)).toBe(2 + 3 * 200_000);
  });

  it("holds nothing for a client that does not read, and then tells it how many events it has missed", async () => {
    const own = await serving({ limits: { keptRuns: 1 } });
    const { say, socket, events, messages } = await own.socket();
    const ids = range(8).map((n) => `run-${n}`);
    socket.pause();
    const input = [range(150).map(() => "x".repeat(15_000))];
    const graph_json = Graph.fromJson(chain)
      .addNode("wait", "tpl_delay", { config: { delayMs: 1500 } })
      .addInitial("wait", "input", 1)
      .toJson();
    for (const execution_id of ids) await own.start(graph_json, input, { execution_id });
    for (const execution_id of ids) say({ type: "subscribe_workflow", execution_id });
    await eventually(async () => expect((await own.get("/workflows")).data.total).toBe(1));
    socket.resume();
    const answered = () =>
      messages.filter(({ type, event }) => type === "error" || event?._type === "NetworkShutdown");
    await eventually(() => expect(answered()).toHaveLength(ids.length));
    const subscribed = messages.filter(({ type }) => type === "subscription_ack").length;
    expect(events().some(({ _type }) => _type === "EventsDropped")).toBe(true);
    expect(JSON.stringify(messages).length).toBeLessThan(ids.length * 150 * 15_000 * 0.8);
    // Each has a start, a shutdown and perhaps an idle or two, beside its ticks and packets.
    expect(weight(events()) / subscribed - (4 + 3 * 150)).toSatisfy((others) => others >= 2 && others <= 4);
  });
});

describe("the server's own routes", () => {
  it("have a valid OpenAPI document, which their answers fit", async () => {
    const document = JSON.parse((await api.get("/openapi.json")).text);
    expect(await new OpenApiValidator().validate(document)).toEqual({ valid: true });
    const id = await api.start(DIVIDING, 0);
    await api.results(id);
    const paths = [
      "/health",
      "/workflows",
      "/workflows/{id}",
      "/workflows/{id}/results",
      "/workflows/{id}/events",
      "/templates",
      "/packs",
      "/runs",
    ];
    for (const path of paths) {
      const { status, text } = await api.get(path.replace("{id}", id));
      const { schema } =
        document.paths[path].get.responses[status === 200 ? 200 : "4XX"].content["application/json"];
      expect(new Validator(schema, "2020-12").validate(JSON.parse(text)).errors, path).toEqual([]);
    }
    expect(Object.keys(document.paths)).toEqual(
      expect.arrayContaining(["/ws", "/zeal/convert", "/packs/{name}", "/metrics"]),
    );
  });

  it("describe the templates and packs", async () => {
    expect((await api.get("/templates/text.words")).data).toMatchObject({
      pack: "reflow.pack.text",
      inports: [{ name: "in" }],
    });
    expect((await api.get("/templates")).data.templates).toContainEqual(
      expect.objectContaining({ id: "tpl_map", pack: null }),
    );
    expect(await api.get("/templates/text.word")).toEqual(refusal(404, "TEMPLATE_UNKNOWN", "text.words"));
    expect((await api.get("/packs")).data.packs).toMatchObject([
      { name: "reflow.pack.text", uploaded: false },
    ]);
  });

  it("wrap every refusal", async () => {
    expect(await api.get("/nope")).toEqual(refusal(404, "ROUTE_UNKNOWN"));
    expect(await api.get("/workflows/%zz")).toEqual(refusal(400, "REQUEST_INVALID"));
    expect(await api.get("/workflows?limit=0")).toEqual(refusal(400, "REQUEST_INVALID", "limit"));
    expect(await api.get("/workflows?staus=Failed")).toEqual(refusal(400, "REQUEST_INVALID", '"staus"'));
    expect(await api.get("/workflows?status=failed")).toEqual(
      refusal(400, "REQUEST_INVALID", "Completed, Failed"),
    );
    expect(await api.get("/ws")).toEqual(refusal(400, "REQUEST_INVALID", "WebSocket"));
    expect(await api.post("/workflows", "{}", { "content-type": "text/plain" })).toEqual(
      refusal(415, "MEDIA_TYPE"),
    );
    expect(api.warnings).toEqual([]);
  });

  it("count in Prometheus metrics", async () => {
    const count = async () =>
      Number(
        /^reflow_executions_total\{.*"completed".*\} (\d+)/m.exec((await api.get("/metrics")).text)?.[1] ?? 0,
      );
    const before = await count();
    await api.run(ECHO, 1);
    expect(await count()).toBe(before + 1);
    const { text, headers } = await api.get("/metrics");
    expect(headers["content-type"]).toContain("text/plain; version=0.0.4");
    expect(text).toMatch(
      /^reflow_http_requests_total\{tenant="default",route="\/workflows",code="200"\} \d+$/m,
    );
    expect(text).toContain("process_resident_memory_bytes");
  });
});
