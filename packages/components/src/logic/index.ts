import type { Template } from "#core";
import { aggregate } from "./data/aggregate.js";
import { filter } from "./data/filter.js";

export const logicTemplates: readonly Template[] = [filter, aggregate];
