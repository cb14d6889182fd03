import { join } from "node:path";
import { bundleFileName, writeAtomically, writeBundle } from "#bundle/internal";
import { checkOptionNames } from "#graph/internal";
import { graphsBuild, withGraphs } from "./bundle-graphs.js";
import { gatherBuilds } from "./gather-builds.js";
import { PROJECT_FILE, readProject } from "./pack-project.js";
import { probeTemplates } from "./probe.js";
import { resolveTriple } from "./triple-names.js";

export interface BuildOptions {
  /** `Reflow.pack.toml` or its folder. By default, the one in the current folder. */
  manifest?: string | undefined;
  /** The default is `target`. */
  outDir?: string | undefined;
  /** Triples, `"native"` or `"wasm"`. By default, all that the manifest names. */
  targets?: readonly string[] | undefined;
  /** Takes progress, warnings and the compilers' output. By default they go to the error stream. */
  onOutput?: ((text: string) => void) | undefined;
}

export interface BuildResult {
  /** The bundle's path. */
  readonly file: string;
  readonly name: string;
  readonly version: string;
  readonly size: number;
  readonly targets: readonly string[];
  readonly templates: readonly string[];
  readonly warnings: readonly string[];
}

/** Compiles and checks a pack's binaries, and writes its bundle. If anything fails, nothing is written. */
export async function buildPack(options: BuildOptions = {}): Promise<BuildResult> {
  checkOptionNames(options, ["manifest", "outDir", "targets", "onOutput"], "buildPack's options");
  const { manifest = PROJECT_FILE, outDir = "target", targets = [] } = options;
  const log = options.onOutput ?? ((text: string): void => void process.stderr.write(text));
  const warnings: string[] = [];
  const warn = (text: string): void => {
    warnings.push(text);
    log(`warning: ${text}\n`);
  };

  const project = await readProject(manifest);
  const reporter = { log, warn };
  const hasCode = project.prebuilt.length + project.compilers.length > 0;
  const binaries = hasCode ? await gatherBuilds(project, targets.map(resolveTriple), reporter) : [];
  const code = hasCode ? await probeTemplates(project, binaries, reporter) : { ids: [], descriptors: [] };
  const contents = await withGraphs(project, code, reporter);
  const builds = hasCode ? binaries : [graphsBuild(contents)];
  const bytes = writeBundle({ ...project.fields, ...contents }, builds);
  const file = join(outDir, bundleFileName(project.fields));
  await writeAtomically(file, bytes);

  const { name, version } = project.fields;
  return {
    file,
    name,
    version,
    size: bytes.length,
    targets: builds.map(({ triple }) => triple).sort(),
    templates: contents.templates,
    warnings,
  };
}
