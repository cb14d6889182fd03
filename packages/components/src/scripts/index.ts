import type { Template } from "#core";
import { javascriptScript } from "./javascript/template.js";
import { pythonScript } from "./python/template.js";
import { webSocketScript } from "./websocket/template.js";

export const scriptTemplates: readonly Template[] = [javascriptScript, pythonScript, webSocketScript];
