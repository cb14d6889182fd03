import { getNodeValue, type Node as JsonNode, parseTree, visit } from "jsonc-parser";
import { type Metadata, ReflowError } from "#graph";
import { isRecord, MAX_DEPTH, parseJson, tooDeep } from "#graph/internal";
import type { Layout } from "./model.js";
import { changesFor } from "./positions.js";

// The library's own `modify` parses the text again for each edit, which is too slow for a large graph.

interface Edit {
  readonly offset: number;
  readonly length: number;
  readonly text: string;
}

/** An object's values by key. Of two equal keys the last counts, as it does when the graph is read. */
function valuesOf(object: JsonNode | undefined): Map<string, JsonNode | undefined> {
  return new Map(object?.children?.map(({ children = [] }) => [children[0]?.value, children[1]]));
}

function written(value: unknown, space: string): string {
  if (!isRecord(value)) return JSON.stringify(value);
  const fields = Object.entries(value).map(([key, item]) => `"${key}":${space}${written(item, space)}`);
  return fields.length === 0 ? "{}" : `{${space}${fields.join(`,${space}`)}${space}}`;
}

function spaceBefore(text: string, offset: number): string {
  let start = offset;
  while (/\s/.test(text.charAt(start - 1))) start--;
  return text.slice(start, offset);
}

/** The edits that merge `changes` into a value. New keys follow the object's last one, and are set out like it. */
function merge(text: string, target: JsonNode, changes: unknown, space: string): Edit[] {
  const last = target.type === "object" ? target.children?.at(-1) : undefined;
  if (!last || !isRecord(changes)) {
    return [{ offset: target.offset, length: target.length, text: written(changes, space) }];
  }
  const values = valuesOf(target);
  const lead = spaceBefore(text, last.offset) || space;
  return Object.entries(changes).flatMap(([key, change]) => {
    const value = values.get(key);
    if (value) return merge(text, value, change, space);
    const field = `,${lead}"${key}":${space}${written(change, space)}`;
    return [{ offset: last.offset + last.length, length: 0, text: field }];
  });
}

/** Leaves out the other keys of `position`, which are to stay as they were written. */
function coordinatesOnly(changes: Metadata): Metadata {
  return changes.position ? { ...changes, position: { x: changes.x, y: changes.y } } : changes;
}

/** Where the `processes` object is. It is the small part of a large file, and the only one that needs a tree. */
function findProcesses(text: string): { start: number; end: number } {
  // A space for a byte-order mark keeps the offsets.
  const json = text.replace(/^\uFEFF/, " ");
  parseJson(json);
  const range = { start: 0, end: 0 };
  let depth = 0;
  let field = "";
  const open = (offset: number): void => {
    if (++depth > MAX_DEPTH) throw tooDeep();
    if (depth === 2 && field === "processes") range.start = offset;
  };
  const close = (offset: number): void => {
    if (depth-- === 2 && field === "processes") range.end = offset + 1;
  };
  const onObjectProperty = (name: string): void => {
    if (depth === 1) field = name;
  };
  visit(json, {
    onObjectBegin: open,
    onArrayBegin: open,
    onObjectEnd: close,
    onArrayEnd: close,
    onObjectProperty,
  });
  if (range.end > 0 && text[range.start] === "{") return range;
  throw new ReflowError("GRAPH_INVALID", "processes must be an object", {
    hint: "give the text of the graph file that was laid out",
  });
}

/** Like `applyLayout`, for the text of a graph file. All but the positions stays as it was written. */
export function applyLayoutToText(text: string, layout: Layout): string {
  const { start, end } = findProcesses(text);
  const processes = text.slice(start, end);
  const space = spaceBefore(text, start) === "" ? "" : " ";
  const edits = [...valuesOf(parseTree(processes))].flatMap(([id, node]) => {
    const box = layout.nodes.get(id);
    if (!box || node?.type !== "object") return [];
    const metadata = valuesOf(node).get("metadata");
    const changes = changesFor(metadata?.type === "object" ? getNodeValue(metadata) : null, box);
    return changes ? merge(processes, node, { metadata: coordinatesOnly(changes) }, space) : [];
  });
  const parts = [text.slice(0, start)];
  let copied = 0;
  for (const edit of edits.sort((a, b) => a.offset - b.offset)) {
    parts.push(processes.slice(copied, edit.offset), edit.text);
    copied = edit.offset + edit.length;
  }
  return parts.join("") + text.slice(start + copied);
}
