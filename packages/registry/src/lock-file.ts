import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import {
  isPackName,
  isPackVersion,
  isStringList,
  jsonFile,
  readLimited,
  writeAtomically,
} from "#bundle/internal";
import { ReflowError } from "#graph";
import { decodeText, errorAt, isRecord, parseJson, quote } from "#graph/internal";
import { isDigest } from "./release.js";

export const LOCK_FILE = "reflow.lock";
const LOCK_VERSION = 1;
const MOST_BYTES = 2 ** 24;

/** An npm source names no registry: each machine uses its own npm settings. Paths are relative to the lock file. */
export type Source =
  { readonly type: "npm" } | { readonly type: "index" | "bundle"; readonly location: string };

export interface LockedPack {
  readonly version: string;
  /** What `update` may move within. */
  readonly range: string;
  readonly source: Source;
  /** Of the whole bundle. */
  readonly sha256: string;
  readonly signers: readonly string[];
}

function isSource(value: unknown): value is Source {
  if (!isRecord(value)) return false;
  return (
    value.type === "npm" ||
    ((value.type === "index" || value.type === "bundle") && typeof value.location === "string")
  );
}

function isLockedPack(value: unknown): value is LockedPack {
  return (
    isRecord(value) &&
    isPackVersion(value.version) &&
    typeof value.range === "string" &&
    isSource(value.source) &&
    isDigest(value.sha256) &&
    isStringList(value.signers)
  );
}

function invalid(
  problem: string,
  hint = "restore the file from version control, or remove it and add the packs again",
): ReflowError {
  return new ReflowError("LOCK_INVALID", problem, { hint });
}

function parseLock(text: string): Map<string, LockedPack> {
  if (/^<{7} /m.test(text))
    throw invalid("it has an unresolved merge conflict", "keep the entries of both sides");
  const json = parseJson(text);
  if (!isRecord(json) || !isRecord(json.packs)) throw invalid("it is not a lock file");
  if (json.version !== LOCK_VERSION)
    throw invalid(
      `it has version ${quote(json.version)}`,
      `this release reads version ${LOCK_VERSION}; upgrade reflow-ts`,
    );
  const entries = Object.entries(json.packs).map(([name, entry]) => {
    if (isPackName(name) && isLockedPack(entry)) return [name, entry] as const;
    throw invalid(`its entry for ${quote(name)} is damaged`);
  });
  return new Map(entries);
}

/** The nearest lock file at or above `folder`, or else where a new one would go. */
export function findLockFile(folder: string): string {
  for (let here = resolve(folder); ; here = dirname(here)) {
    if (existsSync(join(here, LOCK_FILE))) return join(here, LOCK_FILE);
    if (dirname(here) === here) return join(resolve(folder), LOCK_FILE);
  }
}

/** A file that does not exist has no packs. */
export async function readLock(path: string): Promise<Map<string, LockedPack>> {
  if (!existsSync(path)) return new Map();
  const bytes = await readLimited(path, MOST_BYTES);
  try {
    return parseLock(decodeText(bytes));
  } catch (error) {
    throw errorAt(path, error, "LOCK_INVALID");
  }
}

export async function writeLock(path: string, packs: ReadonlyMap<string, LockedPack>): Promise<void> {
  const sorted = [...packs].sort(([a], [b]) => (a < b ? -1 : 1));
  await writeAtomically(path, jsonFile({ version: LOCK_VERSION, packs: Object.fromEntries(sorted) }));
}
