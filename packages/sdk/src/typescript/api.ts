// What a pack gets when it imports "reflow-ts": the actor half of that module, under the same names.

export { permitEnv, permitFile, permitUrl } from "#components/permit";
export * from "#core";
export { decodeText } from "#graph/internal";
