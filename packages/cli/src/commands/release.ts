import { join } from "node:path";
import { type Bundle, bundleFileName, writeAtomically } from "#bundle/internal";
import { openBundle, readSource } from "#loader/internal";
import { loadPublisher, type PublishOptions } from "#registry/internal";
import { mergePacks, planRelease } from "#sdk/internal";
import { columns } from "../describe.js";
import { print, printJson } from "../program.js";

export async function plan({
  manifest,
  tag,
  json,
}: {
  manifest: string;
  tag?: string;
  json?: boolean;
}): Promise<void> {
  const jobs = await planRelease(manifest, tag);
  // One line, because a workflow passes it on as an output.
  if (json) print(JSON.stringify(jobs));
  else print(columns(jobs.map(({ target, toolchain, runner }) => [target, toolchain, runner])).join("\n"));
}

export async function merge(
  files: string[],
  { outDir, json }: { outDir: string; json?: boolean },
): Promise<void> {
  const parts = new Map<string, Bundle>();
  for (const file of files) parts.set(file, openBundle(await readSource(file)));
  const { bytes, manifest } = mergePacks(parts);
  const file = join(outDir, bundleFileName(manifest));
  await writeAtomically(file, bytes);
  if (json) printJson({ file, size: bytes.length });
  else print(file);
}

export async function publish(
  file: string,
  { json, ...options }: PublishOptions & { json?: boolean },
): Promise<void> {
  const result = await (await loadPublisher()).publishPack(file, options);
  if (json) printJson(result);
  else
    print(
      `${result.dryRun ? "would publish" : "published"} ${result.name} ${result.version} to ${result.destination}`,
    );
}
