import { resolve } from "node:path";
import type { Manifest } from "#bundle";
import { packLabel } from "#bundle/internal";
import type { GraphPermissions, Template } from "#core";
import { narrowPermissions, subgraphTemplate } from "#core/internal";
import { Graph } from "#graph";
import { errorAt, quote } from "#graph/internal";
import type { Grant } from "./pack.js";

/** As for a WASM module: what the manifest asks for and the host grants. Python cannot be asked for. */
function permissionsOf(
  { permissions: asked }: Pick<Manifest, "permissions">,
  { network, env, files = {} }: Grant,
): GraphPermissions {
  const folders = Object.entries(files).flatMap(([path, folder]) =>
    asked.files.includes(path) ? resolve(folder) : [],
  );
  return {
    ...narrowPermissions({ network: asked.network, env: asked.env }, { network, env }),
    files: { write: folders },
  };
}

/** A template for each of the pack's graphs. */
export function graphTemplates(
  manifest: Pick<Manifest, "name" | "version" | "permissions" | "graphs">,
  grant: Grant = {},
): Template[] {
  return Object.entries(manifest.graphs ?? {}).map(([id, json]) => {
    try {
      return {
        ...subgraphTemplate(id, Graph.fromJson(json), new Map()),
        confinedTo: permissionsOf(manifest, grant),
      };
    } catch (error) {
      throw errorAt(`graph ${quote(id)} of ${packLabel(manifest)}`, error, "GRAPH_INVALID");
    }
  });
}

/** What the manifest says that its binaries have. */
export function codeTemplates({
  templates,
  descriptors,
  graphs = {},
}: Manifest): Pick<Manifest, "templates" | "descriptors"> {
  return {
    templates: templates.filter((id) => !Object.hasOwn(graphs, id)),
    descriptors: descriptors.filter(({ id }) => !Object.hasOwn(graphs, id)),
  };
}
