import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { loadPack } from "reflow-ts";
import { DOCUMENTS } from "../../api-documents.js";
import { fromRoot } from "../../paths.js";
import { check } from "../measure.js";

/** A pack of the first operations in GitHub's document. Another process makes it, so that this one stays cold. */
function packOf(count: number): string {
  const document = JSON.parse(readFileSync(DOCUMENTS.github, "utf8"));
  const all = Object.entries<object>(document.paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, operation]) => ({ path, method, operation })),
  );
  const paths: Record<string, object> = {};
  for (const { path, method, operation } of all.slice(0, count))
    paths[path] = { ...paths[path], [method]: operation };
  const spec = fromRoot(`build/bench/github-${count}.json`);
  writeFileSync(spec, JSON.stringify({ ...document, paths }));
  const args = ["openapi", spec, "--name", `github${count}`, "--out-dir", fromRoot("build/bench")];
  return execFileSync(process.execPath, [fromRoot("bin/reflow-pack.js"), ...args], {
    encoding: "utf8",
    stdio: "pipe",
  }).trim();
}

/** The first load in this process. */
async function load(count: number): Promise<number> {
  const file = packOf(count);
  globalThis.gc?.();
  const started = performance.now();
  const { templates } = await loadPack(file);
  const ms = performance.now() - started;
  check(templates.length, count);
  return ms;
}

export const thousand = (): Promise<number> => load(1000);
export const ten = (): Promise<number> => load(10);
