import { existsSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { writeAtomically } from "#bundle/internal";

/** This package's folder, which holds the SDKs' sources and the scaffolds. */
export const SDK_ROOT = fileURLToPath(new URL("..", import.meta.url));

/** The module that a TypeScript pack gets for "reflow-ts". */
export const TYPESCRIPT_API = join(SDK_ROOT, "dist/typescript/api.js");

/** The files in which a project can point at `.reflow/sdk`. */
const POINTERS = ["Cargo.toml", "tsconfig.json", "compile_flags.txt"];

/** Every file below `folder`, by its relative path. */
export async function readTree(folder: string): Promise<Map<string, Buffer>> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  const paths = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
  return new Map(
    await Promise.all(paths.map(async (path) => [relative(folder, path), await readFile(path)] as const)),
  );
}

async function sdkFiles(language: string): Promise<Map<string, Buffer>> {
  const files = await readTree(join(SDK_ROOT, language));
  if (language !== "typescript") return files;
  const api = JSON.stringify(TYPESCRIPT_API.replaceAll("\\", "/"));
  const index = `/// <reference path="./imports.d.ts" />\nexport * from ${api};\n`;
  return files.set("index.d.ts", Buffer.from(index));
}

/**
 * Brings the project's `.reflow/sdk/LANGUAGE` up to date, if the project points at it. Cargo and editors need the
 * SDK at a fixed place, wherever reflow-ts is installed. Unchanged files are left alone, or Cargo would rebuild.
 */
export async function copySdk(folder: string, language: string): Promise<void> {
  const pointers = POINTERS.map((name) => join(folder, name)).filter(existsSync);
  const texts = await Promise.all(pointers.map((path) => readFile(path, "utf8")));
  if (!texts.some((text) => text.includes(`.reflow/sdk/${language}`))) return;
  for (const [name, data] of await sdkFiles(language)) {
    const path = join(folder, ".reflow", "sdk", language, name);
    const found = await readFile(path).catch(() => undefined);
    if (!found?.equals(data)) await writeAtomically(path, data);
  }
}
