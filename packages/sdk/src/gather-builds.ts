import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, extname, join } from "node:path";
import { type BundleBuild, checkBinary, JS_TARGET, LIMITS, readLimited } from "#bundle/internal";
import { ReflowError } from "#graph";
import { errorAt } from "#graph/internal";
import type { Compiler } from "./compilers/compiler.js";
import type { PackProject } from "./pack-project.js";
import { isWasm } from "./triple-names.js";

export interface Reporter {
  log(text: string): void;
  warn(text: string): void;
}

async function readBuild(
  triple: string,
  path: string,
  fileName: string,
  place: string,
): Promise<BundleBuild> {
  try {
    const data = await readLimited(path, LIMITS.entryBytes);
    if (triple === JS_TARGET) return { triple, kind: "js", fileName, data };
    return {
      triple,
      kind: isWasm(triple) ? "wasm" : "napi",
      fileName,
      data,
      minGlibc: checkBinary(data, triple).minGlibc,
    };
  } catch (error) {
    throw errorAt(place, error, "BINARY_INVALID");
  }
}

async function compileBuild(
  project: PackProject,
  compiler: Compiler,
  triple: string,
  { log }: Reporter,
): Promise<BundleBuild> {
  const scratch = await mkdtemp(join(tmpdir(), "reflow-build-"));
  try {
    log(`compiling ${compiler.language} for ${triple}\n`);
    const path = await compiler.compile({ triple, scratch, log });
    const fileName = basename(project.fields.name) + extname(path);
    return await readBuild(triple, path, fileName, `the ${compiler.language} build for ${triple}`);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

/** A prebuilt file outranks a compiler, and a compiler that lists the triple outranks one that merely can. */
function gatherOne(project: PackProject, triple: string, reporter: Reporter): Promise<BundleBuild> {
  const prebuilt = project.prebuilt.find((file) => file.triple === triple);
  if (prebuilt) return readBuild(triple, prebuilt.path, basename(prebuilt.path), prebuilt.place);
  const { compilers } = project;
  const compiler =
    compilers.find(({ targets }) => targets.includes(triple)) ??
    compilers.find((each) => each.canBuild(triple));
  if (compiler) return compileBuild(project, compiler, triple, reporter);
  throw new ReflowError("TARGET_MISSING", `${project.file} has no way to build ${triple}`, {
    hint: "name a binary for it under [targets.files]",
  });
}

/**
 * The binaries for `asked`, or for every target of the project.
 * In the second case, a target whose toolchain is missing is left out with a warning, as long as another builds.
 */
export async function gatherBuilds(
  project: PackProject,
  asked: readonly string[],
  reporter: Reporter,
): Promise<BundleBuild[]> {
  const listed = [
    ...project.prebuilt.map(({ triple }) => triple),
    ...project.compilers.flatMap(({ targets }) => targets),
  ];
  const builds: BundleBuild[] = [];
  const missing = new Map<string, ReflowError>();
  for (const triple of new Set(asked.length > 0 ? asked : listed)) {
    try {
      builds.push(await gatherOne(project, triple, reporter));
    } catch (error) {
      if (asked.length > 0 || !(error instanceof ReflowError) || error.code !== "TOOLCHAIN_MISSING")
        throw error;
      missing.set(triple, error);
    }
  }
  const [firstMissing] = missing.values();
  if (builds.length === 0 && firstMissing) throw firstMissing;
  for (const [triple, error] of missing) reporter.warn(`left out ${triple}: ${error.message}`);
  return builds;
}
