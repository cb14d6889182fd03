import type { Config, NetworkConfig } from "#core";
import type { GraphNode } from "#graph";
import { scriptsIn, withScriptsInlined } from "#loader/internal";
import type { Assignment } from "./assignment.js";
import type { PlannedPart } from "./plan.js";

type ByName = Readonly<Record<string, Config>>;

async function inlined(
  configs: ByName,
  componentOf: (name: string) => string | undefined,
  folder: string,
): Promise<ByName> {
  const copies = Object.entries(configs).map(([name, config]) => [name, { ...config }] as const);
  const nodes = copies.map(([name, config]) => [
    name,
    { component: componentOf(name), metadata: { config } },
  ]);
  await withScriptsInlined({ processes: Object.fromEntries(nodes) }, folder);
  return Object.fromEntries(copies);
}

/** A part and its config with each script's code in place of its file, since a server has none of the graph's files. */
export async function withoutScriptFiles(
  { graph, hosted }: PlannedPart,
  { nodes = {}, templates = {}, ...rest }: NetworkConfig,
  folder: string,
): Promise<Pick<Assignment, "graph_json" | "hosted" | "config">> {
  const graph_json = structuredClone({ ...graph.toJson() });
  const processes = Object.fromEntries(
    hosted.map((node): [string, GraphNode] => [node.id, structuredClone(node)]),
  );
  for (const json of [graph_json, { processes }]) {
    // A file that the run's config replaces need not exist.
    for (const { config, path } of scriptsIn(json))
      if (nodes[path[1] as string]?.file !== undefined) delete config.file;
    await withScriptsInlined(json, folder);
  }
  const componentOf = (id: string): string | undefined => (graph.getNode(id) ?? processes[id])?.component;
  return {
    graph_json,
    hosted: Object.values(processes),
    config: {
      ...rest,
      nodes: await inlined(nodes, componentOf, folder),
      templates: await inlined(templates, (id) => id, folder),
    },
  };
}
