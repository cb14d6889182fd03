import { fileError, readAtMost, readLimited } from "#bundle/internal";
import { type InputFormat, type ParsedGraph, parseGraph } from "#graph/formats";
import { decodeText, errorAt, quote, repeatedKeys } from "#graph/internal";
import { MOST_GRAPH_BYTES } from "#loader/internal";

// One graph file as it is written, for the commands that write it again. The files that it names are not followed.

const STANDARD_INPUT = "standard input";
const MOST_COMMENTS_TRIED = 200;
const MOST_REPEATS_SHOWN = 10;
const COMMENT = /(?:^|\s)(#(?! ?@)[^"'\\\r\n]*)/g;

async function readBytes(path: string): Promise<Uint8Array> {
  if (path !== "-") return readLimited(path, MOST_GRAPH_BYTES);
  return readAtMost(process.stdin, MOST_GRAPH_BYTES, STANDARD_INPUT).catch((cause: unknown) => {
    throw fileError("read", STANDARD_INPUT, cause);
  });
}

/** What only looks like a comment, as in a script's code, has arrived in the graph. */
function hasComments(text: string, { graph, format }: ParsedGraph): boolean {
  if (format !== "fbp" && text.trimStart().startsWith("{")) return false;
  const comments = [...text.matchAll(COMMENT)].slice(0, MOST_COMMENTS_TRIED);
  const kept = comments.length > 0 ? graph.toText() : "";
  return comments.some(([, comment = ""]) => !kept.includes(comment.trim()));
}

export interface GraphInput extends ParsedGraph {
  readonly isJsonText: boolean;
  /** What only the text has, and writing the graph afresh would lose. */
  readonly losses: readonly string[];
}

/** `-` is standard input. */
export async function readGraphInput(path: string, format?: InputFormat): Promise<GraphInput> {
  const [bytes, fileName] = [await readBytes(path), path === "-" ? STANDARD_INPUT : path];
  try {
    const [parsed, text] = [parseGraph(bytes, { fileName, format }), decodeText(bytes)];
    const isJsonText =
      parsed.format !== "yaml" && parsed.format !== "fbp" && text.trimStart().startsWith("{");
    const repeats = (isJsonText ? repeatedKeys(text) : []).slice(0, MOST_REPEATS_SHOWN);
    const losses = [
      ...(hasComments(text, parsed) ? ["the file's comments are left out"] : []),
      ...repeats.map(
        ({ key, line }) => `line ${line} gives the key ${quote(key)} again, so the earlier one is left out`,
      ),
    ];
    return { ...parsed, isJsonText, losses };
  } catch (error) {
    throw errorAt(fileName, error, "GRAPH_INVALID");
  }
}
