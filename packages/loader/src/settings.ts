import { isFolder, isStringList } from "#bundle/internal";
import { checkIsolation, checkNumber, isHostPattern } from "#core/internal";
import { ReflowError } from "#graph";
import { checkOptionNames, isRecord, quote } from "#graph/internal";
import type { Grant, PackSettings } from "./pack.js";
import { checkTrustPolicy } from "./trust.js";

export const SETTINGS = [
  "target",
  "trust",
  "isolation",
  "timeoutMs",
  "memoryLimit",
  "grant",
  "poolSize",
] as const;
const LEAST_MEMORY_LIMIT = 1 << 16;

function invalid(summary: string, hint: string): ReflowError {
  return new ReflowError("OPTION_INVALID", summary, { hint });
}

function checkGrant(grant: Grant): void {
  checkOptionNames(grant, ["network", "files", "env"], "grant");
  const { network = [], files = {}, env = [] } = grant;
  if (
    !isStringList(network) ||
    !isStringList(env) ||
    !isRecord(files) ||
    !isStringList(Object.values(files))
  ) {
    throw invalid(
      "grant is not valid",
      'network and env are arrays of names, and files is like { "/data": "./my-folder" }',
    );
  }
  const pattern = network.find((each) => !isHostPattern(each));
  if (pattern !== undefined)
    throw invalid(
      `cannot grant the host ${quote(pattern)}`,
      'write it like "example.com", "example.com:8443" or "*.example.com"',
    );
  const folder = Object.values(files).find((each) => !isFolder(each));
  if (folder !== undefined) throw invalid(`cannot grant ${quote(folder)}`, "it must be a folder that exists");
}

/** Checks the settings, and returns a copy of those that are given, which the caller can no longer change. */
export function readSettings(options: PackSettings): PackSettings {
  const { isolation = "inline", timeoutMs = 1, memoryLimit = LEAST_MEMORY_LIMIT, grant = {} } = options;
  checkIsolation(isolation);
  checkNumber(timeoutMs, "timeoutMs", 1, false);
  if (!Number.isSafeInteger(memoryLimit) || memoryLimit < LEAST_MEMORY_LIMIT)
    throw invalid(
      `memoryLimit is ${quote(memoryLimit)}`,
      `it is a number of bytes, at least ${LEAST_MEMORY_LIMIT}`,
    );
  checkNumber(options.poolSize ?? 1, "poolSize", 1, true);
  checkGrant(grant);
  checkTrustPolicy(options.trust ?? {});
  const given = SETTINGS.filter((name) => options[name] !== undefined);
  return structuredClone(Object.fromEntries(given.map((name) => [name, options[name]])));
}
