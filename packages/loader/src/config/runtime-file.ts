import { dirname, resolve } from "node:path";
import type { GraphPermissions } from "#core";
import { checkNumber, checkPermissions } from "#core/internal";
import { checkOptionNames, errorAt } from "#graph/internal";
import { checkFormatVersion, readDataFile } from "./data-file.js";

const FORMAT_VERSION = 1;

/** What a runtime file says. `poolSize` is for `loadPack`, and the others for a network. */
export interface RuntimeSettings {
  readonly inboxSize: number | undefined;
  readonly poolSize: number | undefined;
  readonly permissions: GraphPermissions | undefined;
}

function count(value: unknown, name: string): number | undefined {
  if (value !== undefined) checkNumber(value, name, 1, true);
  return value as number | undefined;
}

export function withPathsFrom(folder: string, permissions: GraphPermissions): GraphPermissions {
  const { files } = permissions;
  if (typeof files !== "object") return permissions;
  const absolute = Object.entries(files).map(([access, paths]) => [
    access,
    typeof paths === "object" ? paths.map((path) => resolve(folder, path)) : paths,
  ]);
  return { ...permissions, files: Object.fromEntries(absolute) };
}

/** Reads the host's settings. They are apart from a graph's config, so that no config can widen the permissions. */
export async function loadRuntimeFile(path: string): Promise<RuntimeSettings> {
  const fields = await readDataFile(path);
  try {
    const { actor_system: system = {}, permissions } = fields;
    checkFormatVersion(fields, FORMAT_VERSION);
    checkOptionNames(fields, ["formatVersion", "actor_system", "permissions"], "the file");
    checkOptionNames(system, ["message_buffer_size", "thread_pool_size"], "[actor_system]");
    const { message_buffer_size: inboxSize, thread_pool_size: poolSize } = system as Record<string, unknown>;
    return {
      inboxSize: count(inboxSize, "message_buffer_size"),
      poolSize: count(poolSize, "thread_pool_size"),
      permissions:
        permissions === undefined
          ? undefined
          : withPathsFrom(dirname(path), checkPermissions(permissions as GraphPermissions)),
    };
  } catch (error) {
    throw errorAt(path, error, "OPTION_INVALID");
  }
}
