// `reflow run` loads this for every graph, so it imports no parser but JSON's.
import { ReflowError } from "../error.js";
import { isRecord } from "../json-value.js";
import { quote, suggestName } from "../near-names.js";
import { checkOptionNames } from "../options.js";
import { decodeText } from "../text.js";
import { readJsonFile } from "./json-file.js";
import { type DataFile, INPUT_FORMATS, type ParseGraphOptions } from "./source.js";

type Syntax = "json" | "yaml" | "fbp";

/** JSON has been parsed by the time that it is known to be JSON. The others wait for their parsers. */
export type OpenedFile = DataFile | { syntax: "yaml" | "fbp"; text: string };

const FIRST_STATEMENT = /^[ \t]*([^\s#].*)/m;
const YAML_START = /^(?:---|%YAML|%TAG|\? |(?:"(?:[^"\\]|\\.)*"|'(?:[^']|'')*'|[^"'#(>{[]+?) ?:(?:\s|$))/;
const FBP_START = /->|^(?:DEFAULT_)?(?:IN|OUT)PORT=|^[\p{L}\p{N}_-]*\(|^'/u;
const DRAWING =
  /^(?:---\r?\ntitle: .*\r?\n---\r?\n)?\s*(?:(?:strict )?digraph|flowchart|graph) [^:>(]*?(?:\{|\b[LRTB][LRDBT]\s)/;
const LONGEST_EXAMINED = 10_000;

export function notAGraph(reason: string): ReflowError {
  return new ReflowError("GRAPH_INVALID", `this is not a graph: ${reason}`, {
    hint: "a graph is Reflow JSON or YAML, NoFlo JSON, .fbp, a Flowcraft blueprint, a Zeal workflow or the IR; see docs/formats.md",
  });
}

export function unknownFormat(format: unknown, known: readonly string[], verb: string): ReflowError {
  return new ReflowError("OPTION_INVALID", `cannot ${verb} the format ${quote(format)}`, {
    hint: suggestName(format, known, "formats"),
  });
}

function syntaxOfName(fileName = ""): Syntax | undefined {
  if (/\.json$/i.test(fileName)) return "json";
  if (/\.ya?ml$/i.test(fileName)) return "yaml";
  return /\.fbp$/i.test(fileName) ? "fbp" : undefined;
}

function guessSyntax(text: string, hint: Syntax | undefined): Syntax {
  if (DRAWING.test(text.slice(0, LONGEST_EXAMINED))) {
    throw notAGraph("it is a DOT or Mermaid drawing, which can be written but not read");
  }
  const statement = FIRST_STATEMENT.exec(text)?.[1]?.slice(0, LONGEST_EXAMINED);
  if (statement === undefined) {
    if (/^# +@/m.test(text) && hint !== "yaml") return "fbp";
    throw notAGraph("the file is empty");
  }
  if (/^\/[/*]/.test(statement)) return "json";
  if (YAML_START.test(statement)) return "yaml";
  if (FBP_START.test(statement)) return "fbp";
  if (hint) return hint;
  if (/^[{[]/.test(statement)) return "yaml";
  throw notAGraph(`it starts with ${quote(statement.slice(0, 40))}`);
}

/** A bracket also starts YAML's flow style, and an initial packet in .fbp. */
function openBracketed(text: string, hint: Syntax | undefined): OpenedFile {
  try {
    return readJsonFile(text);
  } catch (error) {
    if (hint === "yaml" || hint === "fbp") return { syntax: hint, text };
    if (/^\s*[{[].*[}\]] *-> *[\w(]/.test(text) && !/[}\]]$/.test(text.trimEnd()))
      return { syntax: "fbp", text };
    throw error;
  }
}

function textOf(input: unknown): string {
  if (typeof input === "string") return input.replace(/^\uFEFF/, "");
  if (input instanceof Uint8Array) return decodeText(input);
  throw new ReflowError("OPTION_INVALID", "a graph to parse must be text or bytes", {
    hint: "Graph.fromJson takes an object",
  });
}

export function openFile(input: string | Uint8Array, options: ParseGraphOptions): OpenedFile {
  checkOptionNames(options, ["format", "fileName"], "the options of parseGraph");
  const { format, fileName } = options;
  if (format !== undefined && !INPUT_FORMATS.includes(format))
    throw unknownFormat(format, INPUT_FORMATS, "read");
  const text = textOf(input);
  const hint = syntaxOfName(fileName);
  const given = format === "json" || format === "yaml" || format === "fbp" ? format : undefined;
  if (!given && /^\s*[{[]/.test(text)) return openBracketed(text, hint);
  const syntax = given ?? guessSyntax(text, hint);
  if (syntax === "fbp" && format !== undefined && !given) throw notAGraph(`it is .fbp, not ${format}`);
  return syntax === "json" ? readJsonFile(text) : { syntax, text };
}

/** NoFlo also has `processes`. The first connection, exposed port or group tells the two apart. */
export function isNoFlo(value: Record<string, unknown>): boolean {
  if (!isRecord(value.processes)) return false;
  const marks = [
    [value.connections, "to", "tgt"],
    [value.inports, "nodeId", "process"],
    [value.outports, "nodeId", "process"],
    [value.groups, "id", "name"],
  ] as const;
  for (const [items, ours, theirs] of marks) {
    const first: unknown = isRecord(items) ? Object.values(items)[0] : Array.isArray(items) && items[0];
    if (isRecord(first) && (ours in first || theirs in first)) return !(ours in first);
  }
  return false;
}

export function isReflow(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && "processes" in value && !isNoFlo(value);
}
