export * from "#graph/ir";
