import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Bundle, sha256, writeBundle } from "@reflow-ts/bundle/internal";
import AdmZip from "adm-zip";
import { hostTriple, loadPack, Network, TemplateRegistry } from "reflow-ts";
import { fromRoot, has, mustRun, scratch } from "./tools.js";

export const WASM = "wasm32-unknown-unknown";
export const HOST = hostTriple();
export const TEXT_PACK = fromRoot("build/packs/reflow.pack.text-0.1.0.rflpack");

export const conformancePack = (sdk) => fromRoot(`build/fixtures/${sdk}/abi.conformance-1.0.0.rflpack`);

/** Every SDK on every back end. Suites use `describe.skipIf(!build.present)`. */
export const BUILDS = [
  { name: "Rust, native", sdk: "rust", target: HOST, present: has("rust-native") },
  { name: "Rust, WASM", sdk: "rust", target: WASM, present: has("rust-wasm") },
  { name: "AssemblyScript", sdk: "assemblyscript", target: WASM, present: true },
  { name: "TypeScript", sdk: "typescript", target: "js", present: true },
  { name: "C, native", sdk: "c", target: HOST, present: has("c-native") },
  { name: "C, WASM", sdk: "c", target: WASM, present: has("c-wasm") },
];

export const openBundle = (path) => new Bundle(readFileSync(path));

export function binaryOf(path, triple) {
  const bundle = openBundle(path);
  return bundle.read(bundle.manifest.targets[triple].file);
}

export const wasmBinary = () => binaryOf(conformancePack("assemblyscript"), WASM);
export const nativeBinary = () => binaryOf(conformancePack("rust"), HOST);

/** The conformance pack's manifest around any binaries, none of them checked. */
export function bundleOf(binaries, fields = {}) {
  const { targets: _, ...manifest } = openBundle(conformancePack("assemblyscript")).manifest;
  const builds = Object.entries(binaries).map(([triple, data]) => ({
    triple,
    kind: { [WASM]: "wasm", js: "js" }[triple] ?? "napi",
    fileName: "pack.bin",
    data,
  }));
  return writeBundle({ ...manifest, ...fields }, builds);
}

/** A zip of any entries, with names that a careful writer would refuse. */
export function zipOf(entries, edit = () => {}) {
  const zip = new AdmZip({ noSort: true });
  for (const [index, [name, content]] of Object.entries(entries).entries()) {
    const entry = zip.addFile(`entry${index}`, Buffer.from(content));
    entry.entryName = name;
    edit(entry);
  }
  return zip.toBuffer();
}

/** The bundle again, after `edit` has had its manifest and its other files. */
export function tampered(bytes, edit) {
  const files = Object.fromEntries(
    new AdmZip(bytes).getEntries().map((entry) => [entry.entryName, entry.getData()]),
  );
  const manifest = JSON.parse(files["manifest.json"]);
  edit(manifest, files);
  return zipOf({ ...files, "manifest.json": JSON.stringify(manifest) });
}

export const describeFile = (data) => ({ sha256: sha256(data), size: data.length });

/** Compiles C with a real compiler, and returns the binary. */
export function compileC(compiler, flags, source) {
  const folder = scratch({ "source.c": source });
  mustRun(compiler, ["source.c", "-o", "output", ...flags], { cwd: folder });
  return readFileSync(join(folder, "output"));
}

/** Loads a pack into a registry of its own. */
export async function loadAlone(source, options = {}) {
  const registry = new TemplateRegistry();
  return { pack: await loadPack(source, { registry, ...options }), registry };
}

/** Runs one node on `inputs`, by port, and returns what `outport` sent, with the dead letters. */
export async function runNode(
  registry,
  template,
  inputs,
  { config, policy, outport = "out", observe, onLog = () => {} } = {},
) {
  const net = new Network({ registry, onLog }).addNode("node", template, config, policy);
  if (observe) net.subscribe(observe);
  const messages = [];
  const reading = (async () => {
    for await (const message of net.outputs("node", outport)) messages.push(message);
  })();
  await net.start();
  await Promise.all(Object.entries(inputs).map(([port, packets]) => net.feed("node", port, packets)));
  await net.end().catch((error) => {
    if (error.code !== "RUN_FAILED") throw error;
  });
  await reading;
  return {
    messages,
    out: messages.map((message) => message.data),
    failures: net.deadLetters.map(({ error }) => error),
  };
}

export const faultyPack = (sdk) => fromRoot(`build/fixtures/${sdk}/faulty-1.0.0.rflpack`);

export const MODES = ["inline", "worker", "process"];

/** Builds a TypeScript pack named `p`, and returns its path. */
export function typescriptPack(source, version = "1.0.0") {
  const cwd = scratch({
    "Reflow.pack.toml": `[pack]\nname = "p"\nversion = "${version}"\n[build.typescript]`,
    "src/index.ts": `import { setTimeout as sleep } from "node:timers/promises";
      import { Actor, defineActor, Stream } from "reflow-ts";
      const ports = { inports: { in: "any" }, outports: { out: "any" } };
      ${source}`,
  });
  return join(cwd, mustRun(process.execPath, [fromRoot("bin/reflow-pack.js"), "build"], { cwd }).trim());
}

export const range = (count) => Array.from({ length: count }, (_, index) => index);

export async function collect(messages, into = []) {
  for await (const { data } of messages) into.push(data);
  return into;
}

/** What every registry starts with. */
export const STANDARD = new TemplateRegistry().list();
