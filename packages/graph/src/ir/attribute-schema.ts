import { type OutputUnit, type Schema, Validator } from "@cfworker/json-schema";
import { errorAt, ReflowError } from "../error.js";
import { isRecord, MAX_DEPTH, tooDeep } from "../json-value.js";
import { quote } from "../near-names.js";
import type { IrAttributes, IrProblem } from "./model.js";

/**
 * A copy that the validator can take. It knows no `bigint`, takes an inherited `constructor` for a field,
 * throws at a key with half a surrogate pair, and writes into its schema.
 */
function forValidator(value: unknown, depth = 0): unknown {
  if (typeof value === "bigint") return Number(value);
  if (typeof value !== "object" || value === null) return value;
  if (depth >= MAX_DEPTH) throw tooDeep();
  if (Array.isArray(value)) return value.map((item) => forValidator(item, depth + 1));
  const copy: Record<string, unknown> = Object.create(null);
  for (const [key, item] of Object.entries(value)) {
    if (item !== undefined) copy[key.replace(/\p{Cs}/gu, "\uFFFD")] = forValidator(item, depth + 1);
  }
  return copy;
}

function pathOf(pointer: string, value: unknown): (string | number)[] {
  let inner = value;
  return pointer
    .split("/")
    .slice(1)
    .map((part) => {
      const key = decodeURI(part).replaceAll("~1", "/").replaceAll("~0", "~");
      const step = Array.isArray(inner) ? Number(key) : key;
      inner = (inner as Record<string, unknown> | undefined)?.[key];
      return step;
    });
}

/** These only say that a problem follows, which the validator then reports too. */
const ENCLOSING = /^(?:\w*[pP]roperties|\w*[iI]tems|allOf|if|\$ref)$/;
const COUNTING = /^(?:min|max|unique)/;

function describe(errors: readonly OutputUnit[], value: unknown): IrProblem[] {
  const own = errors.filter(({ keyword }) => !ENCLOSING.test(keyword) || COUNTING.test(keyword));
  // A field that fails its own schema is also reported as one that `additionalProperties` forbids.
  const explained = new Set<string>();
  for (const { keyword, instanceLocation } of own) {
    if (keyword === "false") continue;
    const steps = instanceLocation.split("/");
    for (let count = 1; count <= steps.length; count++) explained.add(steps.slice(0, count).join("/"));
  }
  return own
    .filter(({ keyword, instanceLocation }) => keyword !== "false" || !explained.has(instanceLocation))
    .map(({ keyword, instanceLocation, error }) => ({
      path: pathOf(instanceLocation, value),
      message:
        keyword === "false" ? "is not allowed" : error.replace(/\.$/, "").replace(/^Instance/, "value"),
    }));
}

export type AttributeCheck = (attributes: IrAttributes) => IrProblem[];

export function compileSchema(type: string, schema: unknown): AttributeCheck {
  const owner = `the schema of ${quote(type)}`;
  // A schema of a library such as zod would pass for a JSON Schema that allows anything.
  if (!isRecord(schema) || ("~standard" in schema && !Object.hasOwn(schema, "$schema"))) {
    throw new ReflowError("OPTION_INVALID", `${owner} must be a JSON Schema object`, {
      hint: 'such as { type: "object", required: ["name"] }',
    });
  }
  const guarded = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      throw errorAt(owner, error, "OPTION_INVALID");
    }
  };
  const validator = guarded(() => new Validator(forValidator(schema) as Schema, "2020-12", false));
  return (attributes) => {
    const value = forValidator(attributes);
    return describe(guarded(() => validator.validate(value)).errors, value);
  };
}
