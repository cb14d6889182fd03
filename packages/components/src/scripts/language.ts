import type { Host } from "#core";
import type { Source } from "./protocol.js";
import type { Program } from "./supervisor.js";

/** What differs between JavaScript and Python. */
export interface Language<Settings> {
  /** Finds what is wrong with a config's `code`, without running it. */
  check?(config: Settings): Promise<void>;
  /** Throws if the host refuses what the config asks for. `setup` is what every script is told of its node. */
  plan(config: Settings, host: Host, source: Source, setup: Record<string, unknown>): Promise<Program>;
}

/** Whether there are threads and processes to run scripts in. */
export const inNode = typeof globalThis.process?.versions?.node === "string";
