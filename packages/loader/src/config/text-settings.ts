import { type JsonSchema, type NetworkConfig, ReflowError, type TemplateRegistry } from "#core";
import { configSchemas } from "#core/internal";
import type { Graph } from "#graph";
import { isRecord, parseJson, quote, suggestName } from "#graph/internal";

// Config that comes as text, from arguments and environment variables. A node's schema says what the text means.

export interface Target {
  readonly graph: Graph;
  readonly registry: TemplateRegistry;
}

const BOOLEANS = new Map([
  ["true", true],
  ["1", true],
  ["false", false],
  ["0", false],
]);

function propertiesOf(schema: unknown): Record<string, unknown> {
  return isRecord(schema) && isRecord(schema.properties) ? schema.properties : {};
}

function schemaAt(schema: unknown, key: string): unknown {
  const properties = propertiesOf(schema);
  if (Object.hasOwn(properties, key)) return properties[key];
  return isRecord(schema) ? schema.additionalProperties : undefined;
}

function jsonTypesOf(value: unknown): string[] {
  if (typeof value === "number" || typeof value === "bigint") return ["number", "integer"];
  return [value === null ? "null" : Array.isArray(value) ? "array" : typeof value];
}

/** Text stays text where only that fits. Elsewhere it is JSON, if it is JSON that fits. */
function valueFor(schema: unknown, text: string): unknown {
  const { type, enum: choices } = isRecord(schema) ? schema : ({} as Record<string, unknown>);
  if (type === "string" || (Array.isArray(choices) && choices.includes(text))) return text;
  if (type === "boolean") return BOOLEANS.get(text.trim().toLowerCase()) ?? text;
  let value: unknown;
  try {
    value = parseJson(text);
  } catch {
    return text;
  }
  const onlyTextFits =
    Array.isArray(type) && type.includes("string") && !jsonTypesOf(value).some((kind) => type.includes(kind));
  return onlyTextFits ? text : value;
}

function setting(
  node: string,
  schema: JsonSchema | null,
  keys: readonly string[],
  text: string,
): NetworkConfig {
  const value = valueFor(keys.reduce<unknown>(schemaAt, schema), text);
  const config = keys.reduceRight((inner, key) => ({ [key]: inner }), value);
  return { nodes: { [node]: config as Record<string, unknown> } };
}

/** Each is `node.key=value`. Node ids may have dots too, so the longest id that fits is meant. */
export function readAssignments(
  assignments: readonly string[],
  { graph, registry }: Target,
): NetworkConfig[] {
  if (assignments.length === 0) return [];
  const schemas = configSchemas(graph, registry, (prefix) =>
    assignments.some((text) => text.startsWith(prefix)),
  );
  return assignments.map((text) => {
    const [name = "", ...rest] = text.split("=");
    const steps = name.split(".");
    if (rest.length === 0 || steps.length < 2 || steps.at(-1) === "") {
      throw new ReflowError("USAGE", `the setting ${quote(name)} is incomplete`, {
        hint: "write it as NODE.KEY=VALUE",
      });
    }
    for (let length = steps.length - 1; length > 0; length--) {
      const node = steps.slice(0, length).join(".");
      const schema = schemas.get(node);
      if (schema !== undefined) return setting(node, schema, steps.slice(length), rest.join("="));
    }
    throw new ReflowError("NODE_UNKNOWN", `the setting ${quote(name)} names no node`, {
      hint: suggestName(steps[0], schemas.keys(), "nodes"),
    });
  });
}

/** A variable's name cannot spell every id, so only letters and digits count, in any case. */
const fold = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

function matching(variable: string, wanted: string, names: Iterable<string>): string | undefined {
  const [found, another] = [...names].filter((name) => fold(name) === fold(wanted));
  if (another === undefined) return found;
  throw new ReflowError(
    "CONFIG_INVALID",
    `the variable ${variable} could mean ${quote(found)} or ${quote(another)}`,
    {
      hint: "use a config file or --set for it",
    },
  );
}

/** Each is `PREFIX` + `NODE__KEY`. One that names no node may be meant for another graph, and so is only a warning. */
export function readVariables(
  env: Readonly<Record<string, string | undefined>>,
  prefix: string,
  { graph, registry }: Target,
  warnings: string[],
): NetworkConfig[] {
  const isSetting = (name: string): boolean =>
    name.startsWith(prefix) && /^.+__.+$/.test(name.slice(prefix.length));
  const variables = Object.keys(env).filter(isSetting).sort();
  if (variables.length === 0) return [];
  const enters = (inner: string): boolean =>
    variables.some((name) => fold(name.slice(prefix.length)).startsWith(fold(inner)));
  const schemas = configSchemas(graph, registry, enters);
  return variables.flatMap((variable) => {
    const [wanted = "", ...steps] = variable.slice(prefix.length).split("__");
    const node = matching(variable, wanted, schemas.keys());
    if (node === undefined) {
      warnings.push(`the variable ${variable} names no node of this graph`);
      return [];
    }
    const schema = schemas.get(node) ?? null;
    const keys: string[] = [];
    for (const step of steps) {
      const known = Object.keys(propertiesOf(keys.reduce<unknown>(schemaAt, schema)));
      keys.push(matching(variable, step, known) ?? (step === step.toUpperCase() ? step.toLowerCase() : step));
    }
    return [setting(node, schema, keys, env[variable] ?? "")];
  });
}
