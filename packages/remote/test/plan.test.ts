import { Graph } from "@reflow-ts/graph";
import { planPlacement } from "@reflow-ts/remote";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const PASS = "tpl_passthrough";
const idsIn = ({ graph }) => graph.nodes().map(({ id }) => id);

describe("the planner", () => {
  it("takes a node's place from its component, itself, its group or its subgraph, and the option outranks them", () => {
    const inner = new Graph()
      .addNode("x", PASS)
      .addNode("y", PASS, { placement: "c" })
      .addNode("z", PASS)
      .toJson();
    const graph = new Graph("g", true, { subgraphs: { inner } })
      .addNode("own", PASS, { placement: "a" })
      .addNode("grouped", PASS)
      .addNode("named", `${PASS}@b`)
      .addNode("exposed", "actor@elsewhere")
      .addNode("sub", "inner", { placement: "b" })
      .addGroup("group", ["own", "grouped"], { placement: "c" });
    expect(planPlacement(graph, { networks: ["b"], placement: { "*/z": "local" } }).homes).toEqual({
      own: "a",
      grouped: "c",
      named: "b",
      exposed: "local",
      "sub/x": "b",
      "sub/y": "c",
      "sub/z": "local",
    });
    expect(planPlacement(graph, { placement: { sub: "d" } }).homes).toMatchObject({
      "sub/x": "d",
      "sub/y": "d",
    });
    expect(() => planPlacement(graph, { placement: { onw: "a" } })).toThrow('did you mean "own"');
    expect(() => planPlacement(graph.addGroup("other", ["grouped"], { placement: "a" }))).toThrow(
      "different networks",
    );
    expect(() => planPlacement(new Graph().addNode("n", PASS, { placement: 1.5 }))).toThrow(
      'the placement of node "n"',
    );
  });

  it("sends a node's packets to another network once, however many nodes there get them", () => {
    const graph = new Graph()
      .addNode("a", PASS)
      .addNode("b", PASS, { placement: "far" })
      .addNode("c", PASS, { placement: "far" });
    graph
      .addConnection("a", "out", "b", "in")
      .addConnection("a", "out", "c", "in")
      .addConnection("a", "error", "c", "in");
    const { crossings, parts } = planPlacement(graph);
    expect(crossings).toMatchObject([
      {
        from: "local",
        to: "far",
        node: "a",
        ports: [{ port: "out", targets: [{ node: "b" }, { node: "c" }] }, { port: "error" }],
      },
    ]);
    expect(parts.map(idsIn)).toEqual([
      ["a", "(a to far)"],
      ["b", "c", "(a from local)"],
    ]);
  });

  it("keeps every node and connection of any graph, and leaves no cycle among the networks", () => {
    const homes = fc.array(fc.constantFrom("local", "a", "b"), { minLength: 1, maxLength: 7 });
    const edges = fc.uniqueArray(fc.tuple(fc.nat(6), fc.nat(6)), { selector: String, maxLength: 10 });
    fc.assert(
      fc.property(homes, edges, (homes, pairs) => {
        const graph = new Graph();
        const edges = pairs
          .filter((pair) => pair.every((n) => n < homes.length))
          .map((pair) => pair.map((n) => `n${n}`));
        for (const [n, placement] of homes.entries()) graph.addNode(`n${n}`, PASS, { placement });
        for (const [from, to] of edges) graph.addConnection(from, "out", to, "in");
        const { parts, crossings } = planPlacement(graph);
        const runsOn = (id) =>
          parts.filter((part) =>
            [...part.graph.nodes(), ...part.hosted].some((node) => node.id === id && node.component === PASS),
          );
        expect(homes.map((_, n) => runsOn(`n${n}`).map(({ network }) => network))).toEqual(
          homes.map((home) => [home]),
        );

        const all = parts.flatMap((part) =>
          part.graph.connections().map(({ from, to }) => [from.nodeId, to.nodeId, part.network]),
        );
        const behind = ([from, to, network]) => {
          const crossing = crossings.find(({ proxy }) => proxy === to);
          if (!crossing) return from.startsWith("(") ? [] : [[from, to]];
          expect(crossing.from).toBe(network);
          return all
            .filter(([sender, , there]) => sender === crossing.standIn && there === crossing.to)
            .map(([, end]) => [from, end]);
        };
        expect(all.flatMap(behind).sort()).toEqual([...edges].sort());

        const reached = (start) => {
          const seen = new Set([start]);
          for (const id of seen) for (const [from, to] of edges) if (from === id) seen.add(to);
          return seen;
        };
        for (const { node, ports } of crossings)
          for (const target of ports[0].targets) expect(reached(target.node)).not.toContain(node);
      }),
    );
  });
});
