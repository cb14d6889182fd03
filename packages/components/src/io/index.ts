import type { Template } from "#core";
import { csvFormat } from "./csv/format.js";
import { csvParse } from "./csv/parse.js";
import { fileList } from "./files/list.js";
import { fileLoad } from "./files/load.js";
import { fileSave } from "./files/save.js";
import { fileWatch } from "./files/watch.js";
import { httpRequest } from "./http/request.js";
import { sql } from "./sql/sql.js";
import { jsonlFormat, jsonlParse } from "./text/jsonl.js";
import { linesFormat, linesParse } from "./text/lines.js";

export const ioTemplates: readonly Template[] = [
  fileList,
  fileLoad,
  fileSave,
  fileWatch,
  httpRequest,
  sql,
  linesParse,
  linesFormat,
  csvParse,
  csvFormat,
  jsonlParse,
  jsonlFormat,
];
