import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { hostTriple, loadPack } from "reflow-ts";
import { fromRoot } from "../../paths.js";
import { check } from "../measure.js";
import { LARGE_BINARY, LARGE_BUNDLE } from "../paths.js";

/** The first load in this process, after another has filled the cache. */
export async function bundle(): Promise<number> {
  execFileSync(process.execPath, [fromRoot("bin/reflow.js"), "templates", "--pack", LARGE_BUNDLE]);
  const started = performance.now();
  const pack = await loadPack(LARGE_BUNDLE);
  const ms = performance.now() - started;
  check(`${pack.target} ${pack.templates}`, `${hostTriple()} text.words,text.count`);
  return ms;
}

export async function binary(): Promise<number> {
  const addon = { exports: {} as { reflow_pack_abi_version?(): number } };
  const started = performance.now();
  const digest = createHash("sha256").update(readFileSync(LARGE_BINARY)).digest("hex");
  process.dlopen(addon, LARGE_BINARY);
  const ms = performance.now() - started;
  check(`${digest.length} ${addon.exports.reflow_pack_abi_version?.()}`, "64 1000");
  return ms;
}
