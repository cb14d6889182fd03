import { type LogLevel, ReflowError, Stream } from "#core";
import { errorAt } from "#graph/internal";
import { cancelOnAbort, filesOfStreams, type RowSender, sendRows } from "../sending.js";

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

interface ParserContext extends RowSender<"out" | "rejected"> {
  readonly log: (level: LogLevel, text: string) => void;
}

/** Sends what a parser finds in `source` to the ports `out` and `rejected`. */
export function sendParsed(
  ctx: ParserContext,
  source: unknown,
  parsed: Parsed,
  badRows: "fail" | "skip",
): Promise<void> {
  const file = source instanceof Stream ? filesOfStreams.get(source) : undefined;
  const sending = cancelOnAbort(source, ctx.signal, async () => {
    let first: BadRow | undefined;
    let skipped = 0;
    for await (const found of parsed) {
      if (!(found instanceof BadRow)) {
        await sendRows(ctx, "out", found);
        continue;
      }
      if (badRows !== "skip") throw found.error;
      first ??= found;
      skipped++;
      await sendRows(ctx, "rejected", [{ line: found.line, error: found.error.summary, row: found.row }]);
    }
    if (first) ctx.log("warn", `bad rows skipped: ${skipped}; the first: ${first.error.summary}`);
  });
  return sending.catch((error: unknown) => {
    throw file !== undefined && error instanceof ReflowError ? errorAt(file, error, error.code) : error;
  });
}
