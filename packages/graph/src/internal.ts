// Shared between the reflow-ts packages. Not public API: any release may change it.

export { brand, shared } from "./copies.js";
export { describeThrown, errorAt } from "./error.js";
export { parseJson, stringifyJson } from "./json-text.js";
export { copyJson, frozenJson, isRecord, MAX_DEPTH, setOwn, tooDeep } from "./json-value.js";
export { quote, suggestName } from "./near-names.js";
export { checkOptionNames } from "./options.js";
export { nameTaken } from "./records.js";
export { decodeText, detectEncoding, printable } from "./text.js";
