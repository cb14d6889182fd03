import { COLLECTION_STYLE, type Document, DUMP_SCHEMA, dump, type Node } from "js-yaml";
import { type CompactGraph, withoutEmptyParts } from "../compact.js";
import { withExactNumbers } from "./numbers.js";

/** This schema also quotes what YAML 1.1 would misread, such as `no` and `1:30`. */
const SCHEMA = withExactNumbers(DUMP_SCHEMA);

function fieldsOf(node: Node | null | undefined, names?: readonly string[]): Node[] {
  if (node?.kind === "sequence") return node.items;
  if (node?.kind !== "mapping") return [];
  const named = node.items.filter(
    ({ key }) => !names || (key.kind === "scalar" && names.includes(key.value)),
  );
  return named.map(({ value }) => value);
}

function putEndsOnOneLine([document]: Document[]): void {
  const itemsOf = (...names: string[]): Node[] =>
    fieldsOf(document?.contents, names).flatMap((part) => fieldsOf(part));
  const ends = itemsOf("connections").flatMap((connection) => fieldsOf(connection, ["from", "to"]));
  for (const end of [...ends, ...itemsOf("inports", "outports")]) {
    if (end.kind === "mapping" && end.items.length === 2) end.style = COLLECTION_STYLE.FLOW;
  }
}

export function writeYaml(graph: CompactGraph): string {
  return dump(withoutEmptyParts(graph), {
    schema: SCHEMA,
    noRefs: true,
    lineWidth: -1,
    flowBracketPadding: true,
    quoteStyle: "double",
    transform: putEndsOnOneLine,
  });
}
