import type { Manifest } from "#bundle";
import { type BundleBuild, GRAPHS_TARGET, jsonFile } from "#bundle/internal";
import { TemplateRegistry, validateGraph } from "#core";
import { ReflowError } from "#graph";
import { errorAt } from "#graph/internal";
import { loadGraph } from "#loader";
import {
  describedTemplates,
  graphTemplates,
  scriptsIn,
  type TemplateAccount,
  withScriptsInlined,
} from "#loader/internal";
import type { Reporter } from "./gather-builds.js";
import type { PackProject } from "./pack-project.js";
import "#components";

type Contents = Pick<Manifest, "templates" | "descriptors" | "graphs">;

async function readGraphs({ graphs }: PackProject, { warn }: Reporter): Promise<Record<string, object>> {
  const entries: [string, object][] = [];
  for (const { id, path, place } of graphs) {
    try {
      const { graph, folder, warnings } = await loadGraph(path);
      for (const warning of warnings) warn(warning);
      const json = graph.toJson();
      if ([...scriptsIn(json)].some(({ component }) => component === "tpl_python_script")) {
        throw new ReflowError("PERMISSION_DENIED", "a pack's graph cannot run Python, which has no sandbox", {
          hint: "use tpl_javascript_script",
        });
      }
      entries.push([id, await withScriptsInlined(json, folder)]);
    } catch (error) {
      throw errorAt(place, error, "GRAPH_INVALID");
    }
  }
  return Object.fromEntries(entries);
}

/** A template that is not this pack's or a standard one may come from a pack that the graph names. */
async function checkGraphs(
  project: PackProject,
  graphs: Record<string, object>,
  registry: TemplateRegistry,
  { warn }: Reporter,
): Promise<void> {
  for (const { id, place } of project.graphs) {
    const json = graphs[id] as { properties: { packs?: unknown } };
    const errors = (await validateGraph(json, { registry })).problems.filter((problem) => {
      // Its user may give the config that it lacks.
      const isLater = problem.code === "CONFIG_INVALID" && problem.message.includes("required property");
      const isForeign = problem.code === "TEMPLATE_UNKNOWN" && json.properties.packs !== undefined;
      if (problem.severity === "warning") warn(`${place}: ${problem.message}`);
      return problem.severity === "error" && !isLater && !isForeign;
    });
    if (errors.length === 0) continue;
    throw new ReflowError("GRAPH_INVALID", `${place}: the graph cannot run`, {
      hint: errors.flatMap(({ message, hints }) => [message, ...hints.map((hint) => `  ${hint}`)]),
    });
  }
}

/** The templates of the code, with the project's graphs added and checked against them. */
export async function withGraphs(
  project: PackProject,
  code: Omit<TemplateAccount, "source">,
  reporter: Reporter,
): Promise<Contents> {
  if (project.graphs.length === 0) return { templates: code.ids, descriptors: code.descriptors };
  const graphs = await readGraphs(project, reporter);
  const templates = graphTemplates({ ...project.fields, graphs });
  const registry = new TemplateRegistry().registerAll(
    [...describedTemplates(code, project.file), ...templates],
    project.file,
  );
  await checkGraphs(project, graphs, registry, reporter);
  const descriptors = templates.map(({ descriptor }) => descriptor);
  return {
    templates: [...code.ids, ...descriptors.map(({ id }) => id)],
    descriptors: code.descriptors.length < code.ids.length ? [] : [...code.descriptors, ...descriptors],
    graphs,
  };
}

/** A bundle needs a target, whose digest tells one build from another. */
export function graphsBuild({ graphs }: Contents): BundleBuild {
  return { triple: GRAPHS_TARGET, kind: GRAPHS_TARGET, fileName: "graphs.json", data: jsonFile(graphs) };
}
