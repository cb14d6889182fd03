import { defineActor } from "#core";
import { quote, suggestName } from "#graph/internal";
import { configSchema } from "../../config-schema.js";
import { REJECTED_OUTPORT, sendParsed } from "../text/parsing.js";
import { checkEncoding, TEXT_INPORT, textOf } from "../text/source.js";
import { wrongConfig } from "../values.js";
import { PARSE_KEYS, type ParseConfig } from "./config.js";

function prepare(config: ParseConfig): ParseConfig {
  const { columns, types } = config;
  const unknown = columns && Object.keys(types).find((name) => !columns.includes(name));
  if (!columns || unknown === undefined) return checkEncoding(config);
  throw wrongConfig(
    `types has ${quote(unknown)}, but columns does not`,
    suggestName(unknown, columns, "columns"),
  );
}

export const csvParse = defineActor({
  id: "tpl_csv_parse",
  description: "Reads CSV, as programs and spreadsheets save it, into one object for each row.",
  inports: { in: TEXT_INPORT },
  outports: {
    out: { type: "object", description: "Each row, by column name. Blank rows are left out." },
    rejected: REJECTED_OUTPORT,
  },
  config: configSchema(PARSE_KEYS, { prepare }),
  async run({ in: source }, ctx) {
    const { config, log } = ctx;
    const { readCsv } = await import("./read.js");
    const rows = readCsv(textOf(source, config.encoding), config, (text) => log("info", text));
    await sendParsed(ctx, source, rows, config.badRows);
  },
});
