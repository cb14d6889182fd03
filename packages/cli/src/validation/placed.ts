import type { GraphProblem } from "#core";
import type { ReflowError } from "#graph";
import type { JsonPath } from "#graph/internal";
import type { GraphFile, GraphFiles } from "#loader/internal";

/** A problem with its place in the user's files. `line` and `column` count from 1. */
export interface PlacedProblem extends GraphProblem {
  readonly file: string;
  readonly line: number | null;
  readonly column: number | null;
}

export function problemOf({ code, summary, hints }: ReflowError, path: JsonPath = []): GraphProblem {
  return { severity: "error", code, message: summary, hints, path, nodes: [] };
}

/** For a file that could not be read. Its error has the place in words, if there is one. */
export function wholeFile(file: string, error: ReflowError): PlacedProblem {
  const [, line, column] = /line (\d+)(?:, column (\d+))?/.exec(error.summary.replace(file, "")) ?? [];
  const message = error.summary.startsWith(`${file}: `)
    ? error.summary.slice(file.length + 2)
    : error.summary;
  return {
    file,
    line: line ? Number(line) : null,
    column: line ? Number(column ?? 1) : null,
    ...problemOf(error),
    message,
  };
}

/** A path into a subgraph that came from a file leads into that file. */
export function placeIn(
  files: GraphFiles,
  outer: GraphFile | undefined,
  problem: GraphProblem,
): PlacedProblem {
  const [first, second, id, ...rest] = problem.path;
  const inner = first === "properties" && second === "subgraphs" ? files.byId.get(String(id)) : undefined;
  const [file, path] = inner ? [inner, rest] : [outer, problem.path];
  if (!file) return { file: files.folder, line: null, column: null, ...problem };
  const message = problem.message.replace(/^properties\.subgraphs\["\.\.?\/(?:[^"\\]|\\.)*"\]\./, "");
  return { file: file.path, ...file.locate(path), ...problem, path, message };
}
