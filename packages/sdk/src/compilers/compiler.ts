import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { ReflowError } from "#graph";
import { errorAt } from "#graph/internal";
import type { TomlTable } from "../toml-file.js";
import { resolveTriple } from "../triple-names.js";

export interface CompileJob {
  readonly triple: string;
  /** An empty folder, removed after the build. */
  readonly scratch: string;
  /** Takes the compiler's own output. */
  readonly log: (text: string) => void;
}

/** One `[build.LANGUAGE]` table. */
export interface Compiler {
  readonly language: string;
  /** What it builds when no target is asked for. */
  readonly targets: readonly string[];
  canBuild(triple: string): boolean;
  /** Returns the path of the binary. */
  compile(job: CompileJob): Promise<string>;
}

/** Reads a language's table. `folder` is the one that the pack's paths are relative to. */
export type CompilerReader = (table: TomlTable, folder: string) => Compiler;

export function toolchainMissing(what: string, command: string): ReflowError {
  return new ReflowError("TOOLCHAIN_MISSING", `${what} is not installed`, {
    hint: `install it with: ${command}`,
  });
}

export function compileFailed(language: string, triple: string): ReflowError {
  return new ReflowError("COMPILE_FAILED", `the ${language} sources do not compile for ${triple}`, {
    hint: "the compiler's messages are above",
  });
}

/** The `package.json` of a build tool from npm: the pack's own copy, or else one installed beside reflow-ts. */
export function findTool(name: string, folder: string): string {
  for (const from of [join(folder, "package.json"), import.meta.url]) {
    try {
      return createRequire(from).resolve(`${name}/package.json`);
    } catch {
      // Try the next place.
    }
  }
  throw toolchainMissing(name, `npm install --save-dev ${name}`);
}

/** The source file that `key` names, which must exist. */
export function sourcePath(table: TomlTable, key: string, byDefault: string, folder: string): string {
  return existingPath(table, key, table.string(key) ?? byDefault, folder);
}

/** Resolves a path that stands under `key`. */
export function existingPath(table: TomlTable, key: string, given: string, folder: string): string {
  const path = resolve(folder, given);
  if (existsSync(path)) return path;
  throw table.error(key, `names ${path}, which does not exist`, "paths are relative to this file");
}

/** A table's `targets`. By default, this host's triple and WASM. */
export function readTargets(table: TomlTable): string[] {
  const names = table.strings("targets") ?? ["native", "wasm"];
  try {
    return names.map(resolveTriple);
  } catch (error) {
    throw errorAt(table.place("targets"), error, "PACK_TOML_INVALID");
  }
}
