import { defaultRegistry } from "#core";
import { describeTemplates } from "../describe.js";
import { loadPacks, type PackOptions } from "../load-packs.js";
import { print, printJson } from "../program.js";

export async function templates(
  ids: string[],
  { json, ...packs }: PackOptions & { json?: boolean },
): Promise<void> {
  await loadPacks(packs);
  const descriptors = (ids.length > 0 ? ids : defaultRegistry.list()).map(
    (id) => defaultRegistry.require(id).descriptor,
  );
  if (json) printJson(descriptors);
  else
    print(
      describeTemplates(descriptors)
        .map((lines) => lines.join("\n"))
        .join("\n\n"),
    );
}
