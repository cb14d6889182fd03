import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Graph } from "reflow-ts";
import { bundleOf, WASM, wasmBinary } from "./packs.js";
import { command } from "./server.js";
import { scratch } from "./tools.js";

/** The path of the conformance pack under another name and version. */
export function release(name, version, fields = {}, binaries = { [WASM]: wasmBinary() }) {
  return join(scratch({ "pack.rflpack": bundleOf(binaries, { name, version, ...fields }) }), "pack.rflpack");
}

export function graphNeeding(packs) {
  return new Graph("", false, { packs })
    .addNode("n", "abi.increment")
    .addInport("in", "n", "in")
    .addOutport("out", "n", "out")
    .toText();
}

/** A project folder with a cache of its own. */
export function project(files = {}, env = {}) {
  const cwd = scratch(files);
  const cache = scratch();
  const options = { cwd, env: { REFLOW_PACK_CACHE: cache, ...env } };
  return {
    cwd,
    options,
    pack: (...args) => command("reflow-pack", args, options),
    run: (graph = "graph.json", ...args) =>
      command("reflow", ["run", graph, "--input", "in=1", ...args], options),
    lockText: () => readFileSync(join(cwd, "reflow.lock"), "utf8"),
    cached: () =>
      existsSync(join(cache, "bundles"))
        ? readdirSync(join(cache, "bundles")).map((name) => join(cache, "bundles", name))
        : [],
  };
}

export const RAN = { status: 0, stdout: '{"port":"out","data":2}\n' };
