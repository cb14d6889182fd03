import { ReflowError } from "../error.js";
import { Graph } from "../graph.js";
import { TYPE } from "../ir/model.js";
import { toIr } from "../ir/to-ir.js";
import { stringifyJson } from "../json-text.js";
import { withoutNonFinitePackets } from "../write-graph.js";
import { compactGraph } from "./compact.js";
import { unknownFormat } from "./detect.js";
import { writeDot } from "./drawings/dot.js";
import { writeMermaid } from "./drawings/mermaid.js";
import { writeFbp } from "./fbp/write.js";
import { warnOfNonFinite } from "./losses.js";
import { Warnings } from "./warnings.js";
import { writeYaml } from "./yaml/write.js";

export const OUTPUT_FORMATS = ["json", "yaml", "fbp", "ir", "dot", "mermaid"] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

export interface FormattedGraph {
  text: string;
  /** What the graph has and the text lacks, one line for each kind. */
  warnings: string[];
}

function writeIr(graph: Graph, warnings: Warnings): string {
  const ir = toIr(Graph.fromJson(withoutNonFinitePackets(graph.toJson())));
  warnOfNonFinite(graph.toJson(), warnings);
  for (const { type, attributes } of ir.nodes) {
    if (type === TYPE.process && typeof attributes.irType === "string")
      warnings.add(
        "these nodes have a name or metadata that their own type has no room for, and become processes",
        String(attributes.id),
      );
  }
  return `${stringifyJson(ir, 2)}\n`;
}

const WRITERS: Record<OutputFormat, (graph: Graph, warnings: Warnings) => string> = {
  json(graph, warnings) {
    warnOfNonFinite(graph.toJson(), warnings);
    return graph.toText();
  },
  ir: writeIr,
  yaml: (graph) => writeYaml(compactGraph(graph.toJson())),
  fbp: (graph, warnings) => writeFbp(compactGraph(graph.toJson()), warnings),
  dot: (graph, warnings) => writeDot(compactGraph(graph.toJson()), warnings),
  mermaid: (graph, warnings) => writeMermaid(compactGraph(graph.toJson()), warnings),
};

/** The graph as the text of a file. */
export function formatGraph(graph: Graph, format: OutputFormat): FormattedGraph {
  if (!(graph instanceof Graph)) {
    throw new ReflowError("OPTION_INVALID", "formatGraph takes a Graph", {
      hint: "make one with Graph.fromJson, or take the `graph` of what parseGraph gives",
    });
  }
  if (!OUTPUT_FORMATS.includes(format)) throw unknownFormat(format, OUTPUT_FORMATS, "write");
  const warnings = new Warnings();
  const text = WRITERS[format](graph, warnings);
  return { text, warnings: warnings.list() };
}
