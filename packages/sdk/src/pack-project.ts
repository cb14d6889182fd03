import { statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { ExtismFunction, Manifest } from "#bundle";
import {
  DEFAULT_ENTRYPOINT,
  isAbiNumber,
  isEncoding,
  isPackName,
  isPackVersion,
  MANIFEST_VERSION,
} from "#bundle/internal";
import { ABI_VERSION } from "#core/abi";
import { ReflowError } from "#graph";
import { errorAt, quote } from "#graph/internal";
import { readAssemblyScript } from "./compilers/assemblyscript.js";
import { readC } from "./compilers/c.js";
import type { Compiler, CompilerReader } from "./compilers/compiler.js";
import { readRust } from "./compilers/rust.js";
import { readTypeScript } from "./compilers/typescript.js";
import { copySdk } from "./sdk-copy.js";
import { isString, TomlTable } from "./toml-file.js";
import { checkTriple } from "./triple-names.js";

export const PROJECT_FILE = "Reflow.pack.toml";

const LANGUAGES: Record<string, CompilerReader> = {
  rust: readRust,
  assemblyscript: readAssemblyScript,
  typescript: readTypeScript,
  c: readC,
};

export const LANGUAGE_NAMES = Object.keys(LANGUAGES);

export interface PrebuiltFile {
  readonly triple: string;
  readonly path: string;
  /** Where the project file names it, for errors. */
  readonly place: string;
}

export interface GraphFile {
  /** The id of the template that it becomes. */
  readonly id: string;
  readonly path: string;
  readonly place: string;
}

/** What `Reflow.pack.toml` says. */
export interface PackProject {
  readonly file: string;
  readonly fields: Omit<Manifest, "targets" | "templates" | "descriptors">;
  /** Those of the code. Missing when they are to be taken from the binaries. */
  readonly templates: readonly string[] | undefined;
  readonly prebuilt: readonly PrebuiltFile[];
  readonly graphs: readonly GraphFile[];
  /** Each with the name of its `[build.…]` table. */
  readonly compilers: readonly (Compiler & { readonly table: string })[];
}

function abiFromEnvironment(): number {
  const text = process.env.REFLOW_PACK_ABI_VERSION?.trim();
  if (!text) return ABI_VERSION;
  if (/^\d+$/.test(text) && isAbiNumber(Number(text))) return Number(text);
  throw new ReflowError(
    "OPTION_INVALID",
    `REFLOW_PACK_ABI_VERSION is ${quote(text)}, which is not an ABI version`,
    {
      hint: "unset it, or give the number that `reflow-pack abi` prints",
    },
  );
}

function isPathKey([table, , key]: readonly string[]): boolean {
  return table === "targets" || table === "graphs" || (table === "build" && key !== "flags");
}

function readPrebuilt(files: TomlTable, folder: string): PrebuiltFile[] {
  return files.keys().map((triple) => {
    const place = files.place(triple);
    try {
      checkTriple(triple);
    } catch (error) {
      throw errorAt(place, error, "PACK_TOML_INVALID");
    }
    return { triple, place, path: resolve(folder, files.required(triple, isString, "a path")) };
  });
}

function readGraphFiles(graphs: TomlTable, folder: string): GraphFile[] {
  return graphs.keys().map((id) => ({
    id,
    place: graphs.place(id),
    path: resolve(
      folder,
      graphs.required(
        id,
        isString,
        'a path; an id with dots goes in quotes, as in "my.task" = "task.graph.json"',
      ),
    ),
  }));
}

function readExtismFunction(table: TomlTable): ExtismFunction {
  table.allow(["template", "export", "input", "output", "description"]);
  return {
    template: table.required("template", isString, "a template id"),
    export: table.required("export", isString, "the name of an exported function"),
    input: table.required("input", isEncoding, '"string", "bytes" or "json"'),
    output: table.required("output", isEncoding, '"string", "bytes" or "json"'),
    description: table.string("description") ?? "",
  };
}

/** `path` is the project file, or its folder. */
export async function readProject(path: string): Promise<PackProject> {
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  const file = isFolder ? join(path, PROJECT_FILE) : path;
  const folder = dirname(resolve(file));
  const root = (await TomlTable.read(file, isPathKey)).allow([
    "pack",
    "targets",
    "build",
    "abi",
    "extism",
    "graphs",
    "permissions",
  ]);
  const pack = root
    .table("pack")
    .allow(["name", "version", "authors", "description", "license", "entrypoint", "templates"]);
  const permissions = root.table("permissions").allow(["network", "files", "env"]);
  const build = root.table("build").allow(LANGUAGE_NAMES);
  for (const language of build.keys()) await copySdk(folder, language);
  const functions = root.table("extism").allow(["functions"]).tables("functions").map(readExtismFunction);
  const project: PackProject = {
    file,
    fields: {
      manifest_version: MANIFEST_VERSION,
      name: pack.required("name", isPackName, "a name of letters, digits, dots, dashes and underscores"),
      version: pack.required("version", isPackVersion, 'a semantic version such as "1.2.0"'),
      authors: pack.strings("authors") ?? [],
      description: pack.string("description") ?? null,
      license: pack.string("license") ?? null,
      reflow_pack_abi_version:
        root.table("abi").allow(["version"]).optional("version", isAbiNumber, "a whole number") ??
        abiFromEnvironment(),
      entrypoint: pack.string("entrypoint") ?? DEFAULT_ENTRYPOINT,
      ...(functions.length > 0 && { extism: { functions } }),
      permissions: {
        network: permissions.strings("network") ?? [],
        files: permissions.strings("files") ?? [],
        env: permissions.strings("env") ?? [],
      },
    },
    templates: pack.strings("templates")?.filter((id) => !root.table("graphs").has(id)),
    prebuilt: readPrebuilt(root.table("targets").allow(["files"]).table("files"), folder),
    graphs: readGraphFiles(root.table("graphs"), folder),
    compilers: build
      .keys()
      .map((table) => ({ ...(LANGUAGES[table] as CompilerReader)(build.table(table), folder), table })),
  };
  if (project.prebuilt.length + project.compilers.length + project.graphs.length > 0) return project;
  throw root.error(
    "targets",
    "names nothing to bundle",
    "list binaries under [targets.files], sources under [build.LANGUAGE], or graphs under [graphs]",
  );
}
