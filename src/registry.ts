export * from "#registry";
