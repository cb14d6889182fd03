import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Graph } from "reflow-ts";
import { expect, it, onTestFinished, vi } from "vitest";
import { fromRoot, scratch } from "../support/tools.js";

const source = (label, inport = "in") => `
  import { defineActor } from "reflow-ts";
  export default defineActor({ id: "count", inports: { ${inport}: "any" }, outports: { out: "any" }, state: 0,
    run: (_, ctx) => ({ out: "${label} " + ++ctx.state }) });`;

function dev(...args) {
  const cwd = scratch({
    "Reflow.pack.toml": '[pack]\nname = "p"\nversion = "1.0.0"\n[build.typescript]',
    "src/index.ts": source("first"),
    "graph.json": new Graph()
      .addNode("n", "count")
      .addInport("in", "n", "in")
      .addOutport("out", "n", "out")
      .toText(),
  });
  const child = spawn(process.execPath, [fromRoot("bin/reflow-pack.js"), "dev", "graph.json", ...args], {
    cwd,
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  return {
    child,
    save: (text) => writeFileSync(join(cwd, "src/index.ts"), text),
    async prints(text) {
      await vi.waitFor(() => expect(output).toContain(text), 20_000);
      output = output.slice(output.indexOf(text) + text.length);
    },
  };
}

it("swaps each good build into the running graph, with its state", async () => {
  const { child, save, prints } = dev("--lines", "in=-");
  for (const [edit, message, result] of [
    [source("first"), "loaded p", "first 1"],
    [source("second"), "swapped in p", "second 2"],
    ["export default (", "error:", "second 3"],
    [source("third", "other"), "keeps running", "second 4"],
    [source("fourth"), "swapped in p", "fourth 5"],
  ]) {
    save(edit);
    await prints(message);
    child.stdin.write("a line\n");
    await prints(result);
  }
  child.stdin.end();
  expect(await once(child, "exit")).toEqual([0, null]);
}, 90_000);

it("runs a graph that has ended again after each change, until it is interrupted", async () => {
  const { child, save, prints } = dev("--input", "in=1", "--isolation", "process");
  await prints("first 1");
  save(source("second"));
  await prints("second 1");
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([130, null]);
}, 60_000);
