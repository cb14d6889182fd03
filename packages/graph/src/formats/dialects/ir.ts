import { irInvalid, isOwnType } from "../../ir/model.js";
import { readIrShapes } from "../../ir/shapes.js";
import { irToJson } from "../../ir/to-json.js";
import { isRecord } from "../../json-value.js";
import type { Locate } from "../places.js";
import type { Dialect, Translation } from "../source.js";
import { Warnings } from "../warnings.js";

function matches({ irVersion, nodes }: Record<string, unknown>): boolean {
  const first: unknown = Array.isArray(nodes) && nodes[0];
  return irVersion !== undefined || (isRecord(first) && "type" in first && !("uses" in first));
}

/** Attributes and dangling edges are not checked here: they become graph JSON, whose checks report them. */
function translate(value: Record<string, unknown>, locate: Locate): Translation {
  const read = readIrShapes(value);
  if (read.problems.length > 0) throw irInvalid(read.problems, locate);
  const { json, origin, problems } = irToJson(read);
  if (problems.length > 0) throw irInvalid(problems, locate);
  const warnings = new Warnings();
  for (const { type } of read.nodes) {
    if (!isOwnType(type))
      warnings.add("these node types become components, with their attributes unchecked", type);
  }
  for (const { type } of read.edges) {
    if (!isOwnType(type))
      warnings.add("these edge types become connections, with their attributes unchecked", type);
  }
  return { json, origin, warnings: warnings.list() };
}

export const ir: Dialect = { format: "ir", matches, translate };
