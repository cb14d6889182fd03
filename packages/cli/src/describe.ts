import type { PortDescriptor, TemplateDescriptor } from "#core";
import { formatPortType } from "#graph";
import { isRecord, stringifyJson } from "#graph/internal";

export function indent(lines: readonly string[]): string[] {
  return lines.flatMap((line) => line.split("\n")).map((line) => `  ${line}`);
}

/** Rows as lines, with the columns lined up. */
export function columns(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows)
    for (const [index, cell] of row.entries()) widths[index] = Math.max(widths[index] ?? 0, cell.length);
  return rows.map((row) =>
    row
      .map((cell, index) => cell.padEnd(widths[index] ?? 0))
      .join("  ")
      .trimEnd(),
  );
}

function configRows({ config }: TemplateDescriptor): string[][] {
  const required = Array.isArray(config?.required) ? config.required : [];
  return Object.entries(isRecord(config?.properties) ? config.properties : {}).map(([name, schema]) => {
    const {
      type = "any",
      enum: choices,
      default: byDefault,
      description,
    } = isRecord(schema) ? schema : { type: "any" };
    const kinds = Array.isArray(choices) ? choices.map((choice) => stringifyJson(choice)) : [type].flat();
    const usage =
      byDefault === undefined
        ? required.includes(name)
          ? " (required)"
          : ""
        : ` = ${stringifyJson(byDefault)}`;
    return [
      "config",
      `${name}: ${kinds.join(" | ")}${usage}`,
      typeof description === "string" ? description : "",
    ];
  });
}

function describeTemplate(descriptor: TemplateDescriptor, sharesWith: string | undefined): string[] {
  const portRow = (side: string) => (port: PortDescriptor) => [
    side,
    `${port.name}: ${formatPortType(port.type)}`,
    port.description,
  ];
  const rows = [
    ...descriptor.inports.map(portRow("in")),
    ...descriptor.outports.map(portRow("out")),
    ...(sharesWith === undefined ? configRows(descriptor) : [["config", "", `As for ${sharesWith}.`]]),
  ];
  const notes = [
    descriptor.description,
    descriptor.awaitAllInports ? "Waits for a packet on every inport." : "",
  ];
  return [descriptor.id, ...indent([...notes.filter(Boolean), ...columns(rows)])];
}

/** The lines of each. A config that several share is given once. */
export function describeTemplates(descriptors: readonly TemplateDescriptor[]): string[][] {
  const owners = new Map<unknown, string>();
  return descriptors.map((descriptor) => {
    const owner = owners.get(descriptor.config);
    if (owner === undefined && descriptor.config) owners.set(descriptor.config, descriptor.id);
    return describeTemplate(descriptor, owner);
  });
}
