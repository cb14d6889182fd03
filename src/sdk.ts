export * from "@reflow-ts/sdk";
