import { join } from "node:path";
import { unpackBundle } from "#bundle/internal";
import { openBundle, readSource } from "#loader/internal";
import { print, printJson } from "../program.js";

export async function unpack(file: string, folder: string, { json }: { json?: boolean }): Promise<void> {
  const files = await unpackBundle(openBundle(await readSource(file)), folder);
  if (json) printJson({ folder, files });
  else for (const path of files) print(join(folder, path));
}
