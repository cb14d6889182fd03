export * from "#durable";
