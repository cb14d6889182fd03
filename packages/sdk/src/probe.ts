import { hostTriple } from "#bundle";
import { type BundleBuild, sha256 } from "#bundle/internal";
import { ReflowError } from "#graph";
import { errorAt } from "#graph/internal";
import {
  type Calling,
  Connection,
  checkSameTemplates,
  glibcProblem,
  openModule,
  type TemplateAccount,
} from "#loader/internal";
import type { Reporter } from "./gather-builds.js";
import type { PackProject } from "./pack-project.js";

export interface Probe extends TemplateAccount {
  readonly abiVersion: number;
}

function runsHere({ kind, triple, minGlibc }: BundleBuild): boolean {
  return kind !== "napi" || (triple === hostTriple() && !glibcProblem(minGlibc));
}

async function probe({ triple, kind, fileName, data }: BundleBuild, calling: Calling): Promise<Probe> {
  const source = `the ${triple} binary`;
  try {
    const build = { file: fileName, kind, sha256: sha256(data) };
    const module = await openModule({ triple, build }, Buffer.from(data), calling);
    try {
      const descriptors = await new Connection(module).register();
      return { source, ids: descriptors.map(({ id }) => id), descriptors, abiVersion: module.abiVersion };
    } finally {
      await module.close();
    }
  } catch (error) {
    throw errorAt(source, error, "BINARY_NOT_A_PACK");
  }
}

/** Runs the binaries that this host can run, and returns the templates that they and the project agree on. */
export async function probeTemplates(
  project: PackProject,
  builds: readonly BundleBuild[],
  { warn }: Reporter,
): Promise<TemplateAccount> {
  const declared = { source: project.file, ids: project.templates ?? [], descriptors: [] };
  const probes: Probe[] = [];
  for (const build of builds.filter(runsHere).toSorted((a, b) => (a.triple < b.triple ? -1 : 1))) {
    probes.push(await probe(build, project.fields));
  }
  const [first] = probes;
  if (!first) {
    if (!project.templates) {
      throw new ReflowError(
        "PACK_TOML_INVALID",
        `${project.file} lists no templates, and none of its binaries runs on this host`,
        {
          hint: "list the ids under [pack] as templates = […]",
        },
      );
    }
    warn(
      "none of the binaries runs on this host, so the templates are unchecked and their ports are not recorded",
    );
    return declared;
  }
  const stamped = project.fields.reflow_pack_abi_version;
  for (const found of probes) {
    checkSameTemplates(first, found);
    if (found.abiVersion !== stamped)
      warn(`the bundle says ABI ${stamped}, but ${found.source} has ABI ${found.abiVersion}`);
  }
  if (project.templates) checkSameTemplates(declared, first);
  return { ...first, ids: project.templates ?? first.ids };
}
