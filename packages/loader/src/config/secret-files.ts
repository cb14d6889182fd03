import { join } from "node:path";
import { readLimited } from "#bundle/internal";
import type { SecretResolver } from "#core";
import { decodeText } from "#graph/internal";

const MOST_BYTES = 2 ** 20;

/** Reads each secret from the file of its name, as Docker and Kubernetes mount them. A last line break is dropped. */
export function secretsFromFolder(folder: string): SecretResolver {
  return async (name) => {
    if (name.split(/[/\\]/).includes("..")) return undefined;
    try {
      return decodeText(await readLimited(join(folder, name), MOST_BYTES)).replace(/\r?\n$/, "");
    } catch (error) {
      if (((error as Error).cause as NodeJS.ErrnoException | undefined)?.code === "ENOENT") return undefined;
      throw error;
    }
  };
}
