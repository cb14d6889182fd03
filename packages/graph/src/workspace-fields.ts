import { isRecord } from "./json-value.js";
import type { Metadata } from "./model.js";

// The fields by which a graph of a workspace names its own nodes.

const INTERFACES = ["provided_interfaces", "required_interfaces"];

/** The fields with each of those names changed. `isOwn` tells this graph's nodes, before the change, from others. */
export function renamedInWorkspaceFields(
  fields: Metadata,
  isOwn: (id: string) => boolean,
  rename: (id: string) => string,
): Metadata {
  const renamedAt = (entry: unknown, key: string): unknown =>
    isRecord(entry) && typeof entry[key] === "string" && isOwn(entry[key])
      ? { ...entry, [key]: rename(entry[key]) }
      : entry;
  const changed = { ...fields };
  for (const name of INTERFACES.filter((field) => isRecord(fields[field]))) {
    const entries = Object.entries(fields[name] as Metadata);
    changed[name] = Object.fromEntries(entries.map(([id, entry]) => [id, renamedAt(entry, "processName")]));
  }
  if (Array.isArray(fields.external_connections)) {
    changed.external_connections = fields.external_connections.map((entry: unknown) =>
      renamedAt(entry, isRecord(entry) && isOwn(String(entry.fromProcess)) ? "fromProcess" : "toProcess"),
    );
  }
  return changed;
}

export function hasWorkspaceFields(fields: Metadata): boolean {
  return [...INTERFACES, "external_connections"].some((name) => name in fields);
}

/** The nodes that other graphs may be connected to. */
export function nodesInWorkspaceFields(fields: Metadata, isOwn: (id: string) => boolean): string[] {
  const ids: string[] = [];
  renamedInWorkspaceFields(fields, isOwn, (id) => {
    ids.push(id);
    return id;
  });
  return ids;
}
