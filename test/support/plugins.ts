import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fromRoot, reflowPack, scratch } from "./tools.js";

/** The same Extism plugin, twice. */
export const PLUGINS = [
  { name: "Rust, with Extism's PDK", file: "rust-plugin.wasm", tool: "rust-wasm" },
  { name: "Go, with WASI", file: "go-plugin.wasm", tool: "go" },
];

export const pluginPath = (file) => fromRoot(`build/fixtures/${file}`);

export const FUNCTIONS = [
  ["vowels.count", "count_vowels", "string", "json"],
  ["bytes.reverse", "reverse", "bytes", "bytes"],
  ["json.reverse", "reverse", "json", "string"],
  ["needs.host", "process", "json", "json"],
]
  .map(
    ([template, name, input, output]) =>
      `\n[[extism.functions]]\ntemplate = "${template}"\nexport = "${name}"\ninput = "${input}"\noutput = "${output}"\n`,
  )
  .join("");

export function buildPlugin(file, tail) {
  const toml = `[pack]\nname = "plugin"\nversion = "1.0.0"\n[targets.files]\nwasm32-unknown-unknown = "plugin.wasm"\n${tail}`;
  const cwd = scratch({ "Reflow.pack.toml": toml, "plugin.wasm": readFileSync(pluginPath(file)) });
  return { ...reflowPack(["build"], { cwd }), bundle: join(cwd, "target", "plugin-1.0.0.rflpack") };
}
