export * from "#trace";
