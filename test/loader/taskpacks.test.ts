import { join } from "node:path";
import { defineActor, inspectPack, loadPack, runGraph, SteppedNetwork, TemplateRegistry } from "reflow-ts";
import { buildPack } from "reflow-ts/sdk";
import { describe, expect, it } from "vitest";
import { graphFile, oneNode, printed } from "../support/graph-files.js";
import { loadAlone, TEXT_PACK, WASM, wasmBinary } from "../support/packs.js";
import { failure, reflow, reflowPack, scratch } from "../support/tools.js";

const WITH_CODE = `[targets.files]\n${WASM} = "pack.wasm"`;
const secret = (name) => `\u0024{secret:${name}}`;

async function build(files, tables = WITH_CODE, version = "1.0.0") {
  const toml = `[pack]\nname = "acme.tasks"\nversion = "${version}"\n[graphs]\n"task.main" = "graphs\\main.graph.json"\n${tables}`;
  const folder = scratch({ "Reflow.pack.toml": toml, "pack.wasm": wasmBinary(), ...files });
  return (await buildPack({ manifest: folder, outDir: folder, onOutput() {} })).file;
}

const chainOf = (...components) => ({
  "graphs/main.graph.json": graphFile({
    nodes: Object.fromEntries(components.map((component, n) => [`n${n}`, component])),
    links: components.slice(1).map((_, n) => `n${n}.out n${n + 1}.in`),
    inports: { in: "n0.in" },
    outports: { out: `n${components.length - 1}.out` },
  }),
  "graphs/step.graph.json": oneNode("abi.increment"),
});
const runTask = async (registry, config, options) =>
  (await runGraph(oneNode(["task.main", config]), { in: [1] }, { registry, ...options })).out;

describe("a pack with graphs", () => {
  it("has them as templates beside its actors, until it is upgraded or unloaded", async () => {
    const file = await build(chainOf("abi.increment", "./step.graph.json"));
    const { templates, descriptors } = await inspectPack(file);
    expect([templates.at(-1), descriptors.at(-1).inports[0].name]).toEqual(["task.main", "in"]);
    const { pack, registry } = await loadAlone(file);
    expect([pack.templates.at(-1), await runTask(registry)]).toEqual(["task.main", [3]]);

    const shorter = await build(chainOf("abi.increment"));
    await expect(loadPack(shorter, { registry })).rejects.toThrow(failure("PACK_CONFLICT"));
    await pack.upgrade(shorter);
    expect(await runTask(registry)).toEqual([2]);
    await pack.unload();
    expect(registry.get("task.main")).toBeUndefined();
  });

  it("can be stepped, in a worker too", async () => {
    const { pack, registry } = await loadAlone(await build(chainOf("abi.increment", "abi.increment")), {
      isolation: "worker",
    });
    const model = await SteppedNetwork.start(oneNode("task.main"), { registry });
    model.setPortValue("in", 40);
    expect([(await model.tick(1)).waves, model.getPortValue("out")]).toEqual([[["n/n0"], ["n/n1"]], 42]);
    await model.close();
    await pack.unload();
  });

  it("needs no code, and then passes any trust in kinds of code; a signature covers its graphs", async () => {
    const needing = {
      "graphs/main.graph.json": oneNode("text.words", {
        properties: { packs: { "reflow.pack.text": "^0.1" } },
      }),
    };
    const file = await build(needing, "");
    const cwd = scratch({ "g.json": oneNode("task.main") });
    expect(reflowPack(["inspect", file]).stdout).toMatch(/task\.main.*would load graphs/s);
    const args = ["g.json", "--pack", file, "--pack", TEXT_PACK];
    expect(reflow(["validate", ...args], { cwd }).status).toBe(0);
    expect(
      printed(
        reflow(["run", ...args, "--input", "in=Hi", "--target", "wasm", "--no-js", "--no-native"], { cwd }),
      ),
    ).toEqual(["hi"]);
    const key = join(cwd, "key");
    expect([
      reflowPack(["keygen", key]).status,
      reflowPack(["sign", file, "--key", `${key}.key`]).status,
    ]).toEqual([0, 0]);
    expect(reflow(["run", ...args.slice(0, 3), "--trust", `${key}.pub`], { cwd }).stderr).toContain(
      'unknown template "text.words"',
    );
  });

  it.each([
    [chainOf("abi.incremnt"), 'did you mean "abi.increment"?'],
    [chainOf("task.main"), "contains itself"],
    [{}, "Reflow.pack.toml:5: graphs.task.main: cannot read"],
  ])("is not built with a graph that cannot run: %#", async (files, text) => {
    await expect(build(files)).rejects.toThrow(text);
  });

  describe("confines them", () => {
    const probe = defineActor({
      id: "probe",
      inports: { in: "any" },
      outports: { out: "any" },
      run: (_, { host, config }) => ({ out: { ...host.permissions, ...config } }),
    });
    const ASKING = '[permissions]\nnetwork = ["a.test", "b.test"]\nfiles = ["/data"]\nenv = ["KEY"]';
    async function loadProbe(config, grant) {
      const files = { "graphs/main.graph.json": oneNode(["probe", config], { properties: { packs: {} } }) };
      const registry = new TemplateRegistry().register(probe);
      await loadPack(await build(files, ASKING), { registry, grant });
      return registry;
    }

    it("to what it asks for, the host grants and the network allows", async () => {
      const nothing = { files: { read: [], write: [] }, network: false, env: false, python: false };
      expect(await runTask(await loadProbe({}))).toEqual([nothing]);
      const folder = scratch();
      const registry = await loadProbe(
        {},
        { network: ["*"], files: { "/data": folder, "/etc": folder }, env: ["KEY", "HOME"] },
      );
      expect(await runTask(registry)).toEqual([
        {
          files: { read: [folder], write: [folder] },
          network: ["a.test", "b.test"],
          env: ["KEY"],
          python: false,
        },
      ]);
      expect(await runTask(registry, {}, { permissions: { network: ["b.test"] } })).toMatchObject([
        { files: { write: false }, network: ["b.test"], env: false },
      ]);
    });

    it("to the secrets that it is granted, or is given as config", async () => {
      const secrets = [(name) => `the ${name}`];
      const grant = { env: ["KEY"] };
      await expect(runTask(await loadProbe({ a: secret("OTHER") }, grant), {}, { secrets })).rejects.toThrow(
        failure("PERMISSION_DENIED", '"OTHER"'),
      );
      const registry = await loadProbe({ a: secret("KEY") }, grant);
      expect(await runTask(registry, { n: { b: secret("OTHER") } }, { secrets })).toMatchObject([
        { a: "the KEY", b: "the OTHER" },
      ]);
    });
  });

  it("is not built with a Python script", async () => {
    await expect(build(chainOf(["tpl_python_script", { code: "pass" }]))).rejects.toThrow(
      "cannot run Python",
    );
  });
});
