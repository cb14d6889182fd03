import type { Template } from "#core";

export const logicTemplates: readonly Template[] = [];
