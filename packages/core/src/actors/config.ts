import { type OutputUnit, type Schema, Validator } from "@cfworker/json-schema";
import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { ReflowError } from "#graph";
import { copyJson, isRecord, quote, setOwn, stringifyJson, suggestName } from "#graph/internal";
import type { JsonSchema } from "./descriptor.js";
import { type Config, isThenable } from "./template.js";

function invalidConfig(problems: readonly string[], hint?: string): ReflowError {
  return new ReflowError("CONFIG_INVALID", `invalid config: ${problems.join("; ")}`, {
    hint: hint ?? "`reflow templates` shows the config that each template takes",
  });
}

/** The JSON Schema of what a Standard Schema accepts, if its library can tell. */
export function toJsonSchema(schema: StandardSchemaV1): JsonSchema | null {
  const { jsonSchema } = schema["~standard"] as Partial<StandardJSONSchemaV1.Props>;
  try {
    // The option is zod's: without it, one Date or function in a config leaves the whole of it undescribed.
    return jsonSchema?.input({ target: "draft-2020-12", libraryOptions: { unrepresentable: "any" } }) ?? null;
  } catch {
    return null;
  }
}

export function parseWithSchema(schema: StandardSchemaV1, config: Config): unknown {
  const unwrap = (result: StandardSchemaV1.Result<unknown>): unknown => {
    if (!result.issues) return result.value;
    throw invalidConfig(
      result.issues.map(({ path = [], message }) => {
        const keys = path.map((step) => String(typeof step === "object" ? step.key : step));
        return keys.length > 0 ? `${keys.join(".")}: ${message}` : message;
      }),
    );
  };
  const result = schema["~standard"].validate(config);
  return isThenable(result) ? Promise.resolve(result).then(unwrap) : unwrap(result);
}

function withDefaults(schema: unknown, value: unknown): unknown {
  if (!isRecord(schema) || !isRecord(schema.properties) || !isRecord(value)) return value;
  const filled = { ...value };
  for (const [key, property] of Object.entries(schema.properties)) {
    const given = Object.hasOwn(value, key) ? value[key] : undefined;
    const item = given === undefined && isRecord(property) ? copyJson(property.default) : given;
    if (item !== undefined) setOwn(filled, key, withDefaults(property, item));
  }
  return filled;
}

/** The keys that a config may have, if its schema allows no others. */
export function closedKeys(schema: JsonSchema | null): string[] | undefined {
  if (schema?.additionalProperties !== false || schema.patternProperties) return undefined;
  return isRecord(schema.properties) ? Object.keys(schema.properties) : [];
}

function describeProblems(errors: readonly OutputUnit[]): string[] {
  // The validator also reports each enclosing keyword, which only repeats the inner problem.
  const innermost = errors.filter(
    (error) => !errors.some((other) => other.keywordLocation.startsWith(`${error.keywordLocation}/`)),
  );
  return innermost
    .filter(({ keyword }) => keyword !== "false")
    .map(({ instanceLocation, error }) => {
      const path = decodeURIComponent(instanceLocation.slice(2)).replaceAll("/", ".");
      const text = error.replace(/\.$/, "").replace(/^Instance/, "value");
      return path ? `${path}: ${text}` : text;
    });
}

/** The validator knows only what `JSON.parse` gives, and writes into the schema that it is handed. */
const plainJson = (value: unknown): unknown => JSON.parse(stringifyJson(value));

const validators = new WeakMap<JsonSchema, Validator>();

/** The config with the schema's defaults filled in. Throws if it does not fit. */
export function parseWithJsonSchema(schema: JsonSchema | null, config: Config): Config {
  if (!schema) return config;
  const filled = withDefaults(schema, config) as Config;
  const keys = closedKeys(schema);
  const unknown = keys && Object.keys(filled).find((key) => !keys.includes(key));
  if (keys && unknown !== undefined) {
    throw invalidConfig([`unknown key ${quote(unknown)}`], suggestName(unknown, keys, "config keys"));
  }
  const validator = validators.get(schema) ?? new Validator(plainJson(schema) as Schema, "2020-12");
  validators.set(schema, validator);
  const { valid, errors } = validator.validate(plainJson(filled));
  if (!valid) throw invalidConfig(describeProblems(errors));
  return filled;
}
