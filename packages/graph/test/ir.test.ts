import { Graph } from "@reflow-ts/graph";
import { formatGraph, parseGraph } from "@reflow-ts/graph/formats";
import { readGraphSourceLazily } from "@reflow-ts/graph/internal";
import { fromIr, IrBuilder, IrTypes, toIr, validateIr } from "@reflow-ts/graph/ir";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { failure } from "../../../test/support/tools.js";
import { anyGraph, textAt } from "./graph-samples.js";

const uuid = (number) => `00000000-0000-4000-8000-${String(number).padStart(12, "0")}`;
const idsOf = ({ nodes, edges }) => [...nodes, ...edges].map(({ id }) => id);
const pair = () => new Graph("pair").addNode("a", "c").addNode("b", "c").addConnection("a", "out", "b", "in");
const blockTypes = () =>
  new IrTypes()
    .registerNode("block", {
      properties: {
        size: { type: "integer" },
        tags: { items: { type: "string" } },
        constructor: { type: "string" },
      },
      required: ["size"],
      additionalProperties: false,
    })
    .registerNode("note")
    .registerEdge(
      "child",
      { properties: { slot: { type: "string" } } },
      { source: ["block"], target: ["block"] },
    )
    .registerEdge("about");
const block = (number, more) => ({ id: uuid(number), type: "block", attributes: { size: number }, ...more });
const child = (number, source, target) => ({
  id: uuid(number),
  type: "child",
  source: uuid(source),
  target: uuid(target),
});

describe("a graph's IR", () => {
  it("is valid, has distinct ids, and gives the graph back", () => {
    fc.assert(
      fc.property(anyGraph, (graph) => {
        const ir = toIr(graph);
        expect(validateIr(ir)).toEqual([]);
        expect(new Set(idsOf(ir)).size).toBe(idsOf(ir).length);
        expect(fromIr(ir).toJson()).toEqual(graph.toJson());
      }),
    );
  });

  it("keeps its ids when other parts or its config change", () => {
    const changed = new Graph("renamed")
      .addNode("first", "c")
      .addNode("b", "other", { config: { n: 1 } })
      .addNode("a", "c");
    changed.addConnection("first", "out", "b", "in").addConnection("a", "out", "b", "in", { delay: true });
    expect(idsOf(toIr(changed))).toEqual(expect.arrayContaining(idsOf(toIr(pair()))));
  });

  it("keeps the ids that were read, also through YAML", () => {
    fc.assert(
      fc.property(anyGraph, (graph) => {
        const ir = toIr(graph);
        const others = new Map(idsOf(ir).map((id, number) => [id, uuid(number)]));
        for (const part of [...ir.nodes, ...ir.edges]) {
          for (const field of ["id", "source", "target"])
            if (field in part) part[field] = others.get(part[field]);
        }
        expect(toIr(parseGraph(formatGraph(fromIr(ir), "yaml").text).graph)).toEqual(ir);
      }),
      { numRuns: 40 },
    );
  });

  it("gives a new node another id than the node that once had its name", () => {
    const ir = toIr(pair());
    ir.nodes[0].attributes.id = "renamed";
    const again = toIr(fromIr(ir).addNode("a", "c"));
    expect([again.nodes[0].id, validateIr(again)]).toEqual([ir.nodes[0].id, []]);
  });

  it("keeps the order of several edges between two nodes", () => {
    const json = pair().toJson();
    json.connections = [3, 1, 2].map((rank) => ({ ...json.connections[0], metadata: { rank } }));
    expect(toIr(Graph.fromJson(json)).edges.map(({ attributes }) => attributes.metadata.rank)).toEqual([
      3, 1, 2,
    ]);
  });

  it("lets an edge to no node dangle in the unchecked source", async () => {
    const ir = toIr(pair());
    ir.edges[0].target = uuid(9);
    const text = JSON.stringify(ir, null, 1);
    const { json, locate } = await readGraphSourceLazily(text);
    expect(json.connections[0].to.nodeId).toBe(uuid(9));
    expect(textAt(text, locate(["connections", 0, "to", "nodeId"]))).toBe(`"target": "${uuid(9)}",`);
  });
});

describe("validation", () => {
  it("reports every problem once, with its path", () => {
    const nodes = [
      { id: "1", type: "block", attributes: { size: 1 } },
      block(2, { attributes: { size: "big", tags: ["a", 1], extra: 1 } }),
      block(2),
      { id: uuid(3), type: "blok", colour: "red" },
      { id: uuid(4), type: "note" },
      { id: uuid(5), type: "reflow.inport", attributes: { name: "in" } },
      { id: uuid(6), type: "reflow.process", attributes: {} },
    ];
    const problems = validateIr({ nodes, edges: [child(7, 2, 4), child(8, 2, 99)] }, blockTypes());
    expect(problems.map(({ path }) => path.join(".")).sort()).toEqual([
      "edges.0.target",
      "edges.1.target",
      "nodes.0.id",
      "nodes.1.attributes.extra",
      "nodes.1.attributes.size",
      "nodes.1.attributes.tags.1",
      "nodes.2.id",
      "nodes.3.colour",
      "nodes.3.type",
      "nodes.5",
      "nodes.6.attributes",
      "nodes.6.attributes",
    ]);
    expect(problems).toContainEqual({
      path: ["nodes", 3, "type"],
      message: expect.stringContaining('mean "block"'),
    });
  });

  it("gives the places of problems in a text", () => {
    const text = '{"irVersion": 1, "nodes": [\n{"id": 1, "type": "t"},\n7]}';
    for (const read of [fromIr, parseGraph]) {
      expect(() => read(text)).toThrow(
        failure("IR_INVALID", "nodes[0].id: must be a UUID (line 2, column 2)"),
      );
      expect(() => read(text)).toThrow(
        failure("IR_INVALID", "nodes[1]: must be an object (line 3, column 1)"),
      );
    }
  });

  it("refuses two processes of one name, and a later version", () => {
    const ir = toIr(pair());
    ir.nodes[1].attributes.id = "a";
    expect(() => fromIr(ir)).toThrow(failure("IR_INVALID", 'also named "a"'));
    expect(() => fromIr({ ...ir, irVersion: 2 })).toThrow(failure("GRAPH_VERSION", "upgrade"));
  });

  it("answers any JSON with problems, not with a crash", () => {
    const part = fc.record({
      id: fc.nat(5).map(uuid),
      type: fc.constantFrom(
        ...["process", "initial", "outport", "group", "connection", "binding", "member"].map(
          (type) => `reflow.${type}`,
        ),
      ),
      attributes: fc.dictionary(
        fc.constantFrom("id", "name", "nodes", "from", "to", "portId"),
        fc.jsonValue({ maxDepth: 1 }),
      ),
    });
    const edge = fc
      .tuple(part, fc.nat(5), fc.nat(5), fc.nat())
      .map(([fields, a, b, id]) => ({ ...fields, id: uuid(id), source: uuid(a), target: uuid(b) }));
    const document = fc.record({ nodes: fc.array(fc.oneof(part, fc.jsonValue())), edges: fc.array(edge) });
    fc.assert(
      fc.property(document, (ir) => validateIr(ir).every(({ path }) => /^(nodes|edges)$/.test(path[0]))),
    );
  });
});

