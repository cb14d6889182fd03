import type { EditedFile } from "@reflow-ts/editor";
import { Graph } from "@reflow-ts/graph";
import { formatGraph, type InputFormat, type OutputFormat, parseGraph } from "@reflow-ts/graph/formats";
import { compactGraph, stringifyJson, withoutEmptyParts } from "@reflow-ts/graph/internal";
import { graphToSvg } from "@reflow-ts/layout";
import { subgraphsOf } from "./scope.js";

export type ExportFormat = OutputFormat | "svg";

export interface Written {
  readonly text: string;
  /** What would be lost. */
  readonly warnings: readonly string[];
}

const WRITABLE: readonly string[] = ["json", "yaml", "fbp", "ir"];

export function readFile({ text, name }: EditedFile): {
  graph: Graph;
  format: InputFormat;
  warnings: string[];
} {
  if (text?.trim()) return parseGraph(text, { fileName: name });
  const format = /\.ya?ml$/i.test(name) ? "yaml" : /\.fbp$/i.test(name) ? "fbp" : "json";
  return { graph: new Graph(name.replace(/(\.graph)?\.\w+$/, "")), format, warnings: [] };
}

/** A `#` that belongs to a value or an annotation is there again when the graph is written. */
function hasComments(text: string, graph: Graph, format: InputFormat): boolean {
  if (format !== "yaml" && format !== "fbp") return false;
  const count = (source: string): number => source.split("#").length;
  return count(text) > count(formatGraph(graph, format).text);
}

/** Without the defaults. A file that people write leaves them out, and should not grow fivefold. */
function terse(graph: Graph): object {
  const compact = compactGraph(graph.toJson());
  const inner = Object.entries(subgraphsOf(graph)).map(([id, json]) => [id, terse(Graph.fromJson(json))]);
  const { properties: own, ...parts } = compact;
  const properties = inner.length > 0 ? { ...own, subgraphs: Object.fromEntries(inner) } : own;
  return withoutEmptyParts({ properties, ...parts });
}

/** A file that something else has broken can still be replaced. */
export function readIfPossible(file: EditedFile): ReturnType<typeof readFile> & { readonly fault?: string } {
  try {
    return readFile(file);
  } catch (error) {
    return { ...readFile({ ...file, text: null }), fault: `${file.name}: ${(error as Error).message}` };
  }
}

/** The graph in the file's own format, or else as JSON. */
export function writeFor(file: EditedFile, graph: Graph): Written {
  const { graph: before, format, warnings: lost } = readIfPossible(file);
  const isOwn = WRITABLE.includes(format);
  const { text, warnings } = formatGraph(graph, isOwn ? (format as OutputFormat) : "json");
  const isTerse = format === "json" && !file.text?.includes('"portName"');
  return {
    text: isTerse ? `${stringifyJson(terse(graph), 2)}\n` : text,
    warnings: [
      ...(isOwn ? [] : [`its format, ${format}, cannot be written, so it becomes graph JSON`]),
      ...(hasComments(file.text ?? "", before, format) ? ["its comments are not kept"] : []),
      ...lost,
      ...warnings,
    ],
  };
}

export async function exportAs(graph: Graph, format: ExportFormat): Promise<Written> {
  return format === "svg" ? { text: await graphToSvg(graph), warnings: [] } : formatGraph(graph, format);
}
