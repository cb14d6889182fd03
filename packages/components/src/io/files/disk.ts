import { constants, type Stats } from "node:fs";
import { access, type FileHandle, mkdir, open, rename, rm, stat } from "node:fs/promises";
import { dirname } from "node:path";
import { fileError, formatBytes, readAtMost, temporaryPath } from "#bundle/internal";
import { ReflowError } from "#core";
import { realPath } from "./real-path.js";

// The file components import this when they first run, since it needs Node.

export interface OpenFile {
  readonly size: number;
  chunks(): AsyncIterable<Uint8Array>;
  whole(maxBytes: number): Promise<Uint8Array>;
}

/** `name` is the path as the user wrote it. */
export async function withFile(
  path: string,
  name: string,
  use: (file: OpenFile) => Promise<void>,
): Promise<void> {
  const unreadable = (error: unknown): never => {
    throw fileError("read", name, error);
  };
  const handle = await open(path).catch(unreadable);
  try {
    const stats = await handle.stat().catch(unreadable);
    if (stats.isDirectory()) unreadable({ code: "EISDIR" });
    async function* chunks(): AsyncGenerator<Uint8Array> {
      try {
        yield* handle.createReadStream({ autoClose: false });
      } catch (error) {
        unreadable(error);
      }
    }
    const whole = (maxBytes: number): Promise<Uint8Array> => {
      if (stats.size <= maxBytes) return readAtMost(chunks(), maxBytes, name);
      throw new ReflowError("FILE_TOO_LARGE", `${name} is over the limit of ${formatBytes(maxBytes)}`, {
        hint: 'set "as": "stream", which has no limit, or raise maxBytes',
      });
    };
    await use({ size: stats.size, chunks, whole });
  } finally {
    await handle.close();
  }
}

export async function checkExists(path: string, name: string): Promise<void> {
  await stat(path).catch((error: unknown) => {
    throw fileError("read", name, error);
  });
}

/** Renaming would replace what writing could not: a folder's link, a device or a read-only file. */
async function replaceable(path: string): Promise<Stats | undefined> {
  const stats = await stat(path).catch(() => undefined);
  if (stats && !stats.isFile())
    throw new Error(stats.isDirectory() ? "it is a folder" : "it is not a plain file");
  if (stats) await access(path, constants.W_OK);
  return stats;
}

async function fill(file: FileHandle, chunks: Chunks, old: Stats | undefined): Promise<number> {
  let size = 0;
  try {
    // Only a privileged process can give a file away.
    if (old) await file.chown(old.uid, old.gid).catch(() => {});
    if (old) await file.chmod(old.mode & 0o777);
    for await (const chunk of chunks) {
      await file.writeFile(chunk);
      size += chunk.length;
    }
    await file.sync();
    return size;
  } finally {
    await file.close();
  }
}

type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Readers see the old file or the whole new one. A link is written through. Returns the size. */
export async function replaceFile(
  path: string,
  name: string,
  chunks: Chunks,
  { createDirs, signal }: { createDirs: boolean; signal: AbortSignal },
): Promise<number> {
  let temporary: string | undefined;
  try {
    if (/[\\/]$/.test(name)) throw new Error("it is a folder");
    const target = await realPath(path);
    const old = await replaceable(target);
    if (createDirs) await mkdir(dirname(target), { recursive: true });
    temporary = temporaryPath(target);
    const size = await fill(await open(temporary, "wx", old ? 0o600 : 0o666), chunks, old);
    signal.throwIfAborted();
    await rename(temporary, target);
    return size;
  } catch (error) {
    if (temporary) await rm(temporary, { force: true }).catch(() => {});
    if (!(error instanceof ReflowError)) throw fileError("write", name, error);
    throw new ReflowError(error.code, `${name} was left as it was: ${error.summary}`, {
      hint: error.hints,
      cause: error,
    });
  }
}
