import {
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, it } from "vitest";
import { installedProject, npm, npmTool, packTarball } from "../support/installed.js";
import { fromRoot, mustRun, scratch } from "../support/tools.js";

const PACKAGES = readdirSync(fromRoot("packages"));
const tarballs = {};

beforeAll(() => {
  // Most of a call goes on reading node_modules, so one call packs them all.
  const folder = scratch();
  const args = ["pack", "--workspaces", "--json", "--ignore-scripts", "--pack-destination", folder];
  for (const { name, filename } of JSON.parse(npm(args, fromRoot(""))))
    tarballs[name.replace("@reflow-ts/", "")] = join(folder, filename);
  tarballs["reflow-ts"] = packTarball();
});

/** A folder for the PATH that has Node, npm, git and a shell, but no pnpm and no Rust. */
function barePath() {
  const folder = scratch();
  for (const tool of ["node", "npm", "git", "sh", "env", "sed", "basename", "uname"])
    symlinkSync(realpathSync(mustRun("which", [tool]).trim()), join(folder, tool));
  return folder;
}

/** A repository of the working tree as it is now, committed or not. */
function gitAddress() {
  const folder = scratch();
  const git = (args, cwd = folder) =>
    mustRun("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args], { cwd });
  const files = (...args) =>
    git(["ls-files", "-z", ...args], fromRoot(""))
      .split("\0")
      .filter(Boolean);
  const deleted = files("--deleted");
  for (const path of files("--cached", "--others", "--exclude-standard").filter(
    (each) => !deleted.includes(each),
  )) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    cpSync(fromRoot(path), join(folder, path));
  }
  for (const args of [
    ["init", "--quiet"],
    ["add", "--all"],
    ["commit", "--quiet", "--message", "test"],
  ])
    git(args);
  return `git+${pathToFileURL(folder)}`;
}

const PROGRAM = `
  import { defineActor, loadPack, Network } from "reflow-ts";
  import { FrameWriter } from "reflow-ts/abi";
  import { loadGraphPacks } from "reflow-ts/registry";
  import { DistributedNetwork } from "reflow-ts/remote";
  import { buildPack } from "reflow-ts/sdk";
  import { startServer } from "reflow-ts/server";
  import { testActor } from "reflow-ts/testing";
  import { createTracer, TraceStore } from "reflow-ts/trace";
  const { file } = await buildPack({ manifest: "text", targets: ["wasm"] });
  await loadPack(file);
  const size = defineActor({ id: "size", inports: { word: "string" }, outports: { out: "integer" }, run: ({ word }) => ({ out: word.length }) });
  const store = new TraceStore("trace.db");
  const net = new Network({ tracer: createTracer({ observers: [store] }) }).registerActor("size", size).addNode("w", "text.words").addNode("s", "size").addConnection("w", "out", "s", "word");
  const sizes = net.outputs("s", "out");
  await net.start();
  await net.send("w", "in", "Ishmael");
  await net.end();
  const server = await startServer({ port: 0, packs: [file] });
  const body = JSON.stringify({ graph_json: "INPORT=w.in:in\\nOUTPORT=w.out:out\\nw(text.words)", input: "Ahab" });
  const answer = await fetch(server.url + "/workflows?wait=true", { method: "POST", headers: { "content-type": "application/json" }, body });
  console.log((await answer.json()).data.outputs.out[0], store.runs()[0]?.status);
  const [, script] = /src="\\.([^"]+)"/.exec(await (await fetch(server.url)).text()) ?? [];
  console.log((await fetch(server.url + script)).status, typeof (await import("reflow-ts/browser")).loadPack);
  await server.close();
  const [hub, app] = [await new DistributedNetwork({ id: "hub", port: 0 }).start(), new DistributedNetwork({ id: "app" })];
  const { out } = await app.send(await app.connect(hub.expose(size).url), "size", "word", "Ishmael");
  await Promise.all([app.shutdown(), hub.shutdown()]);
  console.log(out?.[0] === 7 && (await sizes.next()).value.data, [FrameWriter, loadGraphPacks, testActor].every(Boolean));
`;

