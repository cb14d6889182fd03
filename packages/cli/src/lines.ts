import { open } from "node:fs/promises";
import { fileError } from "#bundle/internal";
import { ReflowError } from "#graph";
import { detectEncoding, errorAt, quote } from "#graph/internal";
import { usageError } from "./program.js";

/** In UTF-16 code units. V8's strings end at about twice this. */
const LONGEST_LINE = 2 ** 28;
const LINE_BREAK = /\r\n?|\n/;
const SNIFFED_BYTES = 4;

export function checkEncoding(name: string): string {
  try {
    return new TextDecoder(name).encoding;
  } catch {
    throw usageError(`unknown encoding ${quote(name)}`, "try utf-8, utf-16le, windows-1252 or shift_jis");
  }
}

/** Opens the file now, so that a wrong path is reported before anything runs. `-` is standard input. */
export async function openInput(path: string): Promise<AsyncIterable<Uint8Array>> {
  try {
    return path === "-" ? process.stdin : (await open(path)).createReadStream();
  } catch (error) {
    throw fileError("read", path, error);
  }
}

/** The chunks, with the first one long enough to tell its encoding by, unless a line ends sooner. */
async function* withWholeStart(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let start: Uint8Array | undefined = new Uint8Array(0);
  for await (const chunk of chunks) {
    const joined: Uint8Array = start ? Buffer.concat([start, chunk]) : chunk;
    start = start && joined.length < SNIFFED_BYTES && joined.at(-1) !== 0x0a ? joined : undefined;
    if (!start) yield joined;
  }
  if (start) yield start;
}

function notText(line: number, encoding: string): ReflowError {
  return new ReflowError("TEXT_ENCODING", `line ${line} is not valid ${encoding.toUpperCase()}`, {
    hint: "save the file as UTF-8, or name its encoding, as in --encoding windows-1252",
  });
}

async function* splitLines(
  chunks: AsyncIterable<Uint8Array>,
  encoding: string | undefined,
): AsyncGenerator<string[]> {
  let decoder: TextDecoder | undefined;
  let [count, partial, afterReturn] = [0, "", false];
  const decode = (using: TextDecoder, chunk: Uint8Array | undefined): string => {
    try {
      return using.decode(chunk, { stream: chunk !== undefined });
    } catch {
      // The chunk may start inside a character, so a replacement at its very start says nothing.
      const lenient = new TextDecoder(using.encoding).decode(chunk).replace(/^\uFFFD{1,3}(?=.*\uFFFD)/s, "");
      throw notText(
        count + lenient.slice(0, Math.max(0, lenient.indexOf("\uFFFD"))).split(LINE_BREAK).length,
        using.encoding,
      );
    }
  };
  for await (const chunk of withWholeStart(chunks)) {
    decoder ??= new TextDecoder(encoding ?? detectEncoding(chunk), { fatal: true });
    const text = decode(decoder, chunk);
    if (text === "") continue;
    const lines = (afterReturn && text.startsWith("\n") ? text.slice(1) : text).split(LINE_BREAK);
    afterReturn = text.endsWith("\r");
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
  if (decoder) partial += decode(decoder, undefined);
  if (partial !== "") yield [partial];
}

/** The lines of a text, a batch for each chunk that arrives, without their line breaks. */
export async function* readLines(
  chunks: AsyncIterable<Uint8Array>,
  name: string,
  encoding?: string,
): AsyncGenerator<string[]> {
  try {
    yield* splitLines(chunks, encoding);
  } catch (error) {
    throw error instanceof ReflowError ? errorAt(name, error, error.code) : fileError("read", name, error);
  }
}
