export * from "#layout";