describe.skipIf(process.platform === "win32")("reflow-ts, installed without pnpm or Rust", () => {
  it.each([
    ["a tarball", () => tarballs["reflow-ts"]],
    ["a git address", gitAddress],
  ])("from %s has working commands, imports and types, and does the main job", (_name, source) => {
    const { folder, run } = installedProject(source(), barePath());
    npm(["install", "--save-dev", "assemblyscript@0.28"], folder);
    cpSync(fromRoot("packs/text"), join(folder, "text"), { recursive: true });
    const bundle = run("reflow-pack", ["build", "--manifest", "text"]).trim();
    expect(run("reflow-pack", ["inspect", bundle])).toContain("would load wasm32-unknown-unknown");
    expect(
      run("reflow", [
        "run",
        fromRoot("examples/word-count.graph.json"),
        "--pack",
        bundle,
        "--input",
        "text=a A",
      ]),
    ).toBe('{"port":"top","data":[{"word":"a","count":2}]}\n');
    cpSync(fromRoot("examples/order-approval.js"), join(folder, "order.mjs"));
    expect(run("reflow", ["run", "order.mjs", "--durable", "--context", 'order={"total":5}'])).toContain(
      '"amount":5',
    );
    const script = {
      component: "tpl_javascript_script",
      metadata: { code: "function process(i, c) { console.log(c.config.t); return { out: i.in + 1 }; }" },
    };
    writeFileSync(
      join(folder, "script.json"),
      JSON.stringify({
        processes: { s: script },
        inports: { in: { nodeId: "s", portId: "in" } },
        outports: { out: { nodeId: "s", portId: "out" } },
      }),
    );
    expect(run("reflow", ["run", "script.json", "--input", "in=1"])).toBe('{"port":"out","data":2}\n');
    expect(run("reflow", ["--version"])).toMatch(/^\d+\.\d+\.\d+/);

    writeFileSync(join(folder, "main.ts"), PROGRAM);
    mustRun(
      process.execPath,
      [
        fromRoot("node_modules/typescript/bin/tsc"),
        "main.ts",
        "--strict",
        "--module",
        "nodenext",
        "--target",
        "es2023",
      ],
      { cwd: folder },
    );
    expect(run("node", ["main.js"])).toBe("ahab completed\n200 function\n7 true\n");
  });
});

it("has one default registry, and one kind of message, when the packages are installed beside reflow-ts", () => {
  const { folder, run } = installedProject(tarballs["reflow-ts"]);
  npm(["install", ...PACKAGES.map((name) => tarballs[name])], folder);
  const program = `
    import * as root from "reflow-ts";
    import * as core from "@reflow-ts/core";
    import { Graph } from "@reflow-ts/graph";
    import { loadPack } from "@reflow-ts/loader";
    await loadPack(${JSON.stringify(fromRoot("test/released/abi-1.0-wasm.rflpack"))});
    const graph = new Graph().addNode("n", "abi.echo").addInport("in", "n", "in").addOutport("out", "n", "out");
    const { out } = await root.runGraph(graph, { in: [core.Message.float(2), root.Message.error("e"), root.Stream.from(["a"])] });
    const error = await loadPack("nope").catch((thrown) => thrown);
    console.log(root.Network === core.Network, root.defaultRegistry === core.defaultRegistry, root.listPacks().length, error instanceof root.ReflowError, JSON.stringify(out));`;
  expect(run("node", ["--input-type=module", "-e", program])).toBe('false true 1 true [2,"e",{"0":97}]\n');
});

it("lists in the root every outside dependency of the packages, since it ships their code", () => {
  const dependenciesOf = (folder) =>
    Object.entries(JSON.parse(readFileSync(fromRoot(`${folder}/package.json`))).dependencies ?? {});
  const outside = PACKAGES.flatMap((name) => dependenciesOf(`packages/${name}`)).filter(
    ([name]) => !name.startsWith("@reflow-ts/"),
  );
  expect(new Set(dependenciesOf(".").map(String))).toEqual(new Set(outside.map(String)));
});

describe.each([...PACKAGES, "reflow-ts"])("the package %s", (name) => {
  it("passes publint", () => {
    // It suggests against a `browser` field, with which the components leave out the files that need Node.
    const level = name === "components" ? "warning" : "suggestion";
    const args = ["run", tarballs[name], "--strict", "--level", level];
    expect(mustRun(process.execPath, [npmTool("publint@0.3.25", "src/cli.js"), ...args])).toContain(
      "All good",
    );
  });

  it("passes are-the-types-wrong, as an ES module", () => {
    const args = [tarballs[name], "--profile", "esm-only", "--no-definitely-typed", "--format", "ascii"];
    expect(
      mustRun(process.execPath, [npmTool("@arethetypeswrong/cli@0.18.5", "dist/index.js"), ...args]),
    ).toContain("node16 (from ESM): 🟢");
  });
});
