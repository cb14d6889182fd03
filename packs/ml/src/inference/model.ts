import { createHash } from "node:crypto";
import { readFile, stat } from "node:fs/promises";
import { dirname, isAbsolute, join } from "node:path";
import { type Host, permitFile } from "reflow-ts";
import { type Manifest, parseManifest } from "./manifest.js";

const MOST_MIB = { manifest: 1, model: 1024 };

export interface Model {
  readonly manifest: Manifest;
  readonly bytes: Uint8Array;
}

async function readPermitted(host: Host, path: string, kind: keyof typeof MOST_MIB): Promise<Uint8Array> {
  const permitted = await permitFile(host, "read", path);
  try {
    const stats = await stat(permitted);
    if (!stats.isFile()) throw new Error("it is not a plain file");
    if (stats.size > MOST_MIB[kind] * 2 ** 20)
      throw new Error(`it is over the limit of ${MOST_MIB[kind]} MiB`);
    return await readFile(permitted);
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    throw new Error(`cannot read the ${kind} ${path}: ${code === "ENOENT" ? "it does not exist" : message}`, {
      cause,
    });
  }
}

/** Reads a manifest and the file that it names, as far as the graph is permitted to. */
export async function readModel(host: Host, path: string): Promise<Model> {
  const manifest = parseManifest(await readPermitted(host, path, "manifest"));
  const file = manifest.file.replaceAll("\\", "/");
  const bytes = await readPermitted(host, isAbsolute(file) ? file : join(dirname(path), file), "model");
  return { manifest, bytes };
}

export function checkDigest({ manifest, bytes }: Model): void {
  const digest = createHash("sha256").update(bytes).digest("hex");
  if (digest === manifest.sha256) return;
  throw new Error(
    `${manifest.file} has the sha256 ${digest}, but the manifest says ${manifest.sha256}; ` +
      "it is damaged, or another model",
  );
}
