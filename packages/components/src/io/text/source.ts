import { Stream } from "#core";
import { decodeChunks, quote, withPlainBreaks } from "#graph/internal";
import { wrongConfig, wrongPacket } from "../values.js";

/** A whole file in one packet is parsed in pieces too, so that its rows are never all in memory. */
const PIECE = 1 << 16;

export const TEXT_INPORT = {
  type: "any",
  required: true,
  description: "A whole document: a stream, bytes or text.",
} as const;

export const ENCODING = {
  type: "string",
  description:
    "The encoding of bytes without a byte-order mark, such as windows-1252. By default UTF-8 or UTF-16.",
} as const;

function isEncoding(name: string): boolean {
  try {
    return new TextDecoder(name).encoding !== "";
  } catch {
    return false;
  }
}

/** A `prepare` for a config that has `encoding`. */
export function checkEncoding<Config extends { encoding?: string }>(config: Config): Config {
  if (config.encoding === undefined || isEncoding(config.encoding)) return config;
  throw wrongConfig(
    `unknown encoding ${quote(config.encoding)}`,
    "try utf-8, utf-16le, windows-1252 or shift_jis",
  );
}

export function charsetOf(contentType: string | undefined): string | undefined {
  const name = /;\s*charset="?([\w-]+)/i.exec(contentType ?? "")?.[1];
  return name !== undefined && isEncoding(name) ? name : undefined;
}

async function* piecesOf<Whole extends string | Uint8Array>(whole: Whole): AsyncGenerator<Whole> {
  for (let at = 0; at < whole.length; at += PIECE) {
    yield (typeof whole === "string" ? whole.slice(at, at + PIECE) : whole.subarray(at, at + PIECE)) as Whole;
  }
}

async function* piecesOfStream(stream: Stream): AsyncGenerator<Uint8Array> {
  for await (const chunk of stream) yield* piecesOf(chunk);
}

/** The text of a stream, bytes or a string, in pieces. */
export function textOf(source: unknown, encoding: string | undefined): AsyncIterable<string> {
  const example = 'the config "encoding": "windows-1252"';
  if (typeof source === "string") return piecesOf(source.replace(/^\uFEFF/, ""));
  if (source instanceof Uint8Array) return decodeChunks(piecesOf(source), encoding, example);
  if (source instanceof Stream) {
    return decodeChunks(piecesOfStream(source), encoding ?? charsetOf(source.contentType), example);
  }
  throw wrongPacket("a stream, bytes or text", source, "connect the output of tpl_file_load, for example");
}

/** The text of the bytes, with its line breaks as they are. */
export async function wholeText(bytes: Uint8Array, encoding: string | undefined): Promise<string> {
  let text = "";
  async function* kept(): AsyncGenerator<string> {
    for await (const piece of textOf(bytes, encoding)) {
      text += piece;
      yield piece;
    }
  }
  // This is what gives a decoding error its line.
  for await (const _ of withPlainBreaks(kept()));
  return text;
}
