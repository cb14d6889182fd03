import { bundleFileName, writeAtomically } from "#bundle/internal";
import { openBundle, readSource } from "#loader/internal";
import { stripPack } from "#sdk/internal";
import { print, printJson } from "../program.js";

export async function strip(
  source: string,
  { keep, out, json }: { keep: string[]; out?: string; json?: boolean },
): Promise<void> {
  const bundle = openBundle(await readSource(source));
  const bytes = stripPack(
    bundle,
    keep.flatMap((list) => list.split(",")),
  );
  const file = out ?? bundleFileName(bundle.manifest).replace(/\.rflpack$/, ".stripped$&");
  await writeAtomically(file, bytes);
  if (json) printJson({ file, size: bytes.length });
  else print(file);
}
