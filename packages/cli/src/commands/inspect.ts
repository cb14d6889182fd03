import { formatBytes } from "#bundle/internal";
import { inspectPack, type PackInfo } from "#loader";
import { columns, describeTemplates, indent } from "../describe.js";
import { print, printJson } from "../program.js";

function summary(info: PackInfo): string[] {
  const asked = Object.entries(info.permissions).flatMap(([kind, items]: [string, readonly string[]]) =>
    items.length > 0 ? [`${kind}: ${items.join(", ")}`] : [],
  );
  const rows = [
    ["ABI", `${info.reflow_pack_abi_version} (this host: ${info.host.abi_version})`],
    ["size", formatBytes(info.bundle_size)],
    ["signed by", info.signers.join(", ") || "nobody"],
    ["authors", info.authors.join(", ")],
    ["license", info.license ?? ""],
    ["asks for", asked.join("; ")],
  ];
  return [...(info.description ? [info.description] : []), ...columns(rows.filter(([, value]) => value))];
}

function targets(info: PackInfo): string[] {
  return columns(
    Object.entries(info.targets).map(([triple, { kind, size, min_glibc }]) => [
      triple,
      kind ?? "Rust Reflow",
      formatBytes(size),
      min_glibc ? `glibc >= ${min_glibc}` : "",
    ]),
  );
}

function verdict({ host }: PackInfo): string[] {
  if (host.target === null) return [`cannot load it: ${host.reason}`];
  return [
    `would load ${host.target}`,
    ...host.skipped.map(({ target, reason }) => `not ${target}: ${reason}`),
  ];
}

export async function inspect(
  file: string,
  { json, types }: { json?: boolean; types?: boolean },
): Promise<void> {
  const info = await inspectPack(file);
  if (types) return print((await import("#sdk/internal")).declarePack(info));
  if (json) return printJson(info);
  const templates = info.descriptors.length > 0 ? describeTemplates(info.descriptors).flat() : info.templates;
  const sections = [
    [`${info.name} ${info.version}`, ...indent(summary(info))],
    ["targets", ...indent(targets(info))],
    ["templates", ...indent(templates)],
    [`this host (${info.host.triple})`, ...indent(verdict(info))],
  ];
  print(sections.map((lines) => lines.join("\n")).join("\n\n"));
}
