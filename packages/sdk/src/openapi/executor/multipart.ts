import { Stream } from "#core";
import { isPlainObject } from "#graph/internal";
import type { Body } from "../table.js";
import { isScalar, jsonOf, listed, pairsOf, textOf, wrongField } from "./spelling.js";

type Content = Uint8Array | Stream | string;

interface Part {
  readonly name: string;
  readonly data: Content;
  readonly type?: string | undefined;
  readonly filename?: string | undefined;
}

interface Upload {
  readonly data: Content;
  readonly filename?: unknown;
  readonly contentType?: unknown;
}

const BINARY = "application/octet-stream";

export function uploadIn(value: unknown, isFile: boolean): Upload | undefined {
  const isData = (data: unknown): data is Content =>
    data instanceof Uint8Array || data instanceof Stream || (isFile && typeof data === "string");
  if (isData(value)) return { data: value };
  return isPlainObject(value) && isData(value.data) ? (value as unknown as Upload) : undefined;
}

function partsOf(name: string, value: unknown, { files = [], partTypes, spellings }: Body): Part[] {
  const [type, spelling] = [new Map(partTypes).get(name), new Map(spellings).get(name)];
  const uploads = listed(value).map((each) => uploadIn(each, files.includes(name)));
  if (uploads.every((upload) => upload !== undefined))
    return uploads.map(({ data, filename = name, contentType = type ?? BINARY }) => ({
      name,
      data,
      type: String(contentType),
      filename: String(filename),
    }));
  if (spelling) return pairsOf(name, value, spelling, String).map(([key, data]) => ({ name: key, data }));
  if (listed(value).every(isScalar)) return listed(value).map((each) => ({ name, data: textOf(each), type }));
  return [{ name, data: jsonOf(value), type: type ?? "application/json" }];
}

/** As browsers write them, so that a name cannot end its header. */
const quoted = (name: string): string => `"${name.replace(/["\r\n]/g, encodeURIComponent)}"`;

function headOf({ name, type, filename }: Part): string {
  if (type !== undefined && !/^[ -~]+$/.test(type))
    throw wrongField(name, "has a contentType that is not one line of ASCII");
  const file = filename === undefined ? "" : `; filename=${quoted(filename)}`;
  return `Content-Disposition: form-data; name=${quoted(name)}${file}\r\n${type === undefined ? "" : `Content-Type: ${type}\r\n`}`;
}

async function* chunksOf(pieces: readonly (Uint8Array | Stream)[]): AsyncGenerator<Uint8Array> {
  for (const piece of pieces) yield* piece instanceof Stream ? piece : [piece];
}

/**
 * `FormData` would give each part that has a type a file's name too, and change line ends.
 * Files come last, since servers often need the other fields before they take one.
 */
export function multipart(
  fields: readonly (readonly [string, unknown])[],
  body: Body,
): [Uint8Array | Stream, string] {
  const boundary = `reflow-${crypto.randomUUID()}`;
  const parts = fields.flatMap(([name, value]) => (value === null ? [] : partsOf(name, value, body)));
  parts.sort((a, b) => Number(a.filename !== undefined) - Number(b.filename !== undefined));
  const pieces = [
    ...parts.flatMap((part) => [`--${boundary}\r\n${headOf(part)}\r\n`, part.data, "\r\n"]),
    `--${boundary}--\r\n`,
  ].map((piece) => (typeof piece === "string" ? Buffer.from(piece) : piece));
  const content = pieces.every((piece) => piece instanceof Uint8Array)
    ? Buffer.concat(pieces)
    : Stream.from(chunksOf(pieces));
  return [content, `multipart/form-data; boundary=${boundary}`];
}
