import { ReflowError } from "./error.js";
import { isRecord } from "./json-value.js";
import { GRAPH_FIELDS } from "./model.js";
import { nearestName, quote } from "./near-names.js";
import type { JsonPath } from "./place.js";

const FIELDS = [
  ...GRAPH_FIELDS,
  ...["graph_dependencies", "external_connections", "provided_interfaces", "required_interfaces"],
];
const UNDER_METADATA = ["config", "policy", "stepped", "placement"];

/** Unknown fields are allowed, but these look like known ones that are misspelt or misplaced, and would do nothing. */
export function strayFields(json: unknown): { path: JsonPath; error: ReflowError }[] {
  const strays: { path: JsonPath; error: ReflowError }[] = [];
  const add = (path: JsonPath, subject: string, hint: string): void =>
    void strays.push({ path, error: new ReflowError("GRAPH_INVALID", `${subject} has no effect`, { hint }) });
  if (!isRecord(json)) return strays;
  for (const field of Object.keys(json).filter((key) => !FIELDS.includes(key))) {
    const meant = nearestName(field, FIELDS);
    if (meant !== undefined) add([field], `the field ${quote(field)}`, `did you mean ${quote(meant)}?`);
  }
  for (const [id, node] of Object.entries(isRecord(json.processes) ? json.processes : {})) {
    for (const field of isRecord(node) ? Object.keys(node) : []) {
      const subject = (): string => `the field ${quote(field)} of node ${quote(id)}`;
      if (UNDER_METADATA.includes(field)) add(["processes", id, field], subject(), 'put it under "metadata"');
      else if (field !== "metadata" && /^meta/i.test(field))
        add(["processes", id, field], subject(), 'did you mean "metadata"?');
    }
  }
  return strays;
}
