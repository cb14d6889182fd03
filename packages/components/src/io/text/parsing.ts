import { type LogLevel, type ReflowError, Stream } from "#core";
import { cancelOnAbort, sendRows } from "../sending.js";

export const BAD_ROWS = {
  enum: ["fail", "skip"],
  default: "fail",
  description:
    "Whether a row that cannot be read fails the document there, or is skipped and sent to `rejected`.",
} as const;

export const REJECTED_OUTPORT = {
  type: "object",
  description: "With `badRows` set to `skip`, each skipped row as `{ line, error, row }`.",
} as const;

/** A row that cannot be read, though those after it can. */
export class BadRow {
  readonly line: number;
  readonly error: ReflowError;
  readonly row: unknown;

  constructor(line: number, error: ReflowError, row: unknown) {
    this.line = line;
    this.error = error;
    this.row = row;
  }
}

/** What a parser finds, in order: runs of good rows, and bad ones. */
export type Parsed = AsyncIterable<readonly unknown[] | BadRow>;

interface ParserContext {
  readonly signal: AbortSignal;
  readonly log: (level: LogLevel, text: string) => void;
  readonly send: (port: never, value: never) => Promise<void>;
}

/** Sends what a parser finds in `source` to the ports `out` and `rejected`. */
export function sendParsed(
  ctx: ParserContext,
  source: unknown,
  parsed: Parsed,
  badRows?: "fail" | "skip",
): Promise<void> {
  const sender = { signal: ctx.signal, send: ctx.send as (port: string, value: unknown) => Promise<void> };
  return cancelOnAbort(source instanceof Stream ? source : undefined, ctx.signal, async () => {
    let first: BadRow | undefined;
    let skipped = 0;
    for await (const found of parsed) {
      if (!(found instanceof BadRow)) {
        await sendRows(sender, "out", found);
        continue;
      }
      if (badRows !== "skip") throw found.error;
      first ??= found;
      skipped++;
      await sendRows(sender, "rejected", [{ line: found.line, error: found.error.summary, row: found.row }]);
    }
    if (first) ctx.log("warn", `bad rows skipped: ${skipped}; the first: ${first.error.summary}`);
  });
}
