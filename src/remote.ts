export * from "#remote";
