import { encodePart } from "#components/http";
import { ReflowError } from "#graph";
import { isRecord, quote, stringifyJson } from "#graph/internal";
import type { Spelling } from "../table.js";

// The styles of OpenAPI's parameters, most of which are RFC 6570's.

type Escape = (text: string) => string;

/** None of these ends a value in a query. */
const HARMLESS = /%(2F|3A|40|3F|24|2C|3B|3D)/g;

export const isAbsent = (value: unknown): value is null | undefined => value === undefined || value === null;

export const isScalar = (value: unknown): boolean => typeof value !== "object";
export const listed = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);

export function wrongField(name: string, problem: string, hint?: string): ReflowError {
  return new ReflowError("PACKET_TYPE", `the field ${quote(name)} ${problem}`, { hint });
}

/** Bytes are spelt as OpenAPI's format `byte` has them. */
export function jsonOf(value: unknown): string {
  const plain = (each: unknown): unknown => {
    if (each instanceof Uint8Array) return Buffer.from(each).toString("base64");
    if (Array.isArray(each)) return each.map(plain);
    return isRecord(each)
      ? Object.fromEntries(Object.entries(each).map(([key, item]) => [key, plain(item)]))
      : each;
  };
  return stringifyJson(plain(value));
}

/** No style says how to nest, so what lies deeper is JSON. */
export function textOf(value: unknown): string {
  if (value instanceof Uint8Array) return Buffer.from(value).toString("base64");
  return typeof value === "object" ? jsonOf(value) : String(value);
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  isRecord(value) && !(value instanceof Uint8Array);

/** The items of a value. With `explode`, those of an object have their keys; without, the keys are items too. */
function itemsOf(
  value: unknown,
  explode: boolean,
  encode: Escape,
): (readonly [key: string | undefined, text: string])[] {
  const item = (each: unknown) => [undefined, encode(textOf(each))] as const;
  if (!isObject(value))
    return listed(value)
      .filter((each) => !isAbsent(each))
      .map(item);
  const entries = Object.entries(value).filter(([, each]) => !isAbsent(each));
  return explode
    ? entries.map(([key, each]) => [encode(key), encode(textOf(each))])
    : entries.flatMap((entry) => entry.map(item));
}

const joined = (items: ReturnType<typeof itemsOf>, separator: string): string =>
  items.map(([key, text]) => (key === undefined ? text : `${key}=${text}`)).join(separator);

const delimiterOf = ({ delimiter }: Spelling, encode: Escape): string =>
  delimiter === undefined ? "," : encode(delimiter);

/** Null and an empty list are an empty value, with which such services clear a field. */
function deepPairs(key: string, value: unknown): [string, string][] {
  if (isAbsent(value) || (Array.isArray(value) && value.length === 0)) return [[key, ""]];
  if (!isObject(value) && !Array.isArray(value)) return [[key, textOf(value)]];
  return Object.entries(value).flatMap(([inner, each]) => deepPairs(`${key}[${inner}]`, each));
}

/** For a query, a form or cookies: each name and value, encoded. */
export function pairsOf(
  name: string,
  value: unknown,
  spelling: Spelling,
  encodeAll: Escape = encodePart,
): [string, string][] {
  const { style, explode, reserved } = spelling;
  const encode: Escape = reserved
    ? (text) => encodeAll(text).replace(HARMLESS, decodeURIComponent)
    : encodeAll;
  if (style === "json") return [[encodeAll(name), encode(jsonOf(value))]];
  if (style === "deepObject")
    return deepPairs(name, value).map(([key, text]) => [encodeAll(key), encode(text)]);
  const items = itemsOf(value, explode, encode);
  if (explode) return items.map(([key, text]) => [key?.replaceAll("=", "%3D") ?? encodeAll(name), text]);
  return [[encodeAll(name), joined(items, delimiterOf(spelling, encodeAll))]];
}

export function headerOf(value: unknown, spelling: Spelling): string {
  if (spelling.style === "json")
    return jsonOf(value).replace(
      /[^ -~]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
  return joined(itemsOf(value, spelling.explode, String), delimiterOf(spelling, String));
}

export function pathPartOf(name: string, value: unknown, spelling: Spelling): string {
  const { style, explode, reserved } = spelling;
  const encode: Escape = reserved ? (text) => encodePart(text).replaceAll("%2F", "/") : encodePart;
  if (style === "json") return encodePart(jsonOf(value));
  if (style === "matrix")
    return pairsOf(name, value, { ...spelling, style: "form", reserved: false })
      .map(([key, text]) => (text === "" ? `;${key}` : `;${key}=${text}`))
      .join("");
  const items = itemsOf(value, explode, encode);
  return style === "label"
    ? `.${joined(items, explode ? "." : ",")}`
    : joined(items, delimiterOf(spelling, encodePart));
}
