import { open } from "node:fs/promises";
import { fileError } from "#bundle/internal";
import { ReflowError } from "#graph";
import { decodeChunks, errorAt, quote, splitLines } from "#graph/internal";
import { usageError } from "./program.js";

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

/** The lines of a text, a batch for each chunk that arrives, without their line breaks. */
export async function* readLines(
  chunks: AsyncIterable<Uint8Array>,
  name: string,
  encoding?: string,
): AsyncGenerator<string[]> {
  try {
    yield* splitLines(decodeChunks(chunks, encoding, "--encoding windows-1252"));
  } catch (error) {
    throw error instanceof ReflowError ? errorAt(name, error, error.code) : fileError("read", name, error);
  }
}
