import { defineActor, ReflowError, Stream } from "#core";
import { parseJson, quote, splitLines, stringifyJson } from "#graph/internal";
import { configSchema } from "../../config-schema.js";
import { wrongPacket } from "../values.js";
import { BAD_ROWS, BadRow, type Parsed, REJECTED_OUTPORT, sendParsed } from "./parsing.js";
import { STREAM_OUTPORT, WRITER_KEYS, writingRows } from "./row-writer.js";
import { checkEncoding, ENCODING, TEXT_INPORT, textOf } from "./source.js";

function badLine(number: number, line: string, cause: ReflowError): BadRow {
  const problem = cause.summary.replace("at line 1, column", "at column");
  const hint = [
    "each line must hold one whole JSON value; for a file that is one value, load it with as: json",
    'to go on past such lines, set "badRows": "skip"',
  ];
  const error = new ReflowError(cause.code, `line ${number}: ${problem}, in ${quote(line)}`, { hint, cause });
  return new BadRow(number, error, line);
}

async function* valuesOf(batches: AsyncIterable<string[]>): Parsed {
  let number = 0;
  for await (const lines of batches) {
    const values: unknown[] = [];
    for (const line of lines) {
      number++;
      // Trimming also drops the byte-order marks in files that were joined.
      const json = line.trim();
      try {
        if (json !== "") values.push(parseJson(json));
      } catch (error) {
        yield values.splice(0);
        yield badLine(number, line, error as ReflowError);
      }
    }
    yield values;
  }
}

export const jsonlParse = defineActor({
  id: "tpl_jsonl_parse",
  description: "Reads JSON Lines: one JSON value on each line. Blank lines are left out.",
  inports: { in: TEXT_INPORT },
  outports: {
    out: { type: "any", description: "Each value, with its integers exact." },
    rejected: REJECTED_OUTPORT,
  },
  config: configSchema({ encoding: ENCODING, badRows: BAD_ROWS }, { prepare: checkEncoding }),
  run({ in: source }, ctx) {
    const values = valuesOf(splitLines(textOf(source, ctx.config.encoding)));
    return sendParsed(ctx, source, values, ctx.config.badRows);
  },
});

export const jsonlFormat = defineActor({
  id: "tpl_jsonl_format",
  description: "Writes each packet as a line of JSON, in one stream.",
  inports: { in: { type: "any", required: true, description: "Any value but a stream." } },
  outports: { out: STREAM_OUTPORT },
  config: configSchema(WRITER_KEYS),
  ...writingRows((_, newline) => ({
    contentType: "application/jsonl",
    row(value) {
      if (value instanceof Stream) throw wrongPacket("a value", value, "parse the stream first");
      return stringifyJson(value) + newline;
    },
  })),
});
