import { readFileSync } from "node:fs";
import fc from "fast-check";
import { ReflowError, runGraph, templateList } from "reflow-ts";
import { parseGraph } from "reflow-ts/formats";
import { describe, expect, it } from "vitest";
import { eventually } from "../support/durable.js";
import { range, TEXT_PACK } from "../support/packs.js";
import { ECHO, refusal, serving, servingCommand, single, sleeping } from "../support/serving.js";
import { failure, reflow, scratch } from "../support/tools.js";
import { inSnakeCase, savedWorkflow, ZEAL_TOKEN, zealStandIn } from "../support/zeal.js";

const math = (name, b) => ({
  uses: `reflow/tpl_math_${name}`,
  values: { b, precision: null },
  inports: ["a"],
  outports: ["result", "error"],
});

/** (n + 1) × 2 × 2 + 3, through a subgraph that uses another twice. */
const NESTED = savedWorkflow({
  main: {
    nodes: { first: math("add", 1), inner: { graphId: "quadruple" }, last: math("add", 3) },
    links: ["first.result inner.n", "inner.done last.a"],
    groups: [{ id: "g", title: "Sums", nodeIds: ["first", "last"] }],
  },
  quadruple: {
    nodes: {
      entry: { uses: "graph_input", values: { inputName: "n" } },
      once: { graphId: "double" },
      twice: { graphId: "double" },
      done: { uses: "graph_output" },
    },
    links: ["entry.data once.input", "once.output twice.a", "twice.result done.data"],
  },
  double: { nodes: { times: math("multiply", 2) } },
});

const read = (workflow) => parseGraph(JSON.stringify(workflow));
const linked = async (options = {}) => {
  const zeal = await zealStandIn();
  return { zeal, api: await serving({ zeal: { url: zeal.url, token: ZEAL_TOKEN }, ...options }) };
};
const sessionOf = (zeal, id) => [...zeal.sessions.values()].find(({ executionId }) => executionId === id);
const completed = (zeal, id) =>
  eventually(() => expect(sessionOf(zeal, id)?.completion).toBeDefined()).then(() => sessionOf(zeal, id));

