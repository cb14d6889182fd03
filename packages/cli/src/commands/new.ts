import { newPack } from "#sdk/internal";
import { note, print, printJson } from "../program.js";

export async function create(
  folder: string,
  { lang, name, json }: { lang: string; name?: string; json?: boolean },
): Promise<void> {
  const pack = await newPack(folder, lang, name);
  if (json) return printJson({ folder, ...pack });
  note(`created pack ${pack.name}; in its folder, run:`);
  for (const command of [
    ...(pack.needsNpmInstall ? ["npm install"] : []),
    "reflow-pack build",
    "reflow-pack test",
  ])
    note(`  ${command}`);
  print(folder);
}
