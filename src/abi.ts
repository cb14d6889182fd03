export * from "@reflow-ts/core/abi";
