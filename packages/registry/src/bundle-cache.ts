import { mkdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { fileError, sha256, writeAtomically } from "#bundle/internal";
import { ReflowError } from "#graph";
import { cacheRoot } from "#loader/internal";

const folder = (): string => join(cacheRoot(), "bundles");
const pathOf = (digest: string): string => join(folder(), `${digest}.rflpack`);

/** The bundle with this digest, if it is in the cache and undamaged. */
export async function cachedBundle(digest: string): Promise<Uint8Array | undefined> {
  const bytes = await readFile(pathOf(digest)).catch(() => undefined);
  return bytes && sha256(bytes) === digest ? bytes : undefined;
}

export async function cacheBundle(digest: string, bytes: Uint8Array): Promise<void> {
  await mkdir(folder(), { recursive: true, mode: 0o700 }).catch((error: unknown) => {
    throw fileError("write", folder(), error);
  });
  await writeAtomically(pathOf(digest), bytes, 0o600);
}

export function notInstalled(name: string, version: string): ReflowError {
  return new ReflowError(
    "PACK_NOT_INSTALLED",
    `pack ${name} ${version} is in the lock file, but not in the cache`,
    {
      hint: "run, while online: reflow-pack install",
    },
  );
}
