import { isReflow, openFile } from "./detect.js";
import type { GraphSource, ParseGraphOptions } from "./source.js";

/** `readGraphSource`, except that the other formats' code is loaded only if the file is not Reflow JSON. */
export async function readGraphSourceLazily(
  input: string | Uint8Array,
  options: ParseGraphOptions = {},
): Promise<GraphSource> {
  const file = openFile(input, options);
  if (file.syntax === "json" && (options.format ?? "json") === "json" && isReflow(file.value)) {
    return { json: file.value, format: "json", warnings: [], locate: file.locate };
  }
  return (await import("./read.js")).readOpened(file, options.format);
}

export async function parseYamlLazily(text: string): Promise<unknown> {
  return (await import("./yaml/read.js")).readYamlFile(text).value;
}
