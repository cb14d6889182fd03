import { ReflowError } from "../error.js";
import { Graph } from "../graph.js";
import { type JsonPath, Place } from "../place.js";
import { readGraph } from "../read-graph.js";
import { describePlace, type Locate } from "./places.js";

export const INPUT_FORMATS = ["json", "yaml", "noflo", "fbp", "flowcraft", "zeal", "ir"] as const;
export type InputFormat = (typeof INPUT_FORMATS)[number];

export interface ParseGraphOptions {
  /** The default is to detect it. `json` and `yaml` fix only the syntax, which may still hold any dialect. */
  format?: InputFormat | undefined;
  /** Its extension settles what the content leaves open. */
  fileName?: string | undefined;
}

export interface ParsedGraph {
  graph: Graph;
  format: InputFormat;
  /** What the file has that the graph lacks, or that a run will not act on. */
  warnings: string[];
}

/** A file as Reflow graph JSON that nothing has checked yet. */
export interface GraphSource {
  json: Record<string, unknown>;
  format: InputFormat;
  warnings: string[];
  /** Where a value of `json` came from in the file. */
  locate: Locate;
}

/** The value of a JSON or YAML text. */
export interface DataFile {
  syntax: "json" | "yaml";
  value: unknown;
  locate: Locate;
}

/** Another system's graph, turned into Reflow's. */
export interface Translation {
  json: Record<string, unknown>;
  warnings: string[];
  /** The path in the original for a path in `json`. */
  origin(path: JsonPath): JsonPath;
}

/** One way to write a graph as JSON or YAML. */
export interface Dialect {
  format: InputFormat;
  matches(value: Record<string, unknown>): boolean;
  translate(value: Record<string, unknown>, locate: Locate): Translation;
}

export function checkSource({ json, format, warnings, locate }: GraphSource): ParsedGraph {
  try {
    return { graph: Graph.fromJson(json), format, warnings };
  } catch (error) {
    const onProblem = ({ path }: Place, cause: ReflowError): never => {
      throw new ReflowError(cause.code, `${cause.summary} (${describePlace(locate(path))})`, {
        hint: cause.hints,
        cause,
      });
    };
    // Reading it again with an observer tells where the problem is.
    readGraph(json, { top: Place.TOP, onProblem, onRecord() {} });
    throw error;
  }
}