describe("a Zeal workflow", () => {
  it("is the same graph in both forms, with its subgraphs, groups and positions", async () => {
    const { graph, format, warnings } = read(NESTED);
    expect([format, warnings, read(inSnakeCase(NESTED)).graph.toJson()]).toEqual([
      "zeal",
      [],
      graph.toJson(),
    ]);
    expect(graph.getNode("last")).toMatchObject({
      component: "tpl_math_add",
      metadata: { x: 400, y: 40, label: "LAST", config: { b: 3 } },
    });
    expect(graph.groups()).toEqual([{ id: "g", nodes: ["first", "last"], metadata: { label: "Sums" } }]);
    expect(await runGraph(graph, { first: [1, 2] })).toEqual({ last: [11, 15] });
  });

  it("is read by the commands", () => {
    const cwd = scratch({ "zeal.json": JSON.stringify(NESTED, null, 2) });
    expect(JSON.parse(reflow(["convert", "zeal.json", "--to", "json", "--json"], { cwd }).stdout).from).toBe(
      "zeal",
    );
    expect(reflow(["validate", "zeal.json", "--strict"], { cwd }).status).toBe(0);
    expect(reflow(["run", "zeal.json", "--input", "first=1"], { cwd }).stdout).toBe(
      '{"port":"last","data":11}\n',
    );
  });

  it.each([
    [{ main: { nodes: { a: { graphId: "main" } } } }, "contains itself"],
    [{ main: { nodes: { a: { graphId: "lost" } } } }, "lacks"],
    [{ main: { nodes: { a: math("add", 1) }, links: ["a.result b.a"] } }, 'no node "b"'],
    [{ main: { nodes: { a: { uses: "x", values: { "list:json": "[1," } } } } }, 'property "list"'],
    [
      {
        main: { nodes: { a: math("add", 1), s: { graphId: "two" } }, links: ["a.result s.c"] },
        two: { nodes: { x: math("add", 1), y: math("add", 1) } },
      },
      'no inport "c"',
    ],
    [{}, "no graph"],
  ])("is refused with the place of its fault: %#", (graphs, cause) => {
    expect(() => read(savedWorkflow(graphs))).toThrow(failure("GRAPH_INVALID", cause));
    expect(() => read(savedWorkflow(graphs))).toThrow(/line 1, column \d+/);
  });

  it("is read or refused, whatever one of its values is changed to", () => {
    const paths = (value, path = []) => [
      path,
      ...(value && typeof value === "object"
        ? Object.keys(value).flatMap((key) => paths(value[key], [...path, key]))
        : []),
    ];
    const [, ...places] = paths(NESTED);
    const values = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.constantFrom("__proto__", "main", "first", ""));
    fc.assert(
      fc.property(fc.constantFrom(...places), values, (path, value) => {
        const copy = structuredClone(NESTED);
        path.slice(0, -1).reduce((item, key) => item[key], copy)[path.at(-1)] = value;
        try {
          expect(read(copy).format).toBe("zeal");
        } catch (error) {
          expect(error).toBeInstanceOf(ReflowError);
        }
      }),
      { numRuns: 1000 },
    );
  });

  it("is converted and run by the server, in both forms", async () => {
    const api = await serving();
    for (const workflow of [NESTED, inSnakeCase(NESTED)]) {
      const { data } = await api.post("/zeal/convert", workflow);
      expect(data).toMatchObject({
        required_actors: ["tpl_math_add", "tpl_math_multiply", "tpl_passthrough"],
        conversion_metadata: {
          source_workflow_id: "wf-1",
          source_workflow_name: "Saved",
          node_count: 8,
          connection_count: 5,
        },
      });
      expect((await api.run(data.reflow_graph, 1)).data.outputs).toEqual({ last: [11] });
      const { execution_id, status } = (await api.post("/zeal/workflows", { workflow, input: 2 })).data;
      expect([status, (await api.results(execution_id)).outputs]).toEqual(["started", { last: [15] }]);
    }
    const source = savedWorkflow({
      main: { nodes: { die: { uses: "tpl_math_random", inports: ["trigger"], outports: ["result"] } } },
    });
    expect((await api.post("/zeal/workflows?wait=true", { workflow: source })).data.outputs.die).toHaveLength(
      1,
    );
    const portless = savedWorkflow({ main: { nodes: { n: { uses: "tpl_log" } } } });
    expect(await api.post("/zeal/workflows", { workflow: portless, input: 1 })).toEqual(
      refusal(400, "PORT_UNKNOWN"),
    );
    expect(read(portless).warnings).toEqual([expect.stringContaining("list no ports")]);
    expect(await api.post("/zeal/convert", ECHO)).toEqual(refusal(400, "GRAPH_INVALID"));
    await api.run(ECHO, 1);
    expect(await api.post("/zeal/workflows", { workflow: ECHO })).toEqual(refusal(400, "GRAPH_INVALID"));
  });
});

