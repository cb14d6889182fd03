import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { Bundle, COMMON_TRIPLES, WASM_TRIPLE, writeBundle } from "@reflow-ts/bundle/internal";
import { hostTriple } from "reflow-ts";
import { installApiDocuments } from "../api-documents.js";
import { installApart } from "../install-apart.js";
import { buildConformancePack, buildFaultyPacks, buildMediaPack, buildTextPack } from "../packs.js";
import { fromRoot } from "../paths.js";
import { run, runScript, succeeds } from "../processes.js";
import {
  EXTISM_PLUGIN,
  LARGE_BINARY,
  LARGE_BUNDLE,
  OBJECTS_ADDON,
  PEERS,
  PYTHON,
  TEXT_PACK,
} from "./paths.js";
import { makePhotos } from "./photos.js";
import type { Need } from "./rows.js";

const PEER_PACKAGES = ["noflo@1.5.2", "node-red@4.1.18", "flowcraft@2.10.1", "jimp@2.3.0", "sharp@0.35.6"];
const RUST_REFLOW = "offbit-reflow==0.2.9";
/** So much machine code deflates to about 12 MB. */
const PADDING_BYTES = 29e6;

function buildObjectsAddon(): void {
  run("cargo", ["build", "--quiet", "--release", "--package", "napi-objects"]);
  const names = ["libnapi_objects.so", "libnapi_objects.dylib", "napi_objects.dll"];
  const built = names.map((name) => fromRoot(`target/release/${name}`)).find(existsSync);
  copyFileSync(built as string, OBJECTS_ADDON);
}

/** The text pack's addon with Node's own code after it, filed under five triples. */
function buildLargeBundle(): void {
  const text = new Bundle(readFileSync(TEXT_PACK));
  const { targets, ...fields } = text.manifest;
  const addon = text.read(targets[hostTriple()]?.file as string);
  const data = Buffer.concat([addon, readFileSync(process.execPath).subarray(0, PADDING_BYTES)]);
  if (existsSync(LARGE_BUNDLE) && existsSync(LARGE_BINARY) && readFileSync(LARGE_BINARY).equals(data)) return;
  const others = COMMON_TRIPLES.filter((triple) => ![hostTriple(), WASM_TRIPLE].includes(triple)).slice(0, 4);
  const builds = [hostTriple(), ...others].map((triple) => ({
    triple,
    kind: "napi" as const,
    fileName: "large.node",
    data,
  }));
  writeFileSync(LARGE_BUNDLE, writeBundle(fields, builds));
  writeFileSync(LARGE_BINARY, data);
}

function installRustReflow(): void {
  if (!existsSync(PYTHON)) run("python3", ["-m", "venv", dirname(dirname(PYTHON))]);
  run(PYTHON, ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", RUST_REFLOW]);
}

export const hasRust = (): boolean => succeeds("cargo", ["--version"]);

export async function buildFixtures(needs: ReadonlySet<Need | undefined>): Promise<void> {
  mkdirSync(dirname(LARGE_BUNDLE), { recursive: true });
  await buildTextPack();
  await buildFaultyPacks();
  for (const sdk of ["assemblyscript", "rust"]) await buildConformancePack(sdk);
  const options = ["-O3", "--use", "abort=", "--outFile", EXTISM_PLUGIN];
  runScript("packages/sdk/node_modules/assemblyscript/bin/asc.js", [
    "test/fixtures/extism/plugin.ts",
    ...options,
  ]);
  if (needs.has("Rust")) {
    buildObjectsAddon();
    buildLargeBundle();
  }
  if (needs.has("peers") || needs.has("Rust and peers")) installApart(PEERS, PEER_PACKAGES);
  if (needs.has("API documents")) installApiDocuments();
  if (needs.has("Rust and peers")) {
    await buildMediaPack();
    await makePhotos();
  }
  if (needs.has("--rust-reflow")) installRustReflow();
}
