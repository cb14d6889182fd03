import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { extname, isAbsolute, join, relative, resolve } from "node:path";
import { ReflowError } from "#graph";
import { quote } from "#graph/internal";
import { SDK_ROOT } from "../sdk-copy.js";
import type { TomlTable } from "../toml-file.js";
import { isWasm } from "../triple-names.js";
import { findToolchain, type Language, type Toolchain } from "./c-toolchain.js";
import {
  type CompileJob,
  type CompilerReader,
  compileFailed,
  readTargets,
  toolchainMissing,
} from "./compiler.js";
import { runTool, type ToolResult } from "./run-tool.js";

const HEADER_FOLDER = join(SDK_ROOT, "c");

const LANGUAGES: Partial<Record<string, Language>> = {
  ".c": "C",
  ".cc": "C++",
  ".cpp": "C++",
  ".cxx": "C++",
};

interface Source {
  readonly path: string;
  readonly language: Language;
}

interface Project {
  readonly folder: string;
  readonly sources: readonly Source[];
  readonly flags: readonly string[];
}

function readSources(table: TomlTable, folder: string): Source[] {
  const names = table.strings("sources") ?? ["src/pack.c"];
  if (names.length === 0) throw table.error("sources", "is empty", "list the pack's C and C++ files");
  return names.map((name) => {
    const path = resolve(folder, name);
    const language = LANGUAGES[extname(name)];
    if (!language) {
      const hint = `sources end in one of ${Object.keys(LANGUAGES).join(", ")}`;
      throw table.error("sources", `names ${quote(name)}, which is neither C nor C++`, hint);
    }
    if (!existsSync(path))
      throw table.error("sources", `names ${path}, which does not exist`, "paths are relative to this file");
    // A relative path keeps this machine out of `__FILE__`, and the dot keeps it from reading as a flag.
    const short = relative(folder, path);
    return { path: isAbsolute(short) ? short : `./${short}`, language };
  });
}

function toolchainFor(triple: string, language: Language): Toolchain {
  const toolchain = findToolchain(triple, language);
  if (toolchain) return toolchain;
  throw new ReflowError("TOOLCHAIN_MISSING", `this host has no ${language} compiler for ${triple}`, {
    hint: "build it on that system, and name the binary under [targets.files]",
  });
}

/** clang refuses another language's standard, and warns of linker flags. */
function appliesTo(language: Language, flag: string): boolean {
  if (flag.startsWith("-std=")) return flag.includes("++") === (language === "C++");
  return !/^-(l.|L.|Wl,)/.test(flag);
}

function run({ command }: Toolchain, args: readonly string[], folder: string): Promise<ToolResult> {
  return runTool(command[0], [...command.slice(1), ...args], folder);
}

/** Tells a lacking toolchain from a fault in the pack, by building a library that has none. */
async function checkToolchain(language: Language, folder: string, job: CompileJob): Promise<void> {
  const toolchain = toolchainFor(job.triple, language);
  const source = join(job.scratch, language === "C" ? "empty.c" : "empty.cpp");
  await writeFile(source, `#include <${language === "C" ? "stdlib.h" : "cstdlib"}>\n`);
  const args = [...toolchain.compileFlags, source, "-o", join(job.scratch, "empty"), ...toolchain.linkFlags];
  const { found, ok, stderr } = await run(toolchain, args, folder);
  if (!found) throw toolchainMissing(`the ${language} compiler ${toolchain.command[0]}`, toolchain.install);
  if (!ok) throw toolchain.lacking(stderr);
}

/** The header catches exceptions only if some C++ file includes it, which the pack's own may not. */
async function exceptionCatcher(scratch: string): Promise<Source> {
  const path = join(scratch, "catcher.cpp");
  await writeFile(path, "#include <reflow_pack.h>\n");
  return { path, language: "C++" };
}

async function compile({ folder, sources, flags }: Project, job: CompileJob): Promise<string> {
  const { triple, scratch, log } = job;
  const step = async (language: Language, args: readonly string[]): Promise<void> => {
    const { ok, stderr } = await run(toolchainFor(triple, language), args, folder);
    if (!ok) await checkToolchain(language, folder, job);
    if (stderr) log(stderr);
    if (!ok) throw compileFailed(language, triple);
  };
  const hasCpp = sources.some(({ language }) => language === "C++");
  const files = hasCpp && !isWasm(triple) ? [...sources, await exceptionCatcher(scratch)] : sources;
  const objectAt = (index: number): string => join(scratch, `${index}.o`);

  for (const [index, { path, language }] of files.entries()) {
    await step(language, [
      "-O2",
      language === "C" ? "-std=gnu11" : "-std=gnu++17",
      ...[folder, HEADER_FOLDER, scratch].map((prefix) => `-ffile-prefix-map=${prefix}=.`),
      `-I${HEADER_FOLDER}`,
      ...toolchainFor(triple, language).compileFlags,
      ...flags.filter((flag) => appliesTo(language, flag)),
      ...["-c", path, "-o", objectAt(index)],
    ]);
  }

  const linker: Language = hasCpp ? "C++" : "C";
  const output = join(scratch, isWasm(triple) ? "pack.wasm" : "pack.node");
  const objects = files.map((_, index) => objectAt(index));
  await step(linker, [...objects, "-o", output, ...flags, ...toolchainFor(triple, linker).linkFlags]);
  return output;
}

export const readC: CompilerReader = (table, folder) => {
  table.allow(["sources", "flags", "targets"]);
  const project: Project = {
    folder,
    sources: readSources(table, folder),
    flags: table.strings("flags") ?? [],
  };
  return {
    language: "C",
    targets: readTargets(table),
    canBuild: (triple) => findToolchain(triple, "C") !== undefined,
    compile: (job) => compile(project, job),
  };
};
