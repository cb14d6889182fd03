import { statSync } from "node:fs";
import { dirname, isAbsolute } from "node:path";
import { fileURLToPath } from "node:url";
import { isPackName, LIMITS, readLimited } from "#bundle/internal";
import { ReflowError } from "#graph";
import { type DownloadWatcher, download, urlDownload } from "./download.js";
import { installedPackFile } from "./npm-package.js";
import type { PackSource } from "./pack.js";

export interface SourceBytes {
  readonly data: Buffer;
  /** The path or address, for errors. Bytes have none. */
  readonly place: string | undefined;
}

function invalidSource(): ReflowError {
  return new ReflowError("OPTION_INVALID", "that is not a source of a pack", {
    hint: "give a path, an npm package's name, a file:, http: or https: URL, or bytes",
  });
}

/** Text that names no file may name an npm package, near the current folder or the program's main script. */
function packagedFile(source: string): string | undefined {
  if (!isPackName(source) || statSync(source, { throwIfNoEntry: false })?.isFile()) return undefined;
  return installedPackFile(source, [
    process.cwd(),
    ...process.argv.slice(1, 2).filter(isAbsolute).map(dirname),
  ]);
}

/** The file that a source names, if it is one on this machine. */
export function localPath(source: PackSource): string | undefined {
  if (typeof source !== "string" && !(source instanceof URL)) return undefined;
  if (typeof source === "string" && !/^(https?|file):/i.test(source)) return packagedFile(source) ?? source;
  return /^file:/i.test(String(source)) && URL.canParse(String(source)) ? fileURLToPath(source) : undefined;
}

export async function readSource(source: PackSource, watcher?: DownloadWatcher): Promise<SourceBytes> {
  // A copy, so that the caller cannot change the bytes between their check and their use.
  if (source instanceof Uint8Array || source instanceof ArrayBuffer) {
    return {
      data: Buffer.from(source instanceof ArrayBuffer ? new Uint8Array(source) : source),
      place: undefined,
    };
  }
  const place = localPath(source);
  if (place !== undefined) return { data: await readLimited(place, LIMITS.bundleBytes), place };
  if (!URL.canParse(String(source))) throw invalidSource();
  const url = new URL(source);
  if (!/^https?:$/.test(url.protocol)) throw invalidSource();
  const request = urlDownload(url);
  return { data: await download(request, watcher), place: request.place };
}
