import { formatGraph, INPUT_FORMATS, OUTPUT_FORMATS } from "#graph/formats";
import { quote } from "#graph/internal";
import { parseGraphBytes, readGraphBytes, showWarnings } from "../graph-file.js";
import { printJson, usageError } from "../program.js";

interface ConvertOptions {
  to: string;
  from?: string;
  json?: boolean;
}

function chooseFormat<Format extends string>(
  flag: string,
  given: string,
  formats: readonly Format[],
): Format {
  const format = formats.find((each) => each === given.toLowerCase());
  if (!format)
    throw usageError(`${flag} cannot be ${quote(given)}`, `the formats are: ${formats.join(", ")}`);
  return format;
}

export async function convert(path: string, options: ConvertOptions): Promise<void> {
  const to = chooseFormat("--to", options.to, OUTPUT_FORMATS);
  const from = options.from === undefined ? undefined : chooseFormat("--from", options.from, INPUT_FORMATS);
  const { bytes, name } = await readGraphBytes(path);
  const parsed = await parseGraphBytes(bytes, name, from);
  const { text, warnings: lost } = formatGraph(parsed.graph, to);
  const warnings = [...parsed.warnings, ...lost];
  showWarnings(warnings);
  if (options.json) printJson({ from: parsed.format, to, text, warnings });
  else process.stdout.write(text);
}
