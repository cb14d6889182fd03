import { defineActor } from "#core";
import { splitLines } from "#graph/internal";
import { configSchema } from "../../config-schema.js";
import { cancelOnAbort, sendRows } from "../sending.js";
import { wrongPacket } from "../values.js";
import { STREAM_OUTPORT, WRITER_KEYS, writingRows } from "./row-writer.js";
import { checkEncoding, ENCODING, TEXT_INPORT, textOf } from "./source.js";

export const linesParse = defineActor({
  id: "tpl_lines_parse",
  description: "Splits a document into its lines, which may end with LF, CRLF or CR.",
  inports: { in: TEXT_INPORT },
  outports: { out: { type: "string", description: "Each line, without its line break." } },
  config: configSchema(
    {
      encoding: ENCODING,
      skipBlank: {
        type: "boolean",
        default: false,
        description: "Leaves out lines that are empty or only spaces.",
      },
    },
    { prepare: checkEncoding },
  ),
  run({ in: source }, ctx) {
    const { encoding, skipBlank } = ctx.config;
    return cancelOnAbort(source, ctx.signal, async () => {
      for await (const lines of splitLines(textOf(source, encoding))) {
        await sendRows(ctx, "out", skipBlank ? lines.filter((line) => line.trim() !== "") : lines);
      }
    });
  },
});

function lineOf(value: unknown): string {
  if (typeof value !== "object" && value !== undefined) return String(value);
  throw wrongPacket("text or a number", value, "tpl_jsonl_format and tpl_csv_format write objects");
}

export const linesFormat = defineActor({
  id: "tpl_lines_format",
  description: "Writes each packet as a line of one stream.",
  inports: { in: { type: "any", required: true, description: "Text, a number or a boolean." } },
  outports: { out: STREAM_OUTPORT },
  config: configSchema(WRITER_KEYS),
  ...writingRows((_, newline) => ({
    contentType: "text/plain; charset=utf-8",
    row: (value) => lineOf(value) + newline,
  })),
});
