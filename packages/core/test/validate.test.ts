import { Graph } from "@reflow-ts/graph";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { defineActor, Network, SubgraphBuilder, TemplateRegistry, validateGraph } from "../src/index.js";
import { range } from "./support.js";

const refuse = () => {
  throw new Error("validation must not run an actor");
};
const actor = (id, more) => defineActor({ id, run() {}, ...more });
const typed = (id, type, more) => actor(id, { inports: { in: type }, outports: { out: type }, ...more });
const registry = new TemplateRegistry()
  .register(typed("text", "string"))
  .register(typed("int", "integer"))
  .register(typed("touchy", "any", { init: refuse, state: refuse }))
  .register(
    actor("add", { inports: { a: "float", b: "float" }, outports: { out: "float" }, awaitAllInports: true }),
  )
  .register(actor("save", { inports: { in: { type: "any", required: true }, path: "string" } }))
  .register(
    typed("sized", "any", {
      config: z.strictObject({
        size: z.number().int().min(1),
        url: z.url().optional(),
        even: z
          .number()
          .refine((n) => n % 2 === 0, "must be even")
          .optional(),
      }),
    }),
  );

const end = (text) => ({ nodeId: text.split(".")[0], portId: text.split(".")[1] });
const link = (from, to, more) => ({ from: end(from), to: end(to), ...more });
const nodes = (components) =>
  Object.fromEntries(
    Object.entries(components).map(([id, each]) => [
      id,
      typeof each === "string" ? { component: each } : each,
    ]),
  );
const sized = (config) => ({ component: "sized", metadata: { config } });

async function found(json, options) {
  const { problems } = await validateGraph(json, { registry, ...options });
  return problems.map(({ severity, code, path }) => `${severity} ${code} ${path.join("/")}`).sort();
}

