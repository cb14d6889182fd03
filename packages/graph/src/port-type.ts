import { ReflowError } from "./error.js";
import { isRecord } from "./json-value.js";
import { quote, suggestName } from "./near-names.js";

const SIMPLE_TYPES = [
  "any",
  "flow",
  "event",
  "boolean",
  "integer",
  "float",
  "string",
  "bytes",
  "encoded",
  "stream",
] as const;
const MAX_NESTING = 16;

type SimpleTypeName = (typeof SIMPLE_TYPES)[number];

/** A port's type as graph JSON and descriptors hold it. An object's `value` names its shape, or is empty. */
export type PortType =
  | { readonly type: SimpleTypeName }
  | { readonly type: "object"; readonly value: string }
  | { readonly type: "array"; readonly value: PortType }
  | { readonly type: "option"; readonly value: PortType };

type TypeName = SimpleTypeName | "object" | "array";

/** A port's type as people write it: `"integer"`, `"string[]"`, `"float?"`, or a `PortType`. */
export type PortTypeSpec = TypeName | `${TypeName}${"[]" | "?" | "[]?" | "?[]" | "[][]"}` | PortType;

const ANY: PortType = Object.freeze({ type: "any" });

function parse(spec: unknown, depth: number): PortType {
  if (depth > MAX_NESTING) {
    throw new ReflowError("PORT_TYPE_INVALID", `a port type nests more than ${MAX_NESTING} levels deep`, {
      hint: 'use "any" for the inner levels',
    });
  }
  if (spec === undefined || spec === null) return ANY;
  if (typeof spec === "string") {
    if (spec.endsWith("[]")) return { type: "array", value: parse(spec.slice(0, -2), depth + 1) };
    if (spec.endsWith("?")) return { type: "option", value: parse(spec.slice(0, -1), depth + 1) };
  }
  const { type, value } = isRecord(spec) ? spec : { type: spec, value: undefined };
  const name = String(type).toLowerCase();
  if (name === "array" || name === "option") return { type: name, value: parse(value, depth + 1) };
  if (name === "object") return { type: name, value: typeof value === "string" ? value : "" };
  const simple = SIMPLE_TYPES.find((candidate) => candidate === name);
  if (simple) return { type: simple };
  throw new ReflowError("PORT_TYPE_INVALID", `unknown port type ${quote(type)}`, {
    hint: suggestName(name, [...SIMPLE_TYPES, "object", "array"], "port types"),
  });
}

/** Reads a port type in any of its spellings. A missing type is `any`. */
export function parsePortType(spec: unknown): PortType {
  return parse(spec, 0);
}

/** The short spelling, for people. */
export function formatPortType(type: PortType): string {
  switch (type.type) {
    case "array":
      return type.value.type === "any" ? "array" : `${formatPortType(type.value)}[]`;
    case "option":
      return `${formatPortType(type.value)}?`;
    case "object":
      return type.value ? `object<${type.value}>` : "object";
    default:
      return type.type;
  }
}

function compatible(from: PortType, to: PortType): boolean {
  if (from.type === "any" || to.type === "any") return true;
  if (from.type === "option") return compatible(from.value, to);
  if (to.type === "option") return compatible(from, to.value);
  if (from.type === "array" && to.type === "array") return compatible(from.value, to.value);
  if (from.type === "object" && to.type === "object") {
    return from.value === "" || to.value === "" || from.value === to.value;
  }
  return from.type === to.type || (from.type === "integer" && to.type === "float");
}

/** Whether an outport of type `from` may be connected to an inport of type `to`. */
export function portTypesCompatible(from: PortTypeSpec, to: PortTypeSpec): boolean {
  return compatible(parsePortType(from), parsePortType(to));
}
