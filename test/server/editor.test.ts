import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Graph } from "reflow-ts";
import { describe, expect, it } from "vitest";
import { eventually } from "../support/durable.js";
import { startEdit } from "../support/editor.js";
import { TEXT_PACK } from "../support/packs.js";
import { clientOf, ECHO, refusal, serving, single } from "../support/serving.js";
import { reflow, scratch } from "../support/tools.js";

const TOKEN = "a-token-that-is-long-enough";

describe("the editor's page", () => {
  it("needs no token, and may load only what the server has", async () => {
    const api = clientOf((await serving({ token: TOKEN })).url);
    const { status, text, headers } = await api.get("/");
    expect([status, headers["content-security-policy"]]).toEqual([
      200,
      expect.stringContaining("default-src 'self'"),
    ]);
    const assets = [...text.matchAll(/"\.(\/assets\/[^"]+)"/g)].map(([, path]) => path);
    expect(assets.length).toBeGreaterThan(2);
    for (const path of assets) expect((await api.get(path)).status).toBe(200);
    expect(await api.get("/assets/..%2Findex.html")).toEqual(refusal(404, "ROUTE_UNKNOWN"));
    expect(await api.get("/editor/session")).toEqual(refusal(401, "UNAUTHORIZED"));
  });

  it("gives no client of reflow serve a file or the operator's packs, and can be left out", async () => {
    const api = await serving({ packs: [TEXT_PACK] });
    expect((await api.get("/editor/session")).data).toMatchObject({ file: null, packFiles: 0 });
    expect(await api.get("/editor/packs/0")).toEqual(refusal(404, "ROUTE_UNKNOWN"));
    expect(await api.send("PUT", "/editor/file", { text: "{}" })).toEqual(refusal(404, "ROUTE_UNKNOWN"));
    expect(await (await serving({ editor: false })).get("/")).toEqual(refusal(404, "ROUTE_UNKNOWN"));
  });
});

describe("reflow edit", () => {
  const [before, after] = [new Graph("before").toText(), new Graph("after").toText()];

  it("saves only with its token, only a graph, and not over another's change", async () => {
    const { cwd, url, token, command } = await startEdit(["g.json"], { "g.json": before });
    const [api, path] = [clientOf(url, token), join(cwd, "g.json")];
    const { revision } = (await api.get("/editor/session")).data.file;
    const save = (body, client = api) => client.send("PUT", "/editor/file", body);
    const { mode } = statSync(path);
    expect(await save({ text: after }, clientOf(url))).toEqual(refusal(401, "UNAUTHORIZED"));
    expect(await clientOf(url).post("/editor/launch/a-guess")).toEqual(refusal(401, "UNAUTHORIZED"));
    expect((await save({ text: "{", revision })).error).toContain("could not be read again");
    writeFileSync(path, `${before} `);
    expect(await save({ text: after, revision })).toEqual(refusal(409, "GRAPH_CHANGED"));
    expect(readFileSync(path, "utf8")).toBe(`${before} `);
    await save({ text: after });
    expect([readFileSync(path, "utf8"), statSync(path).mode]).toEqual([after, mode]);
    command.child.kill("SIGINT");
    expect(await command.ended).toBe(0);
  });

  it.each([
    ["bad.json", /bad.json.*line 1/],
    ["missing/g.json", /there is no folder/],
    [".", /is a folder/],
  ])("refuses %s at once", (path, cause) => {
    const { status, stderr } = reflow(["edit", "--no-open", path], { cwd: scratch({ "bad.json": "{" }) });
    expect([status === 0, stderr]).toEqual([false, expect.stringMatching(cause)]);
  });
});

describe("a monitored execution", () => {
  const snapshotOf = async (api, id) => (await api.get(`/workflows/${id}/snapshot`)).data;

  it("has counts, last packets and errors, and others have no snapshot", async () => {
    const api = await serving();
    const numbers = Array.from({ length: 500 }, (_, n) => `${n}`);
    const graph = single("tpl_json_parser", {}, ["input", "output"]);
    const { data } = await api.run(graph, { in: ["{", ...numbers] }, { monitor: true });
    const { nodes, outputs } = (await snapshotOf(api, data.execution_id)).snapshot;
    expect(nodes).toMatchObject([
      { id: "n", state: "ended", ticks: 501, failures: 1, errors: [expect.stringContaining("JSON")] },
    ]);
    expect(nodes[0].sent[0].last.map(({ text }) => text)).toEqual(numbers.slice(-8));
    expect(outputs).toMatchObject([{ port: "out", packets: 500, last: { length: 100 } }]);
    const plain = await api.run(ECHO, { in: [1] });
    expect(await snapshotOf(api, plain.data.execution_id)).toEqual({
      status: "Completed",
      error: null,
      snapshot: null,
    });
  });

  it("shows queues while it runs, and no secrets", async () => {
    const api = await serving({ secretsDir: scratch({ KEY: "a-secret-value" }) });
    const graph = new Graph()
      .addNode("tick", "tpl_interval_trigger", {
        config: { interval: 1, maxExecutions: 4, payload: `key \${secret:KEY}` },
      })
      .addNode("slow", "tpl_delay", { config: { delayMs: 600_000 } })
      .addConnection("tick", "trigger", "slow", "input");
    const id = await api.start(graph.toJson(), {}, { monitor: true });
    const [tick] = await eventually(async () => {
      const { nodes } = (await snapshotOf(api, id)).snapshot;
      expect(nodes[1]).toMatchObject({ state: "working", queues: [{ port: "input", packets: 3 }] });
      return nodes;
    });
    expect(tick.sent[0].last[0].text).toMatch(/^"key /);
    expect(tick.sent[0].last[0].text).not.toContain("a-secret-value");
  });
});
