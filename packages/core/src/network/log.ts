import { printable } from "#graph/internal";
import type { LogLevel } from "../abi/format.js";

/** A line that an actor logged. */
export interface LogEntry {
  readonly node: string;
  readonly level: LogLevel;
  readonly text: string;
}

export function logToConsole({ node, level, text }: LogEntry): void {
  if (level !== "debug") console.error("%s", printable(`${level}: ${node}: ${text}`));
}
