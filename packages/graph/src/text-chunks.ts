import { type Decoder, decoderFor } from "./decoder.js";
import { ReflowError } from "./error.js";
import { quote } from "./near-names.js";
import { detectEncoding } from "./text.js";

// Text that arrives in chunks, which may end anywhere: inside a character, a line or a line break.

/** In UTF-16 code units. V8's strings end at about twice this. */
const LONGEST_LINE = 2 ** 28;
const SNIFFED_BYTES = 4;
const BYTE_ORDER_MARKS = { "utf-8": [0xef, 0xbb, 0xbf], "utf-16le": [0xff, 0xfe], "utf-16be": [0xfe, 0xff] };
const NOT_TEXT = {
  "a zip file or a workbook": [0x50, 0x4b, 3, 4],
  "an Excel workbook": [0xd0, 0xcf, 0x11, 0xe0],
  "compressed with gzip": [0x1f, 0x8b],
};

function markOf(head: Uint8Array, marks: Record<string, number[]>): string | undefined {
  return Object.keys(marks).find((name) => marks[name]?.every((byte, index) => head[index] === byte));
}

function encodingOf(head: Uint8Array, named: string | undefined): string {
  const format = markOf(head, NOT_TEXT);
  if (format) {
    throw new ReflowError("TEXT_ENCODING", `the file is ${format}, not text`, {
      hint: "unpack it, or save it as text or CSV",
    });
  }
  return named === undefined ? detectEncoding(head) : (markOf(head, BYTE_ORDER_MARKS) ?? named);
}

/** The chunks, with the first one long enough to tell its encoding by, unless a line ends sooner. */
async function* withWholeStart(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let start: Uint8Array | undefined = new Uint8Array(0);
  for await (const chunk of chunks) {
    const joined: Uint8Array = start?.length ? Uint8Array.from([...start, ...chunk]) : chunk;
    start = start && joined.length < SNIFFED_BYTES && joined.at(-1) !== 0x0a ? joined : undefined;
    if (!start) yield joined;
  }
  if (start) yield start;
}

/** A chunk that could not be decoded. Only whoever counts the lines can say where it is. */
class Undecodable extends Error {
  readonly #encoding: string;
  readonly #example: string;
  /** The chunk's text up to the fault, and from there on. */
  readonly before: string;
  readonly #after: string;

  constructor(encoding: string, chunk: Uint8Array | undefined, example: string) {
    super();
    // The chunk may start inside a character, so a replacement at its very start says nothing.
    const lenient = new TextDecoder(encoding).decode(chunk).replace(/^\uFFFD{1,3}(?=.*\uFFFD)/s, "");
    const at = Math.max(0, lenient.indexOf("\uFFFD"));
    this.#encoding = encoding;
    this.#example = example;
    this.before = lenient.slice(0, at);
    this.#after = lenient.slice(at);
  }

  atLine(line: number): ReflowError {
    const near = `${/.*$/.exec(this.before.slice(-20))?.[0]}${/.*/.exec(this.#after.slice(0, 20))?.[0]}`;
    const summary = `line ${line} is not valid ${this.#encoding.toUpperCase()}`;
    return new ReflowError("TEXT_ENCODING", near ? `${summary}, near ${quote(near)}` : summary, {
      hint: `save the file as UTF-8, or name its encoding, as in ${this.#example}`,
    });
  }
}

/**
 * The text of the chunks, for `withPlainBreaks` or `splitLines`. A byte-order mark outranks `encoding`.
 * `example` shows the user how to name an encoding.
 */
export async function* decodeChunks(
  chunks: AsyncIterable<Uint8Array>,
  encoding: string | undefined,
  example: string,
): AsyncGenerator<string> {
  let decoder: Decoder | undefined;
  const decode = (using: Decoder, chunk: Uint8Array | undefined): string => {
    try {
      return using.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw new Undecodable(using.encoding, chunk, example);
    }
  };
  for await (const chunk of withWholeStart(chunks)) {
    decoder ??= decoderFor(encodingOf(chunk, encoding));
    yield decode(decoder, chunk);
  }
  if (decoder) yield decode(decoder, undefined);
}

export function countBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** The same text, with every line break as `\n`. `reached` is kept at the line where the latest piece ends. */
export async function* withPlainBreaks(
  texts: AsyncIterable<string>,
  reached = { line: 1 },
): AsyncGenerator<string> {
  let afterReturn = false;
  const plain = (text: string): string => {
    const rest = afterReturn && text.startsWith("\n") ? text.slice(1) : text;
    const result = rest.includes("\r") ? rest.replace(/\r\n?/g, "\n") : rest;
    afterReturn = text.endsWith("\r");
    reached.line += countBreaks(result);
    return result;
  };
  try {
    for await (const text of texts) if (text !== "") yield plain(text);
  } catch (error) {
    if (!(error instanceof Undecodable)) throw error;
    plain(error.before);
    throw error.atLine(reached.line);
  }
}

/** The lines, a batch for each text that arrives, without their line breaks. */
export async function* splitLines(texts: AsyncIterable<string>): AsyncGenerator<string[]> {
  let [count, partial] = [0, ""];
  for await (const text of withPlainBreaks(texts)) {
    const lines = text.split("\n");
    lines[0] = partial + lines[0];
    partial = lines.pop() ?? "";
    count += lines.length;
    if (partial.length > LONGEST_LINE) {
      throw new ReflowError("FILE_TOO_LARGE", `line ${count + 1} is over ${LONGEST_LINE} characters long`, {
        hint: "check that it is a text file",
      });
    }
    yield lines;
  }
  if (partial !== "") yield [partial];
}
