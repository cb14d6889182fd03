import "#components";

export * from "#core";
export * from "#graph";
export * from "#loader/browser";
