export * from "#core/abi";
