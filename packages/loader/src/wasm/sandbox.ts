import { resolve } from "node:path";
import type { Permissions } from "#bundle";
import type { Grant } from "../pack.js";

export const DEFAULT_MEMORY_LIMIT = 512 * 2 ** 20;

/** What a WASM module can reach. It is plain data, so that it can be sent to a thread or a process. */
export interface Sandbox {
  readonly memoryLimit: number;
  /** A request's host must match a pattern in each list. */
  readonly hosts: { readonly asked: readonly string[]; readonly granted: readonly string[] };
  /** The host's folders, by the paths at which the module sees them. */
  readonly files: Readonly<Record<string, string>>;
  /** Each as `NAME=value`. */
  readonly env: readonly string[];
}

/** What the manifest asks for and the host grants, and nothing that only one of them names. */
export function sandboxOf(asked: Permissions, granted: Grant, memoryLimit = DEFAULT_MEMORY_LIMIT): Sandbox {
  const files = Object.entries(granted.files ?? {}).filter(([path]) => asked.files.includes(path));
  const names = asked.env.filter((name) => granted.env?.includes(name) && process.env[name] !== undefined);
  return {
    memoryLimit,
    hosts: { asked: asked.network, granted: granted.network ?? [] },
    files: Object.fromEntries(files.map(([path, folder]) => [path, resolve(folder)])),
    env: names.map((name) => `${name}=${process.env[name]}`),
  };
}

export const CLOSED_SANDBOX = sandboxOf({ network: [], files: [], env: [] }, {});

export function mayUseNetwork({ hosts }: Sandbox): boolean {
  return hosts.asked.length > 0 && hosts.granted.length > 0;
}
