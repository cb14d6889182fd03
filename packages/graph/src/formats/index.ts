export { parseGraph } from "./read.js";
export { INPUT_FORMATS, type InputFormat, type ParsedGraph, type ParseGraphOptions } from "./source.js";
export { type FormattedGraph, formatGraph, OUTPUT_FORMATS, type OutputFormat } from "./write.js";
