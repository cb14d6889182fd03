import { type OutputUnit, type Schema, Validator } from "@cfworker/json-schema";
import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { ReflowError } from "#graph";
import { copyJson, isRecord, quote, setOwn, stringifyJson, suggestName } from "#graph/internal";
import type { JsonSchema } from "./descriptor.js";
import { type Config, isThenable } from "./template.js";

export function invalidConfig(problems: readonly string[], hint?: string): ReflowError {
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

/** One thing that is wrong with a config. */
export interface ConfigProblem {
  readonly keys: readonly string[];
  /** It begins with the keys, unless it names the key itself. */
  readonly text: string;
  readonly hint?: string;
}

/** Finding the innermost errors compares each with each. */
const MOST_ERRORS = 200;

function describeErrors(errors: readonly OutputUnit[]): ConfigProblem[] {
  // The validator also reports each enclosing keyword, which only repeats the inner problem.
  const innermost = errors.filter(
    (error) => !errors.some((other) => other.keywordLocation.startsWith(`${error.keywordLocation}/`)),
  );
  return innermost
    .filter(({ keyword }) => keyword !== "false")
    .map(({ instanceLocation, error }) => {
      const steps = decodeURI(instanceLocation).split("/").slice(1);
      const keys = steps.map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
      const text = error.replace(/\.$/, "").replace(/^Instance/, "value");
      return { keys, text: keys.length > 0 ? `${keys.join(".")}: ${text}` : text };
    });
}

/** The validator knows only what `JSON.parse` gives, and writes into the schema that it is handed. */
const plainJson = (value: unknown): unknown => JSON.parse(stringifyJson(value));

const validators = new WeakMap<JsonSchema, Validator>();

function problemsOf(schema: JsonSchema, filled: Config): ConfigProblem[] {
  const keys = closedKeys(schema);
  const unknown = keys
    ? Object.keys(filled).filter((key) => !Object.hasOwn(schema.properties ?? {}, key))
    : [];
  // Unknown keys are found here, because the validator also calls a known key unknown once its value is wrong.
  const open = (): unknown => plainJson(keys ? { ...schema, additionalProperties: true } : schema);
  const validator = validators.get(schema) ?? new Validator(open() as Schema, "2020-12", false);
  validators.set(schema, validator);
  return [
    ...unknown.slice(0, MOST_ERRORS).map((key) => ({
      keys: [key],
      text: `unknown key ${quote(key)}`,
      hint: suggestName(key, keys ?? [], "config keys"),
    })),
    ...describeErrors(validator.validate(plainJson(filled)).errors.slice(0, MOST_ERRORS)),
  ];
}

export function configProblems(schema: JsonSchema | null, config: Config): ConfigProblem[] {
  return schema ? problemsOf(schema, withDefaults(schema, config) as Config) : [];
}

/** The config with the schema's defaults filled in. Throws if it does not fit. */
export function parseWithJsonSchema(schema: JsonSchema | null, config: Config): Config {
  if (!schema) return config;
  const filled = withDefaults(schema, config) as Config;
  const problems = problemsOf(schema, filled);
  if (problems.length === 0) return filled;
  throw invalidConfig(
    problems.map(({ text }) => text),
    problems[0]?.hint,
  );
}
