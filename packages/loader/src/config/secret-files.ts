import { join } from "node:path";
import { isFolder, readLimited } from "#bundle/internal";
import { ReflowError, type SecretResolver } from "#core";
import { decodeText } from "#graph/internal";

const MOST_BYTES = 2 ** 20;

/** Reads each secret from the file of its name, as Docker and Kubernetes mount them. Space at its end is dropped. */
export function secretsFromFolder(folder: string): SecretResolver {
  if (!isFolder(folder)) {
    throw new ReflowError("FILE_UNREADABLE", `cannot read secrets from ${folder}: it is no folder`, {
      hint: "check the path",
    });
  }
  return async (name) => {
    if (name.split(/[/\\]/).includes("..")) return undefined;
    try {
      return decodeText(await readLimited(join(folder, name), MOST_BYTES)).trimEnd();
    } catch (error) {
      if (((error as Error).cause as NodeJS.ErrnoException | undefined)?.code === "ENOENT") return undefined;
      throw error;
    }
  };
}
