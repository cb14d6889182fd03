import { readFileSync, type Stats } from "node:fs";
import { chmod, lstat, mkdir, readFile, rm, stat } from "node:fs/promises";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { sha256, writeAtomically } from "#bundle/internal";
import { ReflowError } from "#graph";
import { describeThrown } from "#graph/internal";

const [OTHERS_WRITE, STICKY, GROUP_AND_OTHERS] = [0o002, 0o1000, 0o077];

export function cacheRoot(): string {
  const { REFLOW_PACK_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (REFLOW_PACK_CACHE) return resolve(REFLOW_PACK_CACHE);
  const systemCache = { win32: LOCALAPPDATA, darwin: join(homedir(), "Library", "Caches") }[
    process.platform as string
  ];
  return resolve(systemCache || XDG_CACHE_HOME || join(homedir(), ".cache"), "reflow-ts", "packs");
}

/** Whoever can write to the folder, or rename it, can swap a binary between its check and its loading. */
async function privateFolder(root: string): Promise<string> {
  const folder = join(root, "sha256");
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const user = process.geteuid?.();
  if (user === undefined) return folder;
  const [outer, inner] = await Promise.all([stat(root), lstat(folder)]);
  if (!inner.isDirectory() || inner.uid !== user || (outer.uid !== user && outer.uid !== 0)) {
    throw new Error("it belongs to another user, or is a link");
  }
  if (outer.mode & OTHERS_WRITE && !(outer.mode & STICKY)) throw new Error("other users can write to it");
  if (inner.mode & GROUP_AND_OTHERS) await chmod(folder, 0o700);
  return folder;
}

function isOwnFile(entry: Stats): boolean {
  return entry.isFile() && entry.uid === (process.geteuid?.() ?? entry.uid);
}

async function holds(path: string, data: Buffer): Promise<boolean> {
  const entry = await lstat(path).catch(() => undefined);
  if (entry?.isDirectory()) await rm(path, { recursive: true, force: true });
  if (!entry || !isOwnFile(entry) || entry.size !== data.length) return false;
  return readFile(path).then(
    (found) => found.equals(data),
    () => false,
  );
}

/** The files that `readCached` has just checked, by their contents. */
const checkedFiles = new WeakMap<Buffer, string>();

/** The addon with this digest, if the cache has it whole. */
export async function readCached(digest: string): Promise<Buffer | undefined> {
  try {
    const path = join(await privateFolder(cacheRoot()), `${digest}.node`);
    if (!isOwnFile(await lstat(path))) return undefined;
    const data = readFileSync(path);
    if (sha256(data) !== digest) return undefined;
    checkedFiles.set(data, path);
    return data;
  } catch {
    return undefined;
  }
}

/** The path of a private file that holds exactly `data`. An entry that differs is replaced. */
export async function cachedAddon(data: Buffer, digest: string): Promise<string> {
  const checked = checkedFiles.get(data);
  if (checked) return checked;
  const root = cacheRoot();
  try {
    const path = join(await privateFolder(root), `${digest}.node`);
    if (await holds(path, data)) return path;
    await writeAtomically(path, data, 0o700).catch(async (error: unknown) => {
      // Windows will not replace a file that another process has just written and loaded.
      if (!(await holds(path, data))) throw error;
    });
    return path;
  } catch (cause) {
    const problem = cause instanceof ReflowError ? cause.summary : describeThrown(cause);
    throw new ReflowError("TARGET_UNAVAILABLE", `the pack cache ${root} cannot be used: ${problem}`, {
      hint: "set REFLOW_PACK_CACHE to a folder that only you can write to",
      cause,
    });
  }
}
