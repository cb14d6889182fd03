import { formatBytes } from "#bundle/internal";
import { buildPack } from "#sdk";
import { note, print, printJson } from "../program.js";

interface Options {
  manifest: string;
  outDir: string;
  target?: string[];
  json?: boolean;
}

export async function build({ manifest, outDir, target, json }: Options): Promise<void> {
  const result = await buildPack({ manifest, outDir, targets: target });
  if (json) return printJson(result);
  note(
    `built ${result.name} ${result.version} (${formatBytes(result.size)}) for ${result.targets.join(", ")}`,
  );
  print(result.file);
}