describe("the link to Zeal", () => {
  it("registers every template, a pack's too, in a form from which a workflow runs", async () => {
    const { zeal, api } = await linked({ allowUpload: true });
    await eventually(() =>
      expect([...zeal.templates.keys()]).toEqual(templateList().map((id) => `reflow/${id}`)),
    );
    await api.post("/packs", readFileSync(TEXT_PACK));
    await eventually(() =>
      expect(zeal.templates.get("reflow/text.count")).toMatchObject({
        properties: { top: { type: "number" } },
      }),
    );
    const placed = (id, values) => {
      const { ports, properties } = zeal.templates.get(id);
      const side = (type) => ports.filter((port) => port.type === type).map((port) => port.id);
      const defaults = Object.entries(properties).map(([key, { defaultValue = null }]) => [
        key,
        defaultValue,
      ]);
      return {
        uses: id,
        inports: side("input"),
        outports: side("output"),
        values: { ...Object.fromEntries(defaults), ...values },
      };
    };
    const code = "function process(inputs, { config }) { return { out: config.before + inputs.in }; }";
    const nodes = {
      words: placed("reflow/text.words"),
      script: placed("reflow/tpl_javascript_script", { code, "settings:json": '{"before":"#"}' }),
    };
    const workflow = savedWorkflow({ main: { nodes, links: ["words.out script.in"] } });
    expect((await api.post("/zeal/workflows?wait=true", { workflow, input: "a b" })).data.outputs).toEqual({
      script: ["#a", "#b"],
    });
    expect([zeal.rejected, api.warnings]).toEqual([[], []]);
  });

  it("sends live events, and a trace session in batches of 50 with its summary", async () => {
    const { zeal, api } = await linked();
    const { execution_id } = (
      await api.post("/zeal/workflows?wait=true", { workflow: NESTED, input: { first: range(10) } })
    ).data;
    const { workflowId, batches, completion } = await completed(zeal, execution_id);
    expect([workflowId, batches.map(({ length }) => length)]).toEqual(["wf-1", [50, 50, 50, 20]]);
    expect(completion).toMatchObject({
      status: "success",
      summary: { totalNodes: 6, successfulNodes: 6, failedNodes: 0, totalDataProcessed: 480 },
    });
    expect(batches.flat()).toContainEqual({
      timestamp: expect.any(Number),
      nodeId: "last",
      portId: "a",
      eventType: "input",
      data: { size: 8, type: "Integer" },
    });
    await eventually(() => expect(zeal.live.at(-1).type).toBe("execution.completed"));
    expect(zeal.live[0].type).toBe("execution.started");
    for (const node of ["first", "inner", "last"])
      expect(
        zeal.live
          .filter(({ nodeId }) => nodeId === node)
          .map(({ type }) => type)
          .join(),
      ).toMatch(/^(node.executing,node.completed,?)+$/);
    expect(zeal.rejected).toEqual([]);
  });

  it("reports failures and cancels, and goes on when Zeal does not know a workflow", async () => {
    const { zeal, api } = await linked({ trace: { content: true } });
    await api.run(ECHO, "shown", { execution_id: "stray", workflow_id: "unknown" });
    await api.run(single("tpl_math_divide", { a: 1 }, ["b", "result"]), 0, {
      execution_id: "bad",
      workflow_id: "w",
    });
    await api.post(
      `/workflows/${await api.start(sleeping(60_000), 1, { execution_id: "cut", workflow_id: "w" })}/cancel`,
    );
    const [stray, bad, cut] = await Promise.all(["stray", "bad", "cut"].map((id) => completed(zeal, id)));
    expect(stray.batches.flat().at(-1).data.preview).toBe("shown");
    expect([bad.completion, cut.completion]).toMatchObject([
      { status: "error", summary: { failedNodes: 1 } },
      { status: "cancelled" },
    ]);
    expect(bad.batches.flat()).toMatchObject([
      { eventType: "error", error: { message: expect.stringContaining("zero") } },
    ]);
    await eventually(() =>
      expect(zeal.live.filter(({ type }) => type === "execution.failed")).toHaveLength(2),
    );
    expect(zeal.live).toContainEqual(expect.objectContaining({ type: "node.failed", nodeId: "n" }));
    expect([zeal.rejected, api.warnings]).toEqual([[], [expect.stringContaining("no such workflow")]]);
  });

  it("lets runs go on while Zeal is down, keeps a bounded part, and catches up", async () => {
    const { zeal, api } = await linked({ limits: { requestsPerSecond: 100_000 } });
    const run = async (id, count = 1) =>
      expect((await api.run(ECHO, range(count), { execution_id: id, workflow_id: "w" })).status).toBe(200);
    await run("before");
    await completed(zeal, "before");
    await eventually(() => expect(zeal.live.at(-1).type).toBe("execution.completed"));
    zeal.goDown();
    zeal.templates.clear();
    await eventually(() => expect(api.warnings.join()).toContain("cannot be reached"));
    await run("during");
    for (const n of range(6)) await run(`large-${n}`, 5000);
    expect((await api.get("/metrics")).text).toMatch(/^reflow_zeal_dropped_events_total 10002$/m);
    zeal.isDown = false;
    expect((await completed(zeal, "during")).batches.flat()).toHaveLength(2);
    await eventually(() =>
      expect(zeal.live.filter(({ type }) => type === "execution.completed")).toHaveLength(8),
    );
    await eventually(() => expect(zeal.templates.size).toBe(templateList().length));
    expect(zeal.rejected).toEqual([]);
  });

  it.skipIf(process.platform === "win32")(
    "is made by --zeal-url, and finishes its sessions before the server exits",
    async () => {
      const zeal = await zealStandIn();
      const api = await servingCommand(["--zeal-url", zeal.url, "--zeal-namespace", "lab"], {
        env: { ...process.env, ZEAL_TOKEN },
      });
      const id = await api.start(sleeping(300), 1, { workflow_id: "w" });
      api.process.child.kill("SIGTERM");
      expect([
        await api.process.ended,
        sessionOf(zeal, id).completion.status,
        zeal.templates.has("lab/tpl_map"),
      ]).toEqual([0, "success", true]);
    },
  );
});
