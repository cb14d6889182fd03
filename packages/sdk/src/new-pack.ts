import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { isPackName, writeAtomically } from "#bundle/internal";
import { ReflowError } from "#graph";
import { quote, suggestName } from "#graph/internal";
import { LANGUAGE_NAMES } from "./pack-project.js";
import { copySdk, readTree, SDK_ROOT } from "./sdk-copy.js";

const PLACEHOLDER = "my.pack";

export interface NewPack {
  readonly name: string;
  readonly files: readonly string[];
  readonly needsNpmInstall: boolean;
}

function nameFor(folder: string): string {
  const plain = basename(resolve(folder)).normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  return plain.replace(/[^\w.]+/g, "-").replace(/^[.-]+|[.-]+$/g, "") || PLACEHOLDER;
}

/** Writes a working pack, with its test cases and a graph, into `folder`. It replaces nothing. */
export async function newPack(
  folder: string,
  language: string,
  name: string = nameFor(folder),
): Promise<NewPack> {
  if (!LANGUAGE_NAMES.includes(language)) {
    throw new ReflowError("USAGE", `unknown language ${quote(language)}`, {
      hint: suggestName(language, LANGUAGE_NAMES, "languages"),
    });
  }
  if (!isPackName(name)) {
    throw new ReflowError("USAGE", `${quote(name)} cannot be a pack's name`, {
      hint: "give --name with letters, digits, dots and dashes",
    });
  }
  const trees = await Promise.all(
    ["common", language].map((part) => readTree(join(SDK_ROOT, "scaffolds", part))),
  );
  // Files that npm, Cargo or the compiler would act on inside this package are kept with `.in` after their name.
  const files = new Map(
    trees.flatMap((tree) => [...tree]).map(([path, data]) => [path.replace(/\.in$/, ""), data]),
  );
  const taken = [...files.keys()].find((path) => existsSync(join(folder, path)));
  if (taken !== undefined) {
    throw new ReflowError("FILE_EXISTS", `${join(folder, taken)} already exists`, {
      hint: "choose a new or empty folder",
    });
  }
  for (const [path, data] of files)
    await writeAtomically(join(folder, path), data.toString().replaceAll(PLACEHOLDER, name));
  await copySdk(folder, language);
  return { name, files: [...files.keys()].sort(), needsNpmInstall: files.has("package.json") };
}
