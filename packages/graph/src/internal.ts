// Shared between the reflow-ts packages. Not public API: any release may change it.

export { stronglyConnected, wayRound } from "./analysis/components.js";
export { describePath, Shape } from "./analysis/shape.js";
export { combinedPacks } from "./compose/pack-ranges.js";
export { brand, shared } from "./copies.js";
export { describeThrown, errorAt } from "./error.js";
export { clipped, type Failure, failureOf, fromFailure } from "./failure.js";
export { compactGraph, withoutEmptyParts } from "./formats/compact.js";
export { JSON_PROPERTY } from "./formats/dialects/zeal/json-property.js";
export { parseYamlLazily, readGraphSourceLazily } from "./formats/lazy.js";
export { checkSource, type GraphSource } from "./formats/source.js";
export { parseJson, repeatedKeys, stringifyJson, stringifyQuickly } from "./json-text.js";
export {
  copyJson,
  frozenJson,
  isPlainObject,
  isRecord,
  MAX_DEPTH,
  mergeDeep,
  setOwn,
  tooDeep,
} from "./json-value.js";
export { keepLatest } from "./keep-latest.js";
export { quote, suggestName } from "./near-names.js";
export { type NodeSettings, settingsOf, withConfig } from "./node-settings.js";
export { checkChoice, checkOptionNames } from "./options.js";
export { type JsonPath, Place } from "./place.js";
export { parseSource, readGraph } from "./read-graph.js";
export { nameTaken } from "./records.js";
export type { GraphStore } from "./store.js";
export { strayFields } from "./stray-fields.js";
export {
  embeddedGraphs,
  MAX_NODES,
  MAX_SUBGRAPH_DEPTH,
  recursiveSubgraph,
  subgraphWithPolicy,
  subgraphWithSchedule,
  tooManyNodes,
} from "./subgraphs.js";
export { decodeText, detectEncoding, printable } from "./text.js";
export { countBreaks, decodeChunks, splitLines, withPlainBreaks } from "./text-chunks.js";
export { bytesIn, millisecondsIn } from "./units.js";
