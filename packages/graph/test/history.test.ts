import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Graph, GraphHistory } from "../src/index.js";
import { attempt, edits, failure, graphs } from "./support.js";

const pair = () => new Graph().addNode("a", "t").addNode("b", "t").addConnection("a", "out", "b", "in");
const ids = (graph) => graph.nodes().map((node) => node.id);

describe("history", () => {
  it("undoes any series of edits to the first graph, through every state, and redoes it", () => {
    fc.assert(
      fc.property(graphs, edits, (graph, series) => {
        const history = new GraphHistory(graph, { limit: Number.POSITIVE_INFINITY });
        const states = [graph.toText()];
        let changed = false;
        graph.subscribe(() => (changed = true));
        for (const edit of series) {
          changed = false;
          attempt(graph, edit);
          if (changed) states.push(graph.toText());
        }
        for (const state of states.slice(0, -1).reverse()) {
          expect(history.undo()).toBe(true);
          expect(graph.toText()).toBe(state);
        }
        expect(history.undo()).toBe(false);
        for (const state of states.slice(1)) {
          history.redo();
          expect(graph.toText()).toBe(state);
        }
        expect(history.redo()).toBe(false);
      }),
    );
  });

  it("leaves a graph that takes further edits as a fresh copy of it would", () => {
    fc.assert(
      fc.property(graphs, edits, edits, fc.nat(40), (graph, before, after, undos) => {
        const history = new GraphHistory(graph);
        for (const edit of before) attempt(graph, edit);
        for (let count = 0; count < undos; count++) history.undo();
        const copy = Graph.fromJson(graph.toText());
        for (const edit of after) for (const each of [graph, copy]) attempt(each, edit);
        expect(graph.toJson()).toEqual(copy.toJson());
      }),
    );
  });

  it("takes back any series of edits in a transaction that throws", () => {
    fc.assert(
      fc.property(graphs, edits, (graph, series) => {
        const [history, first] = [new GraphHistory(graph), graph.toText()];
        const edit = () => {
          for (const each of series) attempt(graph, each);
          throw new Error("no");
        };
        expect(() => graph.transaction("all", edit)).toThrow("no");
        expect([graph.toText(), history.undoLabel]).toEqual([first, null]);
      }),
    );
  });

  it("undoes a transaction as one, and rolls an inner one back alone", () => {
    const graph = pair();
    const history = new GraphHistory(graph);
    graph.startTransaction("paste").addNode("c", "t");
    graph.startTransaction("try").removeNode("a").rollBackTransaction();
    expect(() => history.undo()).toThrow(failure("TRANSACTION_INVALID", "cannot undo"));
    graph.addNode("d", "t").endTransaction();
    expect([ids(graph), history.undoLabel]).toEqual([["a", "b", "c", "d"], "paste"]);
    history.undo();
    expect([graph.toText(), history.undoLabel, history.redoLabel]).toEqual([pair().toText(), null, "paste"]);
  });

  it("tells listeners of an undo as the opposite events", () => {
    const graph = pair().addGroup("g", ["a"]);
    const history = new GraphHistory(graph);
    graph.transaction("edit", () =>
      graph.renameNode("b", "c").setNodeMetadata("c", { x: 1 }).removeNode("a"),
    );
    const events = [];
    graph.subscribe((event) => events.push(event));
    history.undo();
    expect(events).toMatchObject([
      { type: "startTransaction", label: "edit", replay: "undo" },
      { type: "addNode", after: { id: "a" } },
      { type: "addToGroup", group: "g", node: "a" },
      { type: "addConnection", after: { to: { nodeId: "c" } } },
      { type: "changeNode", before: { metadata: { x: 1 } }, after: { metadata: null } },
      { type: "renameNode", from: "c", to: "b" },
      { type: "endTransaction" },
    ]);
  });

  it("keeps only the latest changes, and forgets the undone ones at a new edit", () => {
    const graph = new Graph();
    const history = new GraphHistory(graph, { limit: 2 });
    for (const id of "abcd") graph.addNode(id, "t");
    expect([history.undo(), history.undo(), history.undo(), ids(graph)]).toEqual([
      true,
      true,
      false,
      ["a", "b"],
    ]);
    for (const id of "efg") graph.addNode(id, "t");
    expect([history.redo(), history.undo(), history.undo(), history.undo()]).toEqual([
      false,
      true,
      true,
      false,
    ]);
    expect(ids(graph)).toEqual(["a", "b", "e"]);
  });

  it("restores a snapshot as an edit that can be undone", () => {
    const graph = pair();
    const history = new GraphHistory(graph, { limit: 1 });
    history.snapshot("saved");
    graph.removeNode("a").addNode("c", "t");
    history.restore("saved");
    expect(graph.toText()).toBe(pair().toText());
    history.undo();
    expect(ids(graph)).toEqual(["b", "c"]);
    expect(() => history.restore("save")).toThrow(failure("SNAPSHOT_UNKNOWN", 'did you mean "saved"?'));
    expect([history.removeSnapshot("saved"), history.snapshots()]).toEqual([true, []]);
  });

  it("stays whole when a listener edits the graph in the middle of an edit", () => {
    const graph = pair().addNode("c", "t").addConnection("a", "out", "c", "in");
    const [history, first] = [new GraphHistory(graph), graph.toText()];
    const stop = graph.subscribe(
      ({ type }) => type === "removeConnection" && graph.removeNode("c").removeNode("a"),
    );
    graph.removeNode("a");
    stop();
    expect([ids(graph), graph.connections()]).toEqual([["b"], []]);
    history.undo();
    expect(graph.toText()).toBe(first);
  });

  it("refuses what would corrupt it", () => {
    const graph = pair();
    const history = new GraphHistory(graph);
    expect(() => new GraphHistory(graph)).toThrow(failure("OPTION_INVALID", "a history already"));
    expect(() => graph.endTransaction()).toThrow(failure("TRANSACTION_INVALID"));
    expect(() => graph.transaction("late", async () => graph.removeNode("a"))).toThrow("must be synchronous");
    expect(ids(graph)).toEqual(["a", "b"]);
    graph.addNode("c", "t");
    history.close();
    expect([history.undo(), new GraphHistory(graph).undo()]).toEqual([false, false]);
    expect(() => new GraphHistory(pair(), { limit: 0 })).toThrow(failure("OPTION_INVALID", "limit is 0"));
  });
});