describe("users' own types", () => {
  it("are built into documents whose edges keep their order", () => {
    const builder = new IrBuilder(blockTypes());
    const [parent, first, second] = [2n ** 62n, 1, 2].map((size) => builder.addNode("block", { size }));
    for (const target of [second, first, second]) builder.addEdge("child", parent, target);
    builder.addEdge("about", parent, first);
    const again = new IrBuilder(blockTypes(), builder.toText());
    expect(again.edgesFrom(parent, "child").map(({ target }) => target)).toEqual([second, first, second]);
    expect(again.getNode(parent).attributes.size).toBe(2n ** 62n);
    expect(again.toJson()).toEqual(builder.toJson());
  });

  it("are checked as they are added, and a refusal changes nothing", () => {
    const builder = new IrBuilder(blockTypes());
    const [a, note] = [builder.addNode("block", { size: 1 }), builder.addNode("note")];
    const before = builder.toJson();
    expect(() => builder.addNode("block")).toThrow(failure("IR_INVALID", '"size"'));
    expect(() => builder.addNode("note", {}, a)).toThrow(failure("IR_INVALID", "already in use"));
    expect(() => builder.addEdge("child", a, note)).toThrow(
      failure("IR_INVALID", 'target: must be a "block"'),
    );
    expect(() => builder.addEdge("about", a, uuid(1))).toThrow(failure("IR_INVALID", "there is no node"));
    expect(builder.toJson()).toEqual(before);
  });

  it("cannot take a name twice, a reserved name, or a schema that is none", () => {
    expect(() => blockTypes().registerNode("block")).toThrow(failure("NAME_TAKEN"));
    expect(() => blockTypes().registerEdge("reflow.mine")).toThrow(failure("NAME_TAKEN", "reserved"));
    expect(() => blockTypes().registerNode("n", "object")).toThrow(failure("OPTION_INVALID", "JSON Schema"));
    expect(() => blockTypes().registerEdge("e", {}, { source: ["blok"] })).toThrow(
      failure("OPTION_INVALID", '"block"'),
    );
  });

  it("pass through a graph and come back", () => {
    const edges = [child(4, 1, 2), child(3, 1, 2)].map((edge) => ({
      ...edge,
      attributes: { slot: edge.id },
    }));
    const ir = { irVersion: 1, attributes: {}, nodes: [block(1), block(2)], edges };
    const { graph, warnings } = parseGraph(JSON.stringify(ir));
    expect(graph.getNode(uuid(2))).toMatchObject({ component: "block", metadata: { config: { size: 2 } } });
    expect(warnings).toEqual([expect.stringContaining('"block"'), expect.stringContaining('"child"')]);
    expect(toIr(graph)).toEqual(ir);
    expect(toIr(fromIr(ir, blockTypes()))).toEqual(ir);
  });

  it("may annotate any part of a graph's IR, which is then no graph", () => {
    const builder = new IrBuilder(blockTypes(), toIr(pair().addGroup("g")));
    builder.addEdge("about", builder.addNode("note"), builder.toJson().nodes[2].id);
    expect(validateIr(builder.toJson(), blockTypes())).toEqual([]);
    expect(() => fromIr(builder.toJson(), blockTypes())).toThrow(failure("IR_INVALID", "must be a process"));
  });

  it.each([
    ["node ids", [uuid(3), uuid(2)], []],
    ["objects", [{ target: uuid(3), attributes: { slot: "x" } }, { target: uuid(2) }], []],
    ["the ids of listed edges", [uuid(5), uuid(4)], [child(4, 1, 2), child(5, 1, 3)]],
    ["the targets of listed edges", [uuid(3), uuid(2)], [child(4, 1, 2), child(5, 1, 3)]],
  ])("are read from a node's own targets, given as %s", (_, targets, edges) => {
    const document = { nodes: [block(1, { targets: { child: targets } }), block(2), block(3)], edges };
    const read = () => new IrBuilder(blockTypes(), document).toJson().edges;
    expect(read().map(({ target }) => target)).toEqual([uuid(3), uuid(2)]);
    expect(read()).toEqual(read());
    expect(parseGraph(JSON.stringify(document)).graph.connections()).toHaveLength(2);
  });
});
