export * from "#graph/formats";
