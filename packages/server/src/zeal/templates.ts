import type { PortDescriptor } from "#core";
import { formatPortType } from "#graph";
import { isRecord, JSON_PROPERTY } from "#graph/internal";
import type { CatalogTemplate } from "../protocol.js";
import { VERSION } from "../version.js";

type Fields = Record<string, unknown>;

const KINDS: Readonly<Record<string, string>> = {
  string: "string",
  number: "number",
  integer: "number",
  boolean: "boolean",
};
const CODE_KEYS = ["code", "sql", "query", "expression"];

function propertyOf(key: string, schema: unknown): [string, Fields] {
  const {
    type,
    enum: options,
    default: defaultValue,
    description,
  } = isRecord(schema) ? schema : ({} as Fields);
  const common = { label: key, description: typeof description === "string" ? description : undefined };
  if (Array.isArray(options)) return [key, { type: "select", ...common, options, defaultValue }];
  const kind = typeof type === "string" && Object.hasOwn(KINDS, type) ? KINDS[type] : undefined;
  if (kind)
    return [
      key,
      { type: kind === "string" && CODE_KEYS.includes(key) ? "code-editor" : kind, ...common, defaultValue },
    ];
  return [
    key + JSON_PROPERTY,
    { type: "code-editor", ...common, label: `${key} (JSON)`, defaultValue: JSON.stringify(defaultValue) },
  ];
}

function portsOf(
  ports: readonly Pick<PortDescriptor, "name" | "type">[],
  type: string,
  position: string,
): Fields[] {
  return ports.map(({ name, type: dataType }) => ({
    id: name,
    label: name,
    type,
    position,
    dataType: formatPortType(dataType),
  }));
}

/** A template as Zeal's palette takes it. */
export function zealTemplate({ id, description, inports, outports, config, pack }: CatalogTemplate): Fields {
  const hasErrorPort = outports.some(({ name }) => name === "error");
  const withError = hasErrorPort
    ? outports
    : [...outports, { name: "error", type: { type: "any" } } as const];
  const properties = Object.entries(isRecord(config?.properties) ? config.properties : {});
  return {
    id,
    type: id,
    title: id.replace(/^tpl_/, "").replace(/[_.]/g, " "),
    category: "reflow",
    subcategory: pack ?? "standard",
    description,
    icon: pack === null ? "cpu" : "package",
    ports: [...portsOf(inports, "input", "left"), ...portsOf(withError, "output", "right")],
    properties: Object.fromEntries(properties.map(([key, schema]) => propertyOf(key, schema))),
    runtime: { executor: "reflow", version: VERSION, requiredEnvVars: [] },
  };
}
