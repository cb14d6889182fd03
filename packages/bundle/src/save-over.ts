import { access, chmod, constants, realpath, stat, writeFile } from "node:fs/promises";
import { fileError, writeAtomically } from "./files.js";

/** For a user's own file. Renaming over a path would replace a link or a device, and would ignore the file's permissions. */
export async function saveOver(path: string, bytes: Uint8Array): Promise<void> {
  const stats = await stat(path).catch(() => undefined);
  try {
    if (!stats) return await writeAtomically(path, bytes);
    if (!stats.isFile()) return await writeFile(path, bytes);
    await access(path, constants.W_OK);
    const [real, mode] = [await realpath(path), stats.mode & 0o777];
    await writeAtomically(real, bytes, mode);
    // The umask may have taken some of the permissions away.
    await chmod(real, mode);
  } catch (cause) {
    throw fileError("write", path, cause);
  }
}
