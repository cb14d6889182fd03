import { extname } from "node:path";
import { readLimited } from "#bundle/internal";
import { ReflowError } from "#graph";
import { copyJson, decodeText, errorAt, isRecord, parseJson, parseYamlLazily, quote } from "#graph/internal";

const MOST_BYTES = 2 ** 24;

async function parseToml(text: string): Promise<unknown> {
  const { parse, TomlError } = await import("smol-toml");
  try {
    return copyJson(parse(text, { integersAsBigInt: "asNeeded" }));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // The library's own message quotes the lines around it, which may hold a password.
    const problem = error.message.split("\n")[0]?.replace("Invalid TOML document: ", "");
    throw new ReflowError(
      "CONFIG_INVALID",
      `invalid TOML at line ${error.line}, column ${error.column}: ${problem}`,
      {
        hint: "text goes in quotes; write a Windows path in single quotes",
      },
    );
  }
}

const PARSERS = new Map<string, (text: string) => unknown>([
  [".json", parseJson],
  [".yaml", parseYamlLazily],
  [".yml", parseYamlLazily],
  [".toml", parseToml],
]);

/** The keys and values of a JSON, YAML or TOML file. */
export async function readDataFile(path: string): Promise<Record<string, unknown>> {
  const bytes = await readLimited(path, MOST_BYTES);
  const parse = PARSERS.get(extname(path).toLowerCase());
  try {
    if (!parse) {
      throw new ReflowError("CONFIG_INVALID", "its name does not say what format it has", {
        hint: "end it with .json, .yaml or .toml",
      });
    }
    const text = decodeText(bytes).replace(/\r\n?/g, "\n");
    const value = text.trim() === "" ? {} : ((await parse(text)) ?? {});
    if (isRecord(value)) return value;
    throw new ReflowError("CONFIG_INVALID", "it must hold keys and values", {
      hint: "docs/config.md has examples",
    });
  } catch (error) {
    throw errorAt(path, error, "CONFIG_INVALID");
  }
}

/** A file that gives no `formatVersion` has this one. */
export function checkFormatVersion({ formatVersion }: Record<string, unknown>, known: number): void {
  if ((formatVersion ?? known) === known) return;
  throw new ReflowError("OPTION_INVALID", `it has format version ${quote(formatVersion)}`, {
    hint: "upgrade reflow-ts",
  });
}
