export * from "#server";
