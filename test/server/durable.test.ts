import { describe, expect, it } from "vitest";
import { background, eventually, ownRedis, project, sqliteFile } from "../support/durable.js";
import { TEXT_PACK } from "../support/packs.js";
import { ECHO, refusal, serving, servingCommand, single } from "../support/serving.js";
import { fromRoot, has } from "../support/tools.js";

const ORDERS = fromRoot("examples/order-approval.js");
const reaches = (api, id, status) =>
  eventually(async () => expect((await api.get(`/runs/${id}`)).data.status).toBe(status));

describe("durable runs on the server", () => {
  it("need a store", async () => {
    expect(await (await serving()).get("/runs")).toEqual(refusal(403, "PERMISSION_DENIED", "--store"));
  });

  it("can be started, signalled, controlled, listed and pruned", async () => {
    const api = await serving({ store: sqliteFile(), flows: [ORDERS], packs: [TEXT_PACK] });
    const start = async (body) => (await api.post("/runs", body)).data.id;
    const order = { flow: "order-approval", context: { order: { id: "A", total: 1800 } } };
    const [approved, dropped] = [await start({ ...order, key: "a" }), await start(order)];
    const words = await start({ graph_json: single("text.words"), input: ["a b", "c"] });
    await Promise.all([
      reaches(api, approved, "awaiting"),
      reaches(api, dropped, "awaiting"),
      reaches(api, words, "completed"),
    ]);
    expect(await start({ ...order, key: "a" })).toBe(approved);
    expect((await api.get(`/runs/${words}/results`)).data.outputs).toEqual({ out: ["a", "b", "c"] });
    expect((await api.post(`/runs/${approved}/pause`)).data.status).toBe("paused");
    await api.post(`/runs/${approved}/signal`, { name: "approval", action: "approve" });
    await api.post(`/runs/${approved}/resume`);
    await reaches(api, approved, "completed");
    expect((await api.get(`/runs/${approved}/results`)).data.context.charge.amount).toBe(1800);
    expect((await api.post(`/runs/${dropped}/cancel`)).data.status).toBe("cancelled");
    expect(await api.post(`/runs/${dropped}/retry`)).toEqual(refusal(409, "RUN_STATUS"));
    expect(await api.post("/runs", { flow: "order-aproval" })).toEqual(
      refusal(400, "REQUEST_INVALID", "order-approval"),
    );
    expect(await api.post("/runs", {})).toEqual(refusal(400, "REQUEST_INVALID", "either"));
    expect((await api.get("/runs?status=cancelled")).data.runs).toMatchObject([{ id: dropped }]);
    expect((await api.post("/runs/prune", {})).data.ids).toHaveLength(3);
    expect(await api.get(`/runs/${words}`)).toEqual(refusal(404, "RUN_UNKNOWN"));
  });

  it("have a submitted graph's permissions, and one that goes wild is paused while others go on", async () => {
    const api = await serving({ store: sqliteFile(), limits: { runMs: 2500 } });
    const start = async (graph_json) => (await api.post("/runs", { graph_json, input: [{}] })).data.id;
    const sql = "WITH RECURSIVE c(x) AS (SELECT 1 UNION ALL SELECT x FROM c) SELECT count(*) FROM c";
    const wild = await start(single("tpl_sql", { database: ":memory:", sql }));
    const prying = await start(single("tpl_file_load", { path: ORDERS }, ["trigger", "output"]));
    await Promise.all([
      reaches(api, await start(ECHO), "completed"),
      reaches(api, prying, "failed"),
      reaches(api, wild, "paused"),
    ]);
    expect((await api.get(`/runs/${prying}`)).data.errors).toMatchObject([{ code: "PERMISSION_DENIED" }]);
    expect((await api.get(`/runs/${wild}`)).data.pausedBecause).toContain("longer than 2.5 s");
  });

  it("wake from their timers after the server has been killed", async () => {
    const cwd = project({
      "nap.js": `import { createFlow, next } from "reflow-ts/durable";
        export default createFlow("nap").sleep("nap", { duration: "1500ms" }).node("up", () => next("awake")).edge("nap", "up");`,
    });
    const launch = () =>
      servingCommand(["--store", "runs.db", "--flows", "nap.js"], {
        cwd,
        env: { ...process.env, TMPDIR: cwd },
      });
    const first = await launch();
    const { id } = (await first.post("/runs", { flow: "nap" })).data;
    await reaches(first, id, "awaiting");
    first.process.child.kill("SIGKILL");
    const second = await launch();
    await reaches(second, id, "completed");
    expect((await second.get(`/runs/${id}/results`)).data.context.up).toBe("awake");
  });

  it.skipIf(!has("redis"))("are left to the workers on Redis", async () => {
    const { url } = await ownRedis();
    const api = await serving({ store: url, packs: [TEXT_PACK] });
    const { id } = (await api.post("/runs", { graph_json: single("text.words"), input: "a b" })).data;
    expect(await api.get(`/runs/${id}/results`)).toEqual(refusal(409, "RUN_STATUS", "still running"));
    background(["worker", "--store", url]);
    await reaches(api, id, "completed");
    expect((await api.get(`/runs/${id}/results`)).data.outputs).toEqual({ out: ["a", "b"] });
  });
});
