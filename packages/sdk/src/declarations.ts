import type { Manifest } from "#bundle";
import type { PortDescriptor, TemplateDescriptor } from "#core";
import { ReflowError } from "#graph";
import { isRecord, stringifyJson } from "#graph/internal";

const SCALARS: Partial<Record<string, string>> = {
  string: "string",
  number: "number",
  integer: "number | bigint",
  boolean: "boolean",
  null: "null",
};
/** Schemas can refer to themselves, and to each other many times over. */
const MOST_SCHEMAS = 2000;
const MAX_DEPTH = 12;

const literal = (value: unknown): string =>
  stringifyJson(value).replace(/[\u2028\u2029]/g, (c) => `\\u${c.charCodeAt(0).toString(16)}`);

const union = (types: readonly string[]): string =>
  types.length > 0 ? [...new Set(types)].join(" | ") : "never";

function comment(text: unknown): string {
  return typeof text === "string" && text !== ""
    ? `/** ${text.replaceAll("*/", "* /").replace(/[\s\p{Cc}]+/gu, " ")} */ `
    : "";
}

/** The TypeScript type of what a JSON Schema accepts. What it cannot express is `unknown`. */
function configType(root: unknown): string {
  let budget = MOST_SCHEMAS;
  const follow = (reference: string): unknown =>
    reference
      .split("/")
      .slice(1)
      .reduce((found: unknown, key) => (isRecord(found) ? found[key] : undefined), root);

  function objectType(schema: Record<string, unknown>, depth: number): string {
    const required = Array.isArray(schema.required) ? schema.required : [];
    const members = Object.entries(isRecord(schema.properties) ? schema.properties : {}).map(
      ([name, property]) => {
        const details = isRecord(property) ? property : {};
        const optional = !required.includes(name) || "default" in details;
        return `${comment(details.description)}${literal(name)}${optional ? "?" : ""}: ${typeOf(property, depth + 1)}`;
      },
    );
    const { additionalProperties: others } = schema;
    if (members.length === 0)
      return `Record<string, ${others === false ? "never" : typeOf(others, depth + 1)}>`;
    // A schema that says nothing of other keys allows them, but one that is given is most likely misspelt.
    return `{ ${[...members, ...(others || schema.patternProperties ? ["[key: string]: unknown"] : [])].join("; ")} }`;
  }

  function typeOf(schema: unknown, depth: number): string {
    if (!isRecord(schema) || depth > MAX_DEPTH || budget-- <= 0) return "unknown";
    if (typeof schema.$ref === "string") return typeOf(follow(schema.$ref), depth + 1);
    if ("const" in schema) return literal(schema.const);
    if (Array.isArray(schema.enum)) return union(schema.enum.map(literal));
    const choices = schema.anyOf ?? schema.oneOf;
    if (Array.isArray(choices)) return union(choices.map((choice) => typeOf(choice, depth + 1)));
    const named = [schema.type ?? (schema.properties ? "object" : "unknown")].flat();
    return union(
      named.map((name) => {
        if (name === "array") return `readonly (${typeOf(schema.items, depth + 1)})[]`;
        if (name === "object") return objectType(schema, depth);
        return typeof name === "string" && Object.hasOwn(SCALARS, name)
          ? (SCALARS[name] as string)
          : "unknown";
      }),
    );
  }

  const type = typeOf(root, 0);
  return type === "unknown" ? "Record<string, unknown>" : type;
}

function declareTemplate({ id, description, inports, outports, config }: TemplateDescriptor): string[] {
  const names = (ports: readonly PortDescriptor[]): string => union(ports.map(({ name }) => literal(name)));
  return [
    `${comment(description)}${literal(id)}: {`,
    `  inports: ${names(inports)};`,
    `  outports: ${names(outports)};`,
    `  config: ${configType(config)};`,
    "};",
  ];
}

/** What a misspelt id would still start with. The standard templates' `tpl_` belongs to no one pack. */
function prefixOf(id: string): string[] {
  const prefix = /^.*\.|^.*_/.exec(id)?.[0];
  return prefix === undefined || prefix.startsWith("tpl_") ? [] : [prefix];
}

/** TypeScript declarations, with which `Network` checks the pack's template ids, ports and config. */
export function declarePack({ name, version, templates, descriptors }: Manifest): string {
  if (descriptors.length < templates.length) {
    throw new ReflowError("MANIFEST_INVALID", `the manifest of ${name} does not describe its templates`, {
      hint: "build the bundle on a host that can run one of its binaries",
    });
  }
  const prefixes = [...new Set(templates.flatMap(prefixOf))].map((prefix) => `${literal(prefix)}: true;`);
  const block = (title: string, lines: readonly string[]): string[] => [
    `    interface ${title} {`,
    ...lines.map((line) => `      ${line}`),
    "    }",
  ];
  return [
    `// The templates of ${name} ${version}, from \`reflow-pack inspect --types\`.`,
    "declare global {",
    "  namespace Reflow {",
    ...block("Templates", descriptors.flatMap(declareTemplate)),
    ...block("Prefixes", prefixes),
    "  }",
    "}",
    "",
    "export {};",
  ].join("\n");
}
