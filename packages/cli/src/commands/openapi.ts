import { formatBytes } from "#bundle/internal";
import { buildApiPack } from "#sdk";
import { note, print, printJson } from "../program.js";

interface Options {
  name: string;
  baseUrl?: string;
  packVersion?: string;
  outDir: string;
  json?: boolean;
}

const MOST_LISTED = 10;

export async function openapi(
  spec: string,
  { name, baseUrl, packVersion, outDir, json }: Options,
): Promise<void> {
  const result = await buildApiPack({ spec, name, baseUrl, version: packVersion, outDir });
  const { templates, skipped, secrets } = result;
  if (json) return printJson(result);
  for (const { operation, reason } of skipped.slice(0, MOST_LISTED))
    note(`warning: left out ${operation}: ${reason}`);
  if (skipped.length > MOST_LISTED)
    note(`warning: left out ${skipped.length - MOST_LISTED} more, which --json lists`);
  for (const warning of result.warnings) note(`warning: ${warning}`);
  const count = templates.length === 1 ? "1 template:" : `${templates.length} templates, such as`;
  note(`built ${result.name} ${result.version} (${formatBytes(result.size)}) with ${count} ${templates[0]}`);
  if (secrets.length > 0) note(`its credentials come from ${secrets.join(", ")}`);
  print(result.file);
}
