// Files that users may have stored. Every later release must open them, so they are never regenerated.
import { cpSync, readFileSync } from "node:fs";
import { Graph, runGraph } from "reflow-ts";
import { expect, it } from "vitest";
import { call, recording } from "./support/openapi.js";
import { loadAlone, TEXT_PACK } from "./support/packs.js";
import { graphNeeding, project, RAN } from "./support/releases.js";
import { fromRoot, reflow, reflowPack } from "./support/tools.js";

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

it("installs a lock file of version 1 from an index of version 1, and verifies a signed, stripped bundle", async () => {
  const { cwd, pack, run } = project({ "graph.json": graphNeeding({ "abi.conformance": "^1" }) });
  cpSync(released("project-1"), cwd, { recursive: true });
  expect((await pack("install")).stdout).toBe("abi.conformance 1.0.0 was fetched\n");
  expect(await run("graph.json", "--trust", "signer.pub")).toMatchObject(RAN);
});

it("runs a workspace with a pack of graphs, a config file and a runtime file, all of version 1", () => {
  const files = [
    "--pack",
    "released.tasks-1.0.0.rflpack",
    "--config",
    "config.yaml",
    "--runtime",
    "runtime.toml",
  ];
  const args = [
    "run",
    "graphs",
    ...files,
    "--profile",
    "large",
    "--input",
    "source/in=1",
    "--input",
    "source/in=2",
  ];
  expect(reflow(args, { cwd: released("workspace-1"), env: { SECRET_UNIT: "m" } })).toMatchObject({
    stderr: "",
    stdout: '{"port":"sink/out","data":"4 m"}\n',
  });
});

it("loads an API pack, whose descriptors are like one another and default to a secret", async () => {
  const [{ registry }, { url, requests }] = [
    await loadAlone(released("abi-1.0-api.rflpack")),
    await recording(),
  ];
  await call(
    registry,
    "api_pets_add_pet",
    [{ name: "Rex" }],
    { baseUrl: url },
    { secrets: { PETS_API_KEY: "the-key" } },
  );
  expect(requests).toMatchObject([{ url: "/pets", text: '{"name":"Rex"}', headers: { "x-key": "the-key" } }]);
});
