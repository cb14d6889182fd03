import type { Template } from "#core";

export const ioTemplates: readonly Template[] = [];
