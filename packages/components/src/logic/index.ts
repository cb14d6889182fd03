import type { Template } from "#core";
import { aggregate } from "./data/aggregate.js";
import { collect } from "./data/collect.js";
import { dataOperations } from "./data/data-operations.js";
import { dedupe } from "./data/dedupe.js";
import { filter } from "./data/filter.js";
import { join } from "./data/join.js";
import { dataTransformer, map } from "./data/map.js";
import { reduce } from "./data/reduce.js";
import { sort } from "./data/sort.js";
import { gate } from "./flow/gate.js";
import { ifBranch } from "./flow/if-branch.js";
import { log } from "./flow/log.js";
import { loop, split } from "./flow/loop.js";
import { merge } from "./flow/merge.js";
import { rulesEngine } from "./flow/rules-engine.js";
import { switchCase } from "./flow/switch.js";
import { manyValueTemplates } from "./math/many-values.js";
import { mathExpression } from "./math/math-expression.js";
import { oneOperandTemplates } from "./math/one-operand.js";
import { random } from "./math/random.js";
import { twoOperandTemplates } from "./math/two-operands.js";
import { bytesToStream, streamToBytes } from "./streams/bytes.js";
import { streamBuffer, streamStats, streamTee, streamThrottle } from "./streams/relays.js";
import { dateTime } from "./text/date-time.js";
import { jsonParser } from "./text/json-parser.js";
import { regexMatcher } from "./text/regex-matcher.js";
import { batch } from "./time/batch.js";
import { debounce } from "./time/debounce.js";
import { delay } from "./time/delay.js";
import { cronTrigger, intervalTrigger } from "./time/schedules.js";
import { throttle } from "./time/throttle.js";
import { window } from "./time/window.js";

export const logicTemplates: readonly Template[] = [
  ...[intervalTrigger, cronTrigger, delay, throttle, debounce, batch, window],
  ...[ifBranch, switchCase, rulesEngine, gate, merge, loop, split, log],
  ...[map, filter, reduce, collect, sort, aggregate, join, dedupe, dataTransformer, dataOperations],
  ...[jsonParser, regexMatcher, dateTime],
  ...[bytesToStream, streamToBytes, streamTee, streamBuffer, streamThrottle, streamStats],
  ...[...twoOperandTemplates, ...oneOperandTemplates, ...manyValueTemplates, random, mathExpression],
];
