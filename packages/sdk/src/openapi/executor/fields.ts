import { ReflowError } from "#graph";
import { isPlainObject, quote, suggestName } from "#graph/internal";
import type { Settings } from "../settings.js";
import type { Body, Call, Parameter } from "../table.js";
import { isAbsent } from "./spelling.js";

type Fields = ReadonlyMap<string, unknown>;

/** What a request is made of. */
export interface Sorted {
  readonly values: readonly (readonly [Parameter, unknown])[];
  /** `undefined` if there is to be none. */
  readonly body: unknown;
}

/** It always means the whole body, even where `body` names something else. */
const WHOLE_BODY = "$body";
const IN_BODY = "body.";

/** It tells apart two fields of one name. */
export const qualified = (place: string, name: string): string => `${place}.${name}`;

function missing(name: string, fields: Fields): ReflowError {
  return new ReflowError("PACKET_TYPE", `the request needs the field ${quote(name)}`, {
    hint: [
      `it has ${[...fields.keys()].map(quote).join(", ") || "none"}`,
      "add it to the packet, or to params in the config",
    ],
  });
}

function unknownField(name: string, { parameters, body }: Call): ReflowError {
  const known = [...parameters.map((each) => each.name), ...(body ? [WHOLE_BODY] : [])];
  return new ReflowError("PACKET_TYPE", `the operation has no parameter ${quote(name)}`, {
    hint: [suggestName(name, known, "parameters"), 'to leave such fields out, set "otherFields": "ignore"'],
  });
}

/** The field that has the whole body, if one has. */
function wholeIn(fields: Fields, { body, parameters }: Call): string | undefined {
  if (!body) return undefined;
  if (fields.has(WHOLE_BODY)) return WHOLE_BODY;
  const isTaken = body.fields?.includes("body") || parameters.some(({ name }) => name === "body");
  const fits = typeof fields.get("body") === "object" || !body.fields?.length;
  return fields.has("body") && fits && !isTaken ? "body" : undefined;
}

/** The fields that no parameter has taken. */
function leftOver(fields: Fields, { parameters }: Call): [string, unknown][] {
  const taken = parameters.map(({ name, in: place }) =>
    fields.has(qualified(place, name)) ? qualified(place, name) : name,
  );
  return [...fields].filter(([name]) => !taken.includes(name));
}

function objectOf(
  rest: readonly [string, unknown][],
  fields: Fields,
  body: Body,
  settings: Settings,
  supplied: Fields,
): unknown {
  const { fields: named = [], requiredFields = [] } = body;
  const isKept = (name: string): boolean =>
    settings.otherFields === "body" || named.length === 0 || named.includes(name);
  const given = new Map([
    ...rest.filter(([name]) => !name.startsWith(IN_BODY) && isKept(name)),
    ...rest
      .filter(([name]) => name.startsWith(IN_BODY))
      .map(([name, value]) => [name.slice(IN_BODY.length), value] as const),
  ]);
  if (given.size === 0 && !body.required) return undefined;
  for (const name of requiredFields.filter((each) => !given.has(each))) {
    // A parameter of the same name has it too.
    const value = fields.get(name) ?? supplied.get(qualified("body", name));
    if (value === undefined) throw missing(name, fields);
    given.set(name, value);
  }
  return Object.fromEntries(given);
}

function bodyIn(fields: Fields, call: Call, settings: Settings, supplied: Fields): unknown {
  const [{ body }, whole] = [call, wholeIn(fields, call)];
  const rest = leftOver(fields, call).filter(([name]) => name !== whole);
  if (body?.fields && whole === undefined) return objectOf(rest, fields, body, settings, supplied);
  const [[unknown] = []] = rest;
  if (unknown !== undefined && settings.otherFields === "body") throw unknownField(unknown, call);
  if (whole === undefined && body?.required) throw missing("body", fields);
  return whole === undefined ? undefined : (fields.get(whole) ?? undefined);
}

/** A packet that is no object is the body, or else only a signal to begin. Bytes for a form are its one file. */
function fieldsOf(packet: unknown, { body }: Call): object {
  if (isPlainObject(packet)) return packet;
  if (!body || isAbsent(packet) || (typeof packet === "boolean" && body.fields)) return {};
  const [file, ...others] = body.files ?? [];
  const isFile = typeof packet === "object" && !Array.isArray(packet) && file && others.length === 0;
  return { [isFile ? IN_BODY + file : WHOLE_BODY]: packet };
}

/** `supplied` has what the credentials give to required fields, and `headers` what the request has anyway. */
export function sortFields(
  call: Call,
  packet: unknown,
  settings: Settings,
  supplied: Fields,
  headers: Headers,
): Sorted {
  const fields = new Map(Object.entries({ ...settings.params, ...fieldsOf(packet, call) }));
  const values = call.parameters.flatMap((parameter): [Parameter, unknown][] => {
    const { name, required, fallback } = parameter;
    const key = qualified(parameter.in, name);
    const isNeeded =
      required && !(parameter.in === "header" && [...headers.keys()].includes(name.toLowerCase()));
    const value =
      fields.get(key) ?? fields.get(name) ?? (isNeeded ? (supplied.get(key) ?? fallback) : undefined);
    if (isAbsent(value) && isNeeded) throw missing(name, fields);
    return isAbsent(value) ? [] : [[parameter, value]];
  });
  return { values, body: bodyIn(fields, call, settings, supplied) };
}
