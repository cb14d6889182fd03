import type { Allowed, GraphPermissions } from "./host.js";
import { coversHosts } from "./host-patterns.js";

type Covers = (outer: string, inner: string) => boolean;

const coversName: Covers = (outer, inner) => outer === inner;

/** It goes by the spelling, so two spellings of one folder allow nothing. That errs on the safe side. */
const coversPath: Covers = (outer, inner) =>
  outer === inner ||
  (/^[/\\]/.test(inner.slice(outer.length)) && inner.startsWith(outer) && !inner.includes(".."));

function both(first: Allowed = false, second: Allowed = false, covers: Covers): Allowed {
  if (first === true || second === true) return first === true ? second : first;
  if (!first || !second) return false;
  const within = (items: readonly string[], others: readonly string[]): string[] =>
    items.filter((item) => others.some((other) => covers(other, item)));
  return [...new Set([...within(first, second), ...within(second, first)])];
}

function fileAccess({ files }: GraphPermissions): { read: Allowed; write: Allowed } {
  const { read = false, write = false } = typeof files === "object" ? files : { read: files, write: files };
  return { read: read === true || write === true || [...(read || []), ...(write || [])], write };
}

/** What both allow. */
export function narrowPermissions(first: GraphPermissions, second: GraphPermissions): GraphPermissions {
  const [one, other] = [fileAccess(first), fileAccess(second)];
  return {
    files: { read: both(one.read, other.read, coversPath), write: both(one.write, other.write, coversPath) },
    network: both(first.network, second.network, coversHosts),
    env: both(first.env, second.env, coversName),
    python: first.python === true && second.python === true,
  };
}
