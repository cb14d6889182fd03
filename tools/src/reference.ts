import { CATEGORIES, categoryOf } from "@reflow-ts/components/categories";
import { formatPortType, type PortDescriptor, type TemplateDescriptor, TemplateRegistry } from "reflow-ts";

type Schema = Readonly<Record<string, unknown>>;

const INTRODUCTION = `# Components

The standard templates need no loading or registering. This page is made from their descriptors by \`npm run docs\`, and \`reflow templates ID\` prints the same. More is said of [expressions, time and limits](expressions.md), of [files, CSV, HTTP and SQL](data.md), and of [scripts](scripts.md).

Every node also has an \`error\` outport. A port named \`in\` or \`input\` answers to both names, as does one named \`out\` or \`output\`. Inports and config keys that must be given are **bold**.`;

const cell = (text: string): string => text.replaceAll("|", "\\|");
const named = (name: string, required: unknown): string => (required ? `**\`${name}\`**` : `\`${name}\``);

function typeOf({ type, enum: choices, anyOf, items }: Schema): string {
  if (Array.isArray(choices)) return choices.map((choice) => `\`${JSON.stringify(choice)}\``).join(", ");
  if (Array.isArray(anyOf)) return anyOf.map(typeOf).join(" or ");
  const itemType = (items as Schema | undefined)?.type;
  const spell = (name: unknown): string =>
    name === "array" && typeof itemType === "string" ? `${itemType}[]` : String(name);
  return [type ?? "any"].flat().map(spell).join(" or ");
}

function configRows({ config }: TemplateDescriptor): string[][] {
  const required = (config?.required ?? []) as string[];
  return Object.entries((config?.properties ?? {}) as Record<string, Schema>).map(([key, schema]) => {
    const byDefault = schema.default === undefined ? "" : ` = \`${JSON.stringify(schema.default)}\``;
    return [
      "config",
      named(key, required.includes(key)),
      typeOf(schema) + byDefault,
      String(schema.description ?? ""),
    ];
  });
}

function entry(descriptor: TemplateDescriptor): string {
  const { id, description, inports, outports, awaitAllInports } = descriptor;
  const portRow =
    (side: string) =>
    (port: PortDescriptor): string[] => [
      side,
      named(port.name, port.required || (awaitAllInports && side === "in")),
      formatPortType(port.type),
      port.description,
    ];
  const rows = [
    ["", "name", "type", "meaning"],
    ["---", "---", "---", "---"],
    ...inports.map(portRow("in")),
    ...outports.map(portRow("out")),
    ...configRows(descriptor),
  ];
  const summary = description + (awaitAllInports ? " It waits for a packet on every inport." : "");
  return `### ${id}\n\n${summary}\n\n${rows.map((row) => `| ${row.map(cell).join(" | ")} |`).join("\n")}`;
}

/** The text of docs/components.md. */
export function referencePage(): string {
  const registry = new TemplateRegistry();
  const sections = CATEGORIES.map((title) => ({
    title,
    ids: registry.list().filter((id) => categoryOf(id) === title),
  }));
  const link = (id: string): string => `[${id.replace("tpl_", "")}](#${id})`;
  const contents = sections.map(({ title, ids }) => `| ${title} | ${ids.map(link).join(", ")} |`);
  const parts = [
    INTRODUCTION,
    ["| for | `tpl_` and |", "| --- | --- |", ...contents].join("\n"),
    ...sections.flatMap(({ title, ids }) => [
      `## ${title}`,
      ...ids.map((id) => entry(registry.require(id).descriptor)),
    ]),
  ];
  return `${parts.join("\n\n")}\n`;
}
