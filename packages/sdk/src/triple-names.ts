import { hostTriple } from "#bundle";
import { COMMON_TRIPLES, JS_TARGET, platformOf, WASM_TRIPLE } from "#bundle/internal";
import { ReflowError } from "#graph";
import { quote, suggestName } from "#graph/internal";

export function checkTriple(name: string): string {
  if (name === JS_TARGET || platformOf(name)) return name;
  throw new ReflowError("TRIPLE_UNKNOWN", `unknown triple ${quote(name)}`, {
    hint: suggestName(name, COMMON_TRIPLES, "common triples"),
  });
}

/** A triple, from itself or from `native` (this host's) or `wasm`. */
export function resolveTriple(name: string): string {
  if (name === "native") return hostTriple();
  return name === "wasm" ? WASM_TRIPLE : checkTriple(name);
}

export function isWasm(triple: string): boolean {
  return platformOf(triple)?.system === "wasm";
}
