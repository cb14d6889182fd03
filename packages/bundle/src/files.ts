import { randomUUID } from "node:crypto";
import { statSync } from "node:fs";
import { mkdir, open, rename, rm, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { ReflowError } from "#graph";
import { describeThrown } from "#graph/internal";
import { formatBytes } from "./limits.js";

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: "no such file",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of the path is not a folder",
  EEXIST: "a file is in the way",
  EACCES: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
};

export function fileError(verb: "read" | "write", path: string, cause: unknown): ReflowError {
  if (cause instanceof ReflowError) return cause;
  const reason = CAUSES[(cause as NodeJS.ErrnoException).code ?? ""] ?? describeThrown(cause);
  return new ReflowError(
    verb === "read" ? "FILE_UNREADABLE" : "FILE_UNWRITABLE",
    `cannot ${verb} ${path}: ${reason}`,
    {
      hint: "check the path and its permissions",
      cause,
    },
  );
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Joins the chunks, and stops as soon as they are too many bytes. */
export async function readAtMost(
  chunks: AsyncIterable<Uint8Array>,
  limit: number,
  name: string,
): Promise<Buffer> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > limit) throw fileTooLarge(name, limit);
    parts.push(chunk);
  }
  return Buffer.concat(parts);
}

export function fileTooLarge(name: string, limit: number): ReflowError {
  return new ReflowError("FILE_TOO_LARGE", `${name} is over the limit of ${formatBytes(limit)}`, {
    hint: "check that it is the right file",
  });
}

export async function readLimited(path: string, limit: number): Promise<Buffer> {
  try {
    const file = await open(path);
    try {
      const stats = await file.stat();
      if (stats.size > limit) throw fileTooLarge(path, limit);
      // A pipe or a device has no size to go by.
      return await (stats.isFile()
        ? file.readFile()
        : readAtMost(file.createReadStream({ autoClose: false }), limit, path));
    } finally {
      await file.close();
    }
  } catch (cause) {
    throw fileError("read", path, cause);
  }
}

/** A name beside `path`, so that renaming it to `path` is atomic. A name may have 255 bytes, and a character takes up to 3. */
export function temporaryPath(path: string): string {
  return join(dirname(path), `.${basename(path).slice(0, 64)}.${randomUUID()}.tmp`);
}

/** Readers see the old file or the whole new one, never a part. */
export async function writeAtomically(path: string, data: Uint8Array | string, mode = 0o666): Promise<void> {
  const temporary = temporaryPath(path);
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(temporary, data, { flag: "wx", mode });
    await rename(temporary, path);
  } catch (cause) {
    await rm(temporary, { force: true }).catch(() => {});
    throw fileError("write", path, cause);
  }
}
