export * from "#sdk";
