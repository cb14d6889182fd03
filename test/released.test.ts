// Files that users may have stored. Every later release must open them, so they are never regenerated.
import { readFileSync } from "node:fs";
import { Graph, runGraph } from "reflow-ts";
import { expect, it } from "vitest";
import { loadAlone, TEXT_PACK } from "./support/packs.js";
import { fromRoot, reflowPack } from "./support/tools.js";

const released = (name) => fromRoot(`test/released/${name}`);

it.each(["abi-1.0-wasm.rflpack", "abi-1.0-js.rflpack"])(
  "loads %s, and passes the cases of version 1",
  (name) => {
    const { status, stdout } = reflowPack([
      "test",
      released(name),
      "--cases",
      released("version-1.cases.json"),
    ]);
    expect([status, stdout]).toEqual([0, expect.stringContaining("4 of 4 cases passed")]);
  },
);

it.each(["version-1.graph.json", "rust-reflow-0.2.graph.json"])("opens and runs %s", async (name) => {
  const graph = Graph.fromJson(readFileSync(released(name)));
  expect(graph.groups()).toMatchObject([{ id: "g", nodes: ["words"] }]);
  const { top } = await runGraph(
    graph,
    { text: "hi there" },
    { registry: (await loadAlone(TEXT_PACK)).registry },
  );
  expect(top).toEqual([
    [
      { word: "hi", count: 2 },
      { word: "there", count: 1 },
    ],
  ]);
});
