import type { Template } from "#core";

export const scriptTemplates: readonly Template[] = [];