describe("validateGraph", () => {
  it("finds nothing wrong with a sound graph, and runs no actor", async () => {
    const graph = new Graph().addNode("a", "touchy").addNode("b", "sized", { size: 2, x: 5 });
    graph.addConnection("a", "OUT", "b", "in").addConnection("a", "error", "b", "in");
    expect(await validateGraph(graph, { registry })).toEqual({ valid: true, problems: [] });
  });

  it("reports every kind of problem at once, each at its place", async () => {
    const json = {
      processes: nodes({
        t: "text",
        i: { component: "int", metadata: { policy: { retries: 2 } } },
        u: "txet",
        sum: "add",
        s: sized({ size: 0, sise: 1, url: 5 }),
        save: "save",
        broken: { component: 7 },
        lone: "text",
      }),
      connections: [
        link("t.out", "i.in"),
        link("i.out", "sum.a"),
        link("t.oot", "u.whatever"),
        link("gone.out", "s.in"),
        { to: end("i.in"), data: "seven" },
        link("s.out", "s.in"),
        link("broken.out", "save.path"),
        "nonsense",
      ],
      outports: { result: end("sum.total"), words: { ...end("t.out"), portType: "integer" } },
      groups: [{ id: "g", nodes: ["t", "ghost"] }],
    };
    expect(await found(json)).toEqual([
      "error CONFIG_INVALID processes/s/metadata/config/sise",
      "error CONFIG_INVALID processes/s/metadata/config/size",
      "error CONFIG_INVALID processes/s/metadata/config/url",
      "error GRAPH_INVALID connections/7",
      "error GRAPH_INVALID processes/broken/component",
      "error NODE_UNKNOWN connections/3/from/nodeId",
      "error OPTION_INVALID processes/i/metadata/policy",
      "error PACKET_TYPE connections/4/data",
      "error PORT_TYPE_MISMATCH connections/0",
      "error PORT_UNCONNECTED processes/save",
      "error PORT_UNCONNECTED processes/sum",
      "error PORT_UNKNOWN connections/2/from/portId",
      "error PORT_UNKNOWN outports/result/portId",
      "error TEMPLATE_UNKNOWN processes/u/component",
      "warning CYCLE processes/s",
      "warning NODE_UNKNOWN groups/0/nodes/1",
      "warning ORPHAN processes/lone",
      "warning PORT_TYPE_MISMATCH outports/words/portType",
    ]);
  });

  it("gives a cycle's path, and calls it an error only for stepping without a delay", async () => {
    const ring = (metadata) => ({
      processes: nodes({ start: "int", c: "int", b: "int", a: "int" }),
      connections: [
        link("start.out", "a.in"),
        link("a.out", "b.in"),
        link("b.out", "c.in"),
        link("c.out", "a.in", { metadata }),
      ],
    });
    expect(await validateGraph(ring(), { registry })).toMatchObject({
      valid: true,
      problems: [{ message: 'there is a cycle: "a" → "b" → "c" → "a"', nodes: ["a", "b", "c", "a"] }],
    });
    expect(await found(ring(), { stepped: true })).toEqual(["error CYCLE_UNDELAYED processes/a"]);
    expect(await found(ring({ delay: true }), { stepped: true })).toEqual([]);
  });

  it("checks what only the template's own schema knows, but not what a secret will be", async () => {
    const alone = (config) => ({ processes: { n: sized(config) } });
    expect(await found(alone({ size: 1, even: 3 }))).toEqual([
      "error CONFIG_INVALID processes/n/metadata/config/even",
    ]);
    expect(await found(alone({ size: 1, url: "\u0024{secret:URL}" }))).toEqual([]);
    expect(await found(alone({ size: "\u0024{secret:N}" }))).toEqual([
      "error CONFIG_INVALID processes/n/metadata/config/size",
    ]);
  });

  it("takes config from outside into account, and notices when that names no node", async () => {
    const json = { processes: { n: sized({}) } };
    expect(await found(json, { config: { defaults: { size: 1 } } })).toEqual([]);
    expect(await found(json, { config: { nodes: { n: { size: 1 }, m: {} } } })).toEqual([
      "error NODE_UNKNOWN ",
    ]);
  });

  it("looks into subgraphs, with the config and the port types that they really have", async () => {
    const inner = {
      processes: nodes({ s: sized({}), i: "int", keep: "save" }),
      connections: [link("s.out", "i.in")],
      inports: { in: end("i.in"), kept: end("keep.in") },
    };
    const outer = (config) => ({
      properties: { subgraphs: { inner } },
      processes: nodes({ t: "text", sub: { component: "inner", metadata: { config } } }),
      connections: [link("t.out", "sub.in")],
    });
    const always = ["error PORT_TYPE_MISMATCH connections/0", "error PORT_UNCONNECTED processes/sub"];
    expect(await found(outer({ s: { size: 1 } }))).toEqual(always);
    expect(await found(outer({ z: {} }))).toEqual([
      "error CONFIG_INVALID processes/sub/metadata/config/z",
      "error CONFIG_INVALID properties/subgraphs/inner/processes/s/metadata/config",
      ...always,
    ]);
  });

  it("shows a registered graph's errors at the node that uses it", async () => {
    const graph = new Graph("two").addNode("own", "private").addNode("other", "missing");
    const own = new TemplateRegistry().register(
      new SubgraphBuilder(graph).registerActor("private", typed("p", "any")).build(),
    );
    const { problems } = await validateGraph({ processes: nodes({ n: "two" }) }, { registry: own });
    expect(problems).toMatchObject([{ path: ["processes", "n", "component"], nodes: ["n/other"] }]);
  });

  it("ends on subgraphs that contain themselves or multiply", async () => {
    const using = (...components) => ({ processes: nodes({ ...components }) });
    const self = { ...using("a"), properties: { subgraphs: { a: using("a") } } };
    expect(await found(self)).toEqual([
      "error SUBGRAPH_RECURSIVE properties/subgraphs/a/processes/0/component",
    ]);
    const subgraphs = Object.fromEntries(
      range(40).map((n) => [`g${n}`, n === 39 ? using("int") : using(`g${n + 1}`, `g${n + 1}`)]),
    );
    expect(await found({ ...using("g0"), properties: { subgraphs } })).toContain("error GRAPH_TOO_LARGE ");
  });

  it("has an error exactly when a network refuses to start", async () => {
    const id = fc.constantFrom("a", "b", "__proto__");
    const node = fc.oneof(
      fc.constantFrom("text", "int", "int", "tpl_passthrough", "nope"),
      fc.nat(3).map((size) => sized({ size })),
    );
    const connection = fc.oneof(
      fc
        .tuple(id, fc.constantFrom("out", "OUT", "error", "x"), id)
        .map(([a, port, b]) => link(`${a}.${port}`, `${b}.in`)),
      fc.tuple(id, fc.constantFrom(1, "one")).map(([to, data]) => ({ to: end(`${to}.in`), data })),
    );
    const graphs = fc.tuple(fc.dictionary(id, node), fc.array(connection, { maxLength: 2 }), fc.boolean());
    await fc.assert(
      fc.asyncProperty(graphs, async ([processes, connections, caseSensitive]) => {
        const json = { processes: nodes(processes), connections, caseSensitive };
        const start = async () => {
          const network = Network.fromGraph(json, { registry });
          await network.start();
          await network.shutdown();
        };
        const starts = await start().then(
          () => true,
          () => false,
        );
        expect((await validateGraph(json, { registry })).valid).toBe(starts);
      }),
      { numRuns: 400 },
    );
  });

  it("reports on any JSON, and never throws", async () => {
    const key = fc.constantFrom(
      "processes",
      "connections",
      "inports",
      "groups",
      "properties",
      "subgraphs",
      "component",
      "metadata",
      "from",
      "to",
      "nodeId",
      "portId",
      "data",
      "config",
      "policy",
      "stepped",
      "id",
      "nodes",
      "a",
    );
    const { json } = fc.letrec((tie) => ({
      json: fc.oneof(
        { maxDepth: 5 },
        fc.constantFrom(null, 1, "a", "int", "in"),
        fc.array(tie("json"), { maxLength: 2 }),
        fc.dictionary(key, tie("json")),
      ),
    }));
    await fc.assert(
      fc.asyncProperty(fc.dictionary(key, json), async (value) => {
        const { valid, problems } = await validateGraph(value, { registry });
        if (valid) expect(Graph.fromJson(value)).toBeInstanceOf(Graph);
        for (const { message } of problems) expect(message).not.toMatch(/undefined|is not a function/);
      }),
      { numRuns: 500 },
    );
  });
});
