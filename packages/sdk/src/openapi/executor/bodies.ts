import { Stream } from "#core";
import { isPlainObject } from "#graph/internal";
import type { Body, Spelling } from "../table.js";
import { multipart, uploadIn } from "./multipart.js";
import { isScalar, jsonOf, listed, pairsOf, wrongField } from "./spelling.js";

const REPEATED: Spelling = { style: "form", explode: true };
const AS_JSON: Spelling = { style: "json", explode: false };

/** Null is an empty value, with which services clear a field. */
function form(fields: readonly (readonly [string, unknown])[], { spellings }: Body): string {
  const described = new Map(spellings);
  const pairs = fields.flatMap(([name, value]) =>
    pairsOf(
      name,
      value ?? "",
      described.get(name) ?? (listed(value ?? "").every(isScalar) ? REPEATED : AS_JSON),
    ),
  );
  return pairs.map((pair) => pair.join("=")).join("&");
}

/** The body's bytes and their media type. `chosen` is the type that a header of the user's names. */
export function encodeBody(value: unknown, body: Body, chosen: string | null): [Uint8Array | Stream, string] {
  const { encoding, fields: named = [] } = body;
  const mediaType = chosen ?? body.mediaType;
  const refuse = (wanted: string): never => {
    throw wrongField("body", `cannot be sent as ${mediaType}`, `give ${wanted}`);
  };
  if (value instanceof Stream || value instanceof Uint8Array)
    return encoding === "multipart" && !mediaType.includes("boundary=")
      ? refuse("an object, with each file in its field")
      : [value, mediaType];
  if (isScalar(value) && (named.length > 0 || encoding === "multipart")) refuse("an object");
  if (isScalar(value) && encoding !== "json") return [Buffer.from(String(value)), mediaType];
  const fields = isPlainObject(value) ? Object.entries(value) : undefined;
  const hasFile = fields?.some(([, each]) => listed(each).some((item) => uploadIn(item, false)));
  if (fields && hasFile && body.withFiles) return multipart(fields, body.withFiles);
  if (encoding === "json" || /[/+]json\b/i.test(chosen ?? "")) return [Buffer.from(jsonOf(value)), mediaType];
  if (encoding === "raw") refuse("text or bytes; for JSON, set the content-type in headers");
  if (!fields) return refuse("an object");
  // A form cannot carry a file, and services that take one say so only in their prose.
  return encoding === "multipart" || hasFile
    ? multipart(fields, body)
    : [Buffer.from(form(fields, body)), mediaType];
}
