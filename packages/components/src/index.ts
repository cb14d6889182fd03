import type { Template } from "#core";
import { addStandardTemplates } from "#core/internal";
import { ioTemplates } from "./io/index.js";
import { logicTemplates } from "./logic/index.js";
import { scriptTemplates } from "./scripts/index.js";

/** Importing this package adds these to every registry. */
export const standardTemplates: readonly Template[] = [...logicTemplates, ...ioTemplates, ...scriptTemplates];

addStandardTemplates(standardTemplates);
