import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { cacheRoot, readCached } from "./cache.js";
import type { PackFile } from "./pack-file.js";
import type { Candidate } from "./targets.js";

/**
 * A build's bytes, checked against its digest. For an addon that is in the cache, that copy is checked instead of
 * inflating the bundle's. A damaged bundle must still be refused, so its fingerprint must be one that has passed before.
 */
export async function readBinary(file: PackFile, { build }: Candidate): Promise<Buffer> {
  if (build.kind !== "napi" || !file.fingerprint) return file.read(build.file);
  const digest = build.sha256 as string;
  const passed = join(cacheRoot(), "checked", `${digest}-${build.size}-${file.fingerprint(build.file)}`);
  const cached = existsSync(passed) ? await readCached(digest) : undefined;
  if (cached) return cached;
  const data = file.read(build.file);
  try {
    mkdirSync(dirname(passed), { recursive: true, mode: 0o700 });
    writeFileSync(passed, "", { flag: "wx", mode: 0o600 });
  } catch {
    // It is there already, or the cache cannot be used, which is reported when the addon is put there.
  }
  return data;
}
