import { isFolder } from "#bundle/internal";
import { Graph } from "#graph";
import { formatGraph, INPUT_FORMATS, type InputFormat, OUTPUT_FORMATS } from "#graph/formats";
import { quote } from "#graph/internal";
import { flatten } from "#graph/ir";
import { loadGraph } from "#loader";
import { readGraphInput } from "../graph-input.js";
import { printJson, showWarnings, usageError } from "../program.js";

interface ConvertOptions {
  to: string;
  from?: string;
  flatten?: boolean;
  json?: boolean;
}

interface Input {
  readonly graph: Graph;
  readonly format: InputFormat | null;
  readonly warnings: readonly string[];
}

function chooseFormat<Format extends string>(
  flag: string,
  given: string,
  formats: readonly Format[],
): Format {
  const format = formats.find((each) => each === given.toLowerCase());
  if (!format)
    throw usageError(`${flag} cannot be ${quote(given)}`, `the formats are: ${formats.join(", ")}`);
  return format;
}

async function readInput(path: string, format: InputFormat | undefined, whole: boolean): Promise<Input> {
  if (path !== "-" && (isFolder(path) || (whole && !format)))
    return { ...(await loadGraph(path)), format: null };
  const input = await readGraphInput(path, format);
  return { ...input, warnings: [...input.warnings, ...input.losses] };
}

/** It shows what the other drawings show, and positions too. Those of several files would lie on top of each other. */
async function drawSvg(graph: Graph, isComposed: boolean): Promise<{ text: string; warnings: string[] }> {
  const { graphToSvg } = await import("#layout");
  const unplaced = Graph.fromJson(graph.toJson());
  for (const { id } of graph.nodes())
    unplaced.setNodeMetadata(id, { x: undefined, y: undefined, $position: undefined });
  const warnings = formatGraph(unplaced, "dot").warnings.map((warning) => warning.replace(/^dot/i, "SVG"));
  return { text: await graphToSvg(graph, isComposed ? { incremental: false } : {}), warnings };
}

export async function convert(path: string, options: ConvertOptions): Promise<void> {
  const to = chooseFormat("--to", options.to, [...OUTPUT_FORMATS, "svg" as const]);
  const from = options.from === undefined ? undefined : chooseFormat("--from", options.from, INPUT_FORMATS);
  const input = await readInput(path, from, options.flatten === true);
  const graph = options.flatten ? flatten()(input.graph) : input.graph;
  const { text, warnings: lost } =
    to === "svg"
      ? await drawSvg(graph, input.format === null || options.flatten === true)
      : formatGraph(graph, to);
  const warnings = [...input.warnings, ...lost];
  showWarnings(warnings);
  if (options.json) printJson({ from: input.format, to, text, warnings });
  else process.stdout.write(text);
}
