import { Stream } from "#core";
import { isPlainObject } from "#graph/internal";
import type { Body, Spelling } from "../table.js";
import { isAbsent, jsonOf, pairsOf, textOf, wrongField } from "./spelling.js";

type Fields = readonly (readonly [string, unknown])[];

interface Upload {
  readonly data: Uint8Array | string;
  readonly filename?: unknown;
  readonly contentType?: unknown;
}

const REPEATED: Spelling = { style: "form", explode: true };
const AS_JSON: Spelling = { style: "json", explode: false };
const BINARY = "application/octet-stream";

const isScalar = (value: unknown): boolean => typeof value !== "object";
const listed = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);

function uploadIn(value: unknown, isFile: boolean): Upload | undefined {
  const isData = (data: unknown): data is Upload["data"] =>
    data instanceof Uint8Array || (isFile && typeof data === "string");
  if (isData(value)) return { data: value };
  return isPlainObject(value) && isData(value.data) ? (value as unknown as Upload) : undefined;
}

function form(fields: Fields, { spellings }: Body): string {
  const described = new Map(spellings);
  const pairs = fields.flatMap(([name, value]) =>
    pairsOf(name, value, described.get(name) ?? (listed(value).every(isScalar) ? REPEATED : AS_JSON)),
  );
  return pairs.map((pair) => pair.join("=")).join("&");
}

/** As browsers write them, so that a name cannot end its header. */
const quoted = (name: string): string => `"${name.replace(/["\r\n]/g, encodeURIComponent)}"`;

function part(name: string, data: Uint8Array | string, type?: string, filename?: string): Uint8Array {
  if (type !== undefined && !/^[ -~]+$/.test(type))
    throw wrongField(name, "has a contentType that is not one line of ASCII");
  const head = [
    `Content-Disposition: form-data; name=${quoted(name)}${filename === undefined ? "" : `; filename=${quoted(filename)}`}`,
    ...(type === undefined ? [] : [`Content-Type: ${type}`]),
  ];
  return Buffer.concat([Buffer.from(`${head.join("\r\n")}\r\n\r\n`), Buffer.from(data)]);
}

function partsOf(name: string, value: unknown, { files, spellings }: Body): Uint8Array[] {
  const [fileType, spelling] = [new Map(files).get(name), new Map(spellings).get(name)];
  const uploads = listed(value).map((each) => uploadIn(each, fileType !== undefined));
  if (uploads.every((upload) => upload !== undefined))
    return uploads.map(({ data, filename = name, contentType = fileType ?? BINARY }) =>
      part(name, data, String(contentType), String(filename)),
    );
  if (spelling) return pairsOf(name, value, spelling, String).map(([key, text]) => part(key, text));
  if (listed(value).every(isScalar)) return listed(value).map((each) => part(name, textOf(each)));
  return [part(name, jsonOf(value), "application/json")];
}

/** `FormData` would give each part that has a type a file's name too, and change line ends. */
function multipart(fields: Fields, body: Body): [Uint8Array, string] {
  const boundary = `reflow-${crypto.randomUUID()}`;
  const [start, end] = [Buffer.from(`--${boundary}\r\n`), Buffer.from("\r\n")];
  const parts = fields
    .flatMap(([name, value]) => partsOf(name, value, body))
    .flatMap((each) => [start, each, end]);
  return [
    Buffer.concat([...parts, Buffer.from(`--${boundary}--\r\n`)]),
    `multipart/form-data; boundary=${boundary}`,
  ];
}

/** The body's bytes and their media type. Bytes and streams are taken to be encoded already. */
export function encodeBody(value: unknown, body: Body): [Uint8Array | Stream, string] {
  const { encoding, mediaType } = body;
  if (value instanceof Stream || value instanceof Uint8Array) return [value, mediaType];
  if (encoding === "json") return [Buffer.from(jsonOf(value)), mediaType];
  if (isScalar(value)) return [Buffer.from(String(value)), mediaType];
  if (encoding === "raw" || !isPlainObject(value))
    throw wrongField(
      "body",
      `cannot be sent as ${mediaType}`,
      `give ${encoding === "raw" ? "text or bytes" : "an object"}`,
    );
  const fields = Object.entries(value).filter(([, each]) => !isAbsent(each));
  // A form cannot carry a file, and services that take one say so only in their prose.
  const hasFile = fields.some(([, each]) => listed(each).some((item) => uploadIn(item, false)));
  return encoding === "multipart" || hasFile
    ? multipart(fields, body)
    : [Buffer.from(form(fields, body)), mediaType];
}
